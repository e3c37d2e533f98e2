// The stages of a decimator chain: checking them, and reading them back from a design.
import type { FirInput, ProgressOptions } from "@subband/core";
import { checkChoice, checkInteger, checkNumber, largest, rateOfDesign, realTapsOf } from "@subband/core/internal";
import { RecentCache, refuse } from "@subband/core/internal";
import { butterworth, minimumPhase } from "@subband/design";
import { delayAtDc } from "@subband/design/internal";
import { CIC_LIMITS, cicTaps } from "../cic/cic-filter.js";

interface CicStage {
  type: "cic";
  /** The number of boxcars, 1 to 12. */
  order: number;
  down: number;
}

interface FirStage<T> {
  type: "fir";
  taps: T;
  down: number;
}

/** At the output rate, after all other stages. */
interface ButterworthStage {
  type: "butterworth";
  /** 1 to 8. */
  order: number;
  cutoff: number;
  /** Moves the zeros from -1 to -zeroRadius, 0 to 1. Default 1. */
  zeroRadius?: number;
}

export type ChainStage = CicStage | FirStage<FirInput> | ButterworthStage;

/** A stage as it runs, with a gain of 1 at 0 Hz. */
export type RealizedStage = CicStage | FirStage<number[]> | (Required<ButterworthStage> & { sos: number[][] });
export type DecimatingStage = CicStage | FirStage<number[]>;

export const MAX_CHAIN_LENGTH = 2 ** 22;
const FIELDS = { cic: ["order", "down"], fir: ["taps", "down"], butterworth: ["order", "cutoff", "zeroRadius", "sos"] };

export const decimating = (stages: readonly RealizedStage[]): DecimatingStage[] =>
  stages.filter((stage) => stage.type !== "butterworth");

export const totalDown = (stages: readonly RealizedStage[]): number =>
  decimating(stages).reduce((total, { down }) => total * down, 1);

export function stageTaps(stage: DecimatingStage): Float64Array {
  if (stage.type === "fir") return Float64Array.from(stage.taps);
  return cicTaps({ factor: stage.down, stages: stage.order, differentialDelay: 1 }, 1);
}

/** The length and the delay at 0 Hz of the single-rate equivalent, in input samples. */
export function extentOf(stages: readonly RealizedStage[]): { length: number; delay: number } {
  let [length, delay, step] = [1, 0, 1];
  for (const stage of decimating(stages)) {
    const span = stage.type === "cic" ? stage.order * (stage.down - 1) : stage.taps.length - 1;
    const symmetric = stage.type === "cic" || stage.taps.every((tap, n) => tap === stage.taps[span - n]);
    length += step * span;
    delay += step * (symmetric ? span / 2 : delayAtDc(stageTaps(stage)));
    step *= stage.down;
  }
  return { length, delay };
}

export function withUnitGain(name: string, filter: FirInput): number[] {
  const taps = realTapsOf(name, filter);
  const gain = taps.reduce((sum, tap) => sum + tap, 0);
  if (!(Math.abs(gain) > 1e-9 * largest(taps))) refuse(name, "a lowpass, whose taps do not sum to 0", taps);
  return Array.from(taps, (tap) => tap / gain + 0);
}

interface Twin {
  taps: readonly number[];
  warnings: readonly string[];
}

/** A conversion takes longer than correcting a short record, and each segment and channel needs the same one. */
const twins = /* @__PURE__ */ new RecentCache<string, Twin>(2 ** 15);

/** The minimum-phase twin of taps that sum to 1. */
export function minimumTwin(taps: number[], { onProgress }: ProgressOptions): Twin {
  if (taps.length === 1) return { taps, warnings: [] };
  return twins.get(taps.join(), taps.length, () => {
    const twin = minimumPhase({ taps, onProgress });
    return { taps: withUnitGain("taps", twin), warnings: twin.warnings };
  });
}

function butterworthSections(order: number, cutoff: number, radius: number): number[][] {
  return butterworth({ order, cutoff }).sos.map(([, , b2, , a1, a2]) => {
    const zeros = b2 === 0 ? [1, radius, 0] : [1, 2 * radius, radius ** 2];
    const gain = (1 + a1 + a2) / (zeros[0] + zeros[1] + zeros[2]);
    return [...zeros.map((value) => gain * value), 1, a1, a2];
  });
}

/** `name` is what errors blame, and `nyquist` is the input's. */
export function realizeStages(name: string, given: unknown, nyquist: number): RealizedStage[] {
  if (!Array.isArray(given) || given.length === 0) {
    refuse(name, 'a list of stages, such as [{"type": "cic", "order": 4, "down": 8}]', given);
  }
  const stages: RealizedStage[] = [];
  given.forEach((item: unknown, i) => {
    const path = `${name}[${i}]`;
    const { type: kind, ...fields } = Object(item) as Record<string, unknown>;
    const type = checkChoice(`${path}.type`, kind, ["cic", "fir", "butterworth"]);
    const stray = Object.keys(fields).find((field) => !FIELDS[type].includes(field));
    if (stray !== undefined) refuse(path, `a ${type} stage with only ${FIELDS[type].slice(0, 3).join(", ")}`, stray);
    if (type === "butterworth") {
      const limit = nyquist / totalDown(stages);
      const order = checkInteger(`${path}.order`, fields.order, { min: 1, max: 8 });
      const cutoff = checkNumber(`${path}.cutoff`, fields.cutoff, { above: 0, below: limit });
      const zeroRadius = checkNumber(`${path}.zeroRadius`, fields.zeroRadius ?? 1, { min: 0, max: 1 });
      stages.push({ type, order, cutoff, zeroRadius, sos: butterworthSections(order, cutoff / limit, zeroRadius) });
      return;
    }
    if (stages.at(-1)?.type === "butterworth")
      refuse(`${path}.type`, "butterworth, since those stages come last", type);
    const down = checkInteger(`${path}.down`, fields.down, { min: 1, max: CIC_LIMITS.factor });
    stages.push(
      type === "cic"
        ? { type, order: checkInteger(`${path}.order`, fields.order, { min: 1, max: CIC_LIMITS.stages }), down }
        : { type, taps: withUnitGain(`${path}.taps`, fields.taps as FirInput), down },
    );
  });
  const size = Math.max(extentOf(stages).length, totalDown(stages));
  if (size > MAX_CHAIN_LENGTH)
    refuse(name, `a chain whose equivalent taps and decimation are at most ${MAX_CHAIN_LENGTH}`, size);
  return stages;
}

/** The stages of a `decimator-chain` design; undefined for any other filter. */
export function stagesOfChain(filter: FirInput): RealizedStage[] | undefined {
  const { report } = Object(filter) as { report?: { structure?: { stages?: unknown } } | null };
  const stages = report?.structure?.stages;
  const named = Array.isArray(stages) && stages.every((stage) => "type" in Object(stage));
  return named ? realizeStages("filter.report.structure.stages", stages, (rateOfDesign(filter) ?? 2) / 2) : undefined;
}
