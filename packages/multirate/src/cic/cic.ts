// Integrators are exact only in wrapping integers; in floating point they grow until the signal is lost. So the same
// response is run as a polyphase FIR filter, which costs about as much (stages x differentialDelay products for each
// sample of the high rate) and forgets every rounding error.
import type { DataInput, Like, Precision, RealArray, StreamingFilter, WarningOptions } from "@subband/core";
import { allocate, like, precisionOf, runConvolution, SampleBuffer, streamingFilter } from "@subband/core/internal";
import { streamLines, toNdArray, watched, watchNonFinite } from "@subband/core/internal";
import type { AxesOptions, RealStream } from "@subband/core/internal";
import { checkCic, cicTaps, type CicShape, type CicShapeOptions } from "./cic-filter.js";

export interface CicOptions extends CicShapeOptions, AxesOptions, WarningOptions {
  /** Leave the filter's delay in, as hardware does. By default all but at most half a high-rate sample is taken out. */
  causal?: boolean;
}

export interface CicDecimateOptions extends CicOptions {
  down: number;
}

export interface CicInterpolateOptions extends CicOptions {
  up: number;
}

interface CicPlan {
  start: () => RealStream;
  delay: number;
}

const SPREAD = "it spoils the outputs within the filter's length of it";

/** In samples of the high rate: the filter's whole delay, and the part of it that is taken out. */
function delaysOf({ factor, stages, differentialDelay }: CicShape, causal = false): [whole: number, removed: number] {
  const whole = (stages * (factor * differentialDelay - 1)) / 2;
  return [whole, causal ? 0 : Math.floor(whole)];
}

/** How late the result is, in samples of the high rate. */
export function cicLateness(factor: number, options: CicOptions): number {
  const [whole, removed] = delaysOf(checkCic("factor", factor, options), options.causal);
  return whole - removed;
}

function planOf(name: "up" | "down", factor: number, options: CicOptions): CicPlan {
  const shape = checkCic(name, factor, options);
  const [up, down] = name === "up" ? [factor, 1] : [1, factor];
  const [whole, removed] = delaysOf(shape, options.causal);
  const response = cicTaps(shape, up);
  // Leading zeros round what is taken out up to whole outputs.
  const skipped = Math.ceil(removed / down);
  const taps = new Float64Array(response.length + skipped * down - removed);
  taps.set(response, taps.length - response.length);
  const filter = { taps, up, down };
  const start = (): RealStream => {
    const input = new SampleBuffer();
    let next = skipped;
    const emit = (more: number, precision: Precision): RealArray => {
      const out = allocate(Math.max(0, Math.ceil((input.end * up) / down) + more - next), precision);
      runConvolution(filter, input.read, next, out, "direct");
      next += out.length;
      input.forget(Math.floor((next * down - taps.length) / up));
      return out;
    };
    return {
      process(x) {
        input.append(x);
        return emit(0, precisionOf(x));
      },
      flush: (precision) => emit(skipped, precision),
    };
  };
  return { start, delay: (whole - removed) / down };
}

function applyPlan<T extends DataInput>(x: T, { start }: CicPlan, options: CicOptions): Like<T> {
  const array = toNdArray(x);
  watchNonFinite(options, SPREAD)(array);
  return like(x, streamLines(array, options, start));
}

function streamPlan({ start, delay }: CicPlan, options: CicOptions): StreamingFilter {
  return watched(streamingFilter({ re: start }, delay), options, SPREAD);
}

/**
 * A cascaded integrator-comb decimator with a gain of 1 at 0 Hz. It gives ceil(n / down) samples.
 * @example cicDecimate([4, 4, 4, 4, 4, 4], { down: 2, stages: 2 }) // 3, 4, 4
 */
export function cicDecimate<T extends DataInput>(x: T, options: CicDecimateOptions): Like<T> {
  return applyPlan(x, planOf("down", options.down, options), options);
}

/**
 * A cascaded integrator-comb interpolator that keeps the signal's level. It gives n * up samples.
 * @example cicInterpolate([2, 4], { up: 2, stages: 2 }) // 2, 3, 4, 2
 */
export function cicInterpolate<T extends DataInput>(x: T, options: CicInterpolateOptions): Like<T> {
  return applyPlan(x, planOf("up", options.up, options), options);
}

/** {@link cicDecimate} in blocks. */
export function createCicDecimator(options: Omit<CicDecimateOptions, "axis">): StreamingFilter {
  return streamPlan(planOf("down", options.down, options), options);
}

/** {@link cicInterpolate} in blocks. */
export function createCicInterpolator(options: Omit<CicInterpolateOptions, "axis">): StreamingFilter {
  return streamPlan(planOf("up", options.up, options), options);
}
