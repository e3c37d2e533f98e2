// Kinoshita (2004), "Digital Filters for Seismic Signal Processing".
import { createFilter, upfirdn } from "@subband/core";
import type { Designed, FirDesign, ProgressOptions, RateOptions } from "@subband/core";
import { checkChoice, designRecord, nyquistOf, refuse } from "@subband/core/internal";
import { cs5376 } from "./cs5376.js";
import { decimating, extentOf, minimumTwin, realizeStages, stageTaps, totalDown } from "./stages.js";
import type { ChainStage, RealizedStage } from "./stages.js";

export const CHAIN_PRESETS = ["cs5376"] as const;
export const CHAIN_PHASES = ["linear", "minimum"] as const;

/** `sampleRate` is the input's. */
export interface DecimatorChainOptions extends RateOptions, ProgressOptions {
  /** Each is scaled to a gain of 1 at 0 Hz. */
  stages?: readonly ChainStage[];
  /** In place of `stages`, and the default without them: "cs5376" goes from 512 kHz to 1 kHz. */
  preset?: (typeof CHAIN_PRESETS)[number];
  /** "linear" (default) leaves the stages as given; "minimum" converts each FIR stage. */
  phase?: (typeof CHAIN_PHASES)[number];
}

export interface DecimatorChainReport {
  down: number;
  /** The group delay at 0 Hz in output samples, Butterworth stages included. */
  outputDelay: number;
  structure: { stages: RealizedStage[] };
}

/**
 * A digitiser's chain of decimating filters, for `decimateChain` and `removePrecursor`. Its `taps` and `delay` are those
 * of the CIC and FIR stages as one filter at the input's rate.
 * @example decimatorChain({ preset: "cs5376", phase: "minimum" }).report.outputDelay // 3.98
 */
export function decimatorChain(
  options: DecimatorChainOptions = {},
): Designed<FirDesign<number[]> & { delay: number }, DecimatorChainReport> {
  if (options.stages !== undefined && options.preset !== undefined) {
    refuse("preset", "left out when stages is given", options.preset);
  }
  const preset =
    options.stages === undefined ? checkChoice("preset", options.preset ?? "cs5376", CHAIN_PRESETS) : undefined;
  const phase = checkChoice("phase", options.phase ?? "linear", CHAIN_PHASES);
  const given = realizeStages("stages", preset ? cs5376() : options.stages, nyquistOf(options));
  const warnings: string[] = [];
  // Each stage is converted by itself, which keeps the structure and is far better conditioned than the long equivalent.
  const stages = given.map((stage, i) => {
    if (stage.type !== "fir" || phase === "linear") return stage;
    const twin = minimumTwin(stage.taps, { onProgress: (done) => options.onProgress?.((i + done) / given.length) });
    warnings.push(...twin.warnings.map((warning) => `stage ${i + 1}: ${warning}`));
    return { ...stage, taps: [...twin.taps] };
  });
  const taps = decimating(stages).reduceRight<Float64Array>(
    (later, stage) => upfirdn(later, { filter: stageTaps(stage), up: stage.down }),
    Float64Array.of(1),
  );
  const { delay } = extentOf(stages);
  const down = totalDown(stages);
  const outputDelay = stages.reduce(
    (sum, stage) =>
      sum + (stage.type === "butterworth" ? createFilter({ filter: { kind: "iir", sos: stage.sos } }).delay : 0),
    delay / down,
  );
  const params = { stages: preset ? undefined : given, preset, phase, sampleRate: options.sampleRate };
  return {
    kind: "fir",
    taps: Array.from(taps),
    delay,
    ...designRecord("decimator-chain", params, { down, outputDelay, structure: { stages } }, warnings),
  };
}
