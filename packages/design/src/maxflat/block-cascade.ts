// Vaidyanathan (1985), "Efficient and Multiplierless Design of FIR Filters with Very Sharp Cutoff via Maximally Flat
// Building Blocks".
import { rfft, type Designed, type FirDesign, type RateOptions } from "@subband/core";
import { designRecord, nextPowerOfTwo, refuse } from "@subband/core/internal";
import { tapsFromAmplitude } from "../fir/linear-phase.js";
import { cascadeCounts } from "./cascade-network.js";
import { cosineSquared } from "./flatness.js";
import {
  blockGain,
  cascadeOrder,
  checkStages,
  mirroredTaps,
  stageOrder,
  type CascadeStage,
  type FullStage,
} from "./stages.js";

export interface BlockCascadeOptions extends RateOptions {
  /** Applied in order. Their total order is 100000 at most. */
  stages: readonly CascadeStage[];
}

/** Operations are per sample. */
export interface BlockCascadeReport {
  /** Of the block stages. */
  adds: number;
  /** Of the block stages, without `scalingShifts`, as in the paper. */
  shifts: number;
  /** The division by 4 in each C section. */
  scalingShifts: number;
  /** Of the taps stages. */
  multipliers: number;
  /** Of the taps stages. */
  tapAdds: number;
  /** The order. The delays that align the branches come on top. */
  delays: number;
  structure: { stages: FullStage[] };
}

/** The amplitude of one run of the stage, before any complement, at bin k of `size`. */
function amplitudeOf(stage: FullStage, size: number): (k: number) => number {
  if ("block" in stage) {
    const shift = stage.mirror ? 1 : 0;
    return (k) =>
      blockGain(stage.block, stage.innerPower, cosineSquared((2 * ((k * stage.stretch) % size)) / size - shift));
  }
  const stretched = new Float64Array(size);
  mirroredTaps(stage).forEach((tap, n) => (stretched[n * stage.stretch] = tap));
  const { re, im } = rfft(stretched);
  return (k) => {
    const angle = (Math.PI * ((k * stageOrder(stage)) % (2 * size))) / size;
    return re[k] * Math.cos(angle) - im[k] * Math.sin(angle);
  };
}

/** From samples of the response, since expanding the polynomials would cancel all their digits. */
function cascadeTaps(stages: FullStage[]): number[] {
  const length = cascadeOrder(stages) + 1;
  const size = nextPowerOfTwo(length);
  const gains = new Float64Array(size / 2 + 1).fill(1);
  for (const stage of stages) {
    const at = amplitudeOf(stage, size);
    for (let k = 0; k < gains.length; k++) gains[k] *= (stage.complement ? 1 - at(k) : at(k)) ** stage.power;
  }
  const taps = tapsFromAmplitude(
    { length, antisymmetric: false },
    (angle) => gains[Math.round((angle * size) / (2 * Math.PI))],
    size,
  );
  return taps.every(Number.isFinite) ? Array.from(taps) : refuse("stages", "of a gain that a float can hold", Infinity);
}

/**
 * A linear-phase filter put together from four small maximally flat blocks that need no multiplier, by nesting,
 * stretching and repeating them. `blockCascadeFilter` runs it.
 * @example blockCascade({ stages: [{ block: "II" }, { block: "II", stretch: 2 }] }).report.adds // 270
 */
export function blockCascade(options: BlockCascadeOptions): Designed<FirDesign<number[]>, BlockCascadeReport> {
  const stages = checkStages("stages", options.stages);
  const taps = cascadeTaps(stages);
  const { adds, shifts, scalings } = cascadeCounts(stages.filter((stage) => "block" in stage));
  const { multipliers, adds: tapAdds } = cascadeCounts(stages.filter((stage) => "taps" in stage));
  const delays = taps.length - 1;
  const report = { adds, shifts, scalingShifts: scalings, multipliers, tapAdds, delays, structure: { stages } };
  const params = { stages, sampleRate: options.sampleRate };
  return { kind: "fir", taps, delay: delays / 2, ...designRecord("block-cascade", params, report) };
}
