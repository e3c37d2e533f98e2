import type { DataInput, Like, StreamingFilter, WarningOptions } from "@subband/core";
import {
  checkChoice,
  checkNumber,
  like,
  mapLines,
  streamingFilter,
  toNdArray,
  watched,
  watchNonFinite,
} from "@subband/core/internal";
import { planResampling, RESAMPLE_PHASES, RESAMPLE_QUALITIES, type Phase, type Plan, type Quality } from "./plan.js";
import { ratioOf, timesRoundedUp, type Ratio } from "./ratio.js";
import { ResamplingStream } from "./resampling-stream.js";

export interface ResampleOptions extends WarningOptions {
  /** The input's rate. */
  sampleRate: number;
  /** The new rate, in any ratio to the old up to a million either way. */
  to: number;
  /**
   * "high" (default) is flat within 0.01 dB to 91% of the lower Nyquist frequency, with aliases and images under
   * -125 dB. "best" has them under -170 dB. "fast" is flat to 80%, with them under -70 dB.
   */
  quality?: Quality;
  /** "linear" (default) moves nothing in time. "minimum" does not ring before an arrival, and is a few samples late. */
  phase?: Phase;
  /** Default: the last. */
  axis?: number;
}

const MAX_RATIO = 1e6;
const EFFECT = "outputs within the filters' reach of it will not be either";

function checkedRatio({ sampleRate, to }: ResampleOptions): Ratio {
  checkNumber("sampleRate", sampleRate, { above: 0 });
  checkNumber("to", to, { above: 0 });
  checkNumber("to", to, { min: sampleRate / MAX_RATIO, max: sampleRate * MAX_RATIO });
  return ratioOf(to, sampleRate);
}

function planOf(options: ResampleOptions): Plan {
  const quality = checkChoice("quality", options.quality ?? "high", RESAMPLE_QUALITIES);
  return planResampling(
    checkedRatio(options),
    quality,
    checkChoice("phase", options.phase ?? "linear", RESAMPLE_PHASES),
  );
}

export function resampledLength(length: number, options: ResampleOptions): number {
  return timesRoundedUp(length, checkedRatio(options));
}

/**
 * Changes the sample rate. Output m lies at time m / `to`, and there are ceil(n `to` / `sampleRate`) of them. The
 * signal counts as 0 beyond its ends. At an unchanged rate the result is a copy.
 * @example resample(new Float32Array(441), { sampleRate: 44100, to: 48000 }).length // 480
 */
export function resample<T extends DataInput>(x: T, options: ResampleOptions): Like<T> {
  const plan = planOf(options);
  const array = toNdArray(x);
  watchNonFinite(options, EFFECT)(array);
  const result = mapLines(array, options.axis ?? -1, ({ re, im }) => ({
    re: new ResamplingStream(plan).finish(re),
    im: im && new ResamplingStream(plan).finish(im),
  }));
  return like(x, result);
}

/**
 * {@link resample} in blocks. Outputs are held back until the inputs after them have come, and `flush` returns the
 * last. `delay` is 0 for linear phase, and the group delay at 0 Hz for minimum phase.
 * @example createResampler({ sampleRate: 100, to: 10 }).process(new Float64Array(100)).length // 0, so far
 */
export function createResampler(options: Omit<ResampleOptions, "axis">): StreamingFilter {
  const plan = planOf(options);
  return watched(streamingFilter({ re: () => new ResamplingStream(plan) }, plan.delay), options, EFFECT);
}
