// Envelope, phase and frequency. Real samples are made analytic first; complex ones are taken as they are.
import { allocate, like, precisionOf, toNdArray, type DataInput, type Like, type RealArray } from "../arrays/data.js";
import { mapLines } from "../arrays/lines.js";
import { watchNonFinite } from "../arrays/non-finite.js";
import { nyquistOf, type RateOptions } from "../designs/record.js";
import type { WarningOptions } from "../errors/feedback.js";
import { hilbert } from "./hilbert.js";

export interface EnvelopeOptions extends WarningOptions {
  /** Default: the last. */
  axis?: number;
}

export interface InstantaneousPhaseOptions extends EnvelopeOptions {
  /** Adds whole turns so that the phase never jumps by more than pi. Default true. */
  unwrap?: boolean;
}

export type InstantaneousFrequencyOptions = EnvelopeOptions & RateOptions;

const TURN = 2 * Math.PI;

function measure<T extends DataInput>(
  x: T,
  options: EnvelopeOptions,
  fill: (re: RealArray, im: RealArray, out: RealArray) => void,
): Like<T> {
  const array = toNdArray(x);
  watchNonFinite(options, array.im ? "the result is NaN there" : "its whole line becomes NaN")(array);
  const result = mapLines(array, options.axis ?? -1, ({ re, im }) => {
    const out = allocate(re.length, precisionOf(re));
    fill(re, im ?? hilbert(re), out);
    return { re: out };
  });
  return like(x, result);
}

/**
 * The magnitude of the analytic signal.
 * @example envelope([2, 0, -2, 0]) // 2, 2, 2, 2
 */
export function envelope<T extends DataInput>(x: T, options: EnvelopeOptions = {}): Like<T> {
  return measure(x, options, (re, im, out) => {
    for (let n = 0; n < out.length; n++) {
      const squared = re[n] * re[n] + im[n] * im[n];
      // Math.hypot is slow, and needed only where the squares leave the range.
      out[n] = squared > 1e-290 && squared < Infinity ? Math.sqrt(squared) : Math.hypot(re[n], im[n]);
    }
  });
}

/**
 * The angle of the analytic signal, in radians.
 * @example instantaneousPhase([1, 0, -1, 0]) // 0, pi / 2, pi, 3 pi / 2
 */
export function instantaneousPhase<T extends DataInput>(x: T, options: InstantaneousPhaseOptions = {}): Like<T> {
  const { unwrap = true } = options;
  return measure(x, options, (re, im, out) => {
    for (let n = 0, turns = 0, previous = 0; n < out.length; n++) {
      const angle = Math.atan2(im[n], re[n]);
      if (unwrap && Math.abs(angle - previous) > Math.PI) turns -= Math.sign(angle - previous);
      if (!Number.isNaN(angle)) previous = angle;
      out[n] = angle + TURN * turns;
    }
  });
}

/**
 * The slope of the unwrapped phase, in the units of `sampleRate`: a central difference, one-sided at the ends, so
 * that it has the input's length and no delay. One sample gives 0.
 * @example instantaneousFrequency([1, 0, -1, 0], { sampleRate: 100 }) // 25, 25, 25, 25
 */
export function instantaneousFrequency<T extends DataInput>(
  x: T,
  options: InstantaneousFrequencyOptions = {},
): Like<T> {
  const scale = nyquistOf(options) / Math.PI;
  return measure(x, options, (re, im, out) => {
    for (let n = 1, previous = 0; n < out.length; n++) {
      const step = scale * Math.atan2(im[n] * re[n - 1] - re[n] * im[n - 1], re[n] * re[n - 1] + im[n] * im[n - 1]);
      out[n - 1] = n === 1 ? step : (previous + step) / 2;
      out[n] = previous = step;
    }
  });
}
