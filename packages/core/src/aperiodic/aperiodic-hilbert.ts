// Bilato, Maj and Brambilla (2014), "An algorithm for fast Hilbert transform of real functions".
import { like, precisionOf, toNdArray, toPrecision } from "../arrays/data.js";
import type { DataInput, Like, RealArray } from "../arrays/data.js";
import { checkAxis, mapLines, realLineOf } from "../arrays/lines.js";
import { watchNonFinite } from "../arrays/non-finite.js";
import { checkChoice, checkInteger } from "../errors/checks.js";
import { DataError } from "../errors/errors.js";
import type { WarningOptions } from "../errors/feedback.js";
import { MAX_FFT_LENGTH } from "../fft/fft.js";
import { nextFastLength } from "../fft/lengths.js";
import { borrowInverseRealFft, borrowRealFft, resized } from "../fft/line-transforms.js";
import { RecentCache } from "../kernels/recent.js";

export const HILBERT_BOUNDARIES = ["ramp", "cut"] as const;
type Boundary = (typeof HILBERT_BOUNDARIES)[number];

export interface AperiodicHilbertOptions extends WarningOptions {
  /**
   * "ramp" (default): the function falls to 0 over one more step at each end. "cut": it drops to 0 at the end samples,
   * where the transform is infinite, so the result lacks those two.
   */
  boundary?: Boundary;
  /** Default: the last. */
  axis?: number;
}

type LineTransform = (f: RealArray) => RealArray;

const plans = /* @__PURE__ */ new RecentCache<string, LineTransform>(2 ** 22);

const leastLength = (boundary: Boundary): number => (boundary === "cut" ? 3 : 1);

/** The transform of a unit triangle, k >= 1 steps from its peak. As a difference of logarithms it would cancel. */
function triangleWeight(k: number): number {
  return (k === 1 ? 2 * Math.LN2 : k * Math.log1p(-1 / (k * k)) + 2 * Math.atanh(1 / k)) / Math.PI;
}

/** The transform of half a triangle, k steps beyond its foot. */
function endWeight(k: number): number {
  return (k === 0 ? 1 : 1 - k * Math.log1p(1 / k)) / Math.PI;
}

function planLine(length: number, boundary: Boundary): LineTransform {
  const cut = boundary === "cut";
  const n = cut ? length - 2 : length;
  const size = nextFastLength(2 * n - 1);
  const weights = new Float64Array(size);
  for (let k = 1; k < n; k++) {
    weights[k] = triangleWeight(k);
    weights[size - k] = -weights[k];
  }
  // The weights are odd, so their spectrum is imaginary.
  const gains = borrowRealFft(weights).im.slice();
  const ends = new Float64Array(cut ? n : 0).map((_, k) => endWeight(k));
  return (f) => {
    const { re, im } = borrowRealFft(resized(toPrecision(cut ? f.subarray(1, -1) : f, "float64"), size));
    for (let k = 0; k < re.length; k++) {
      const real = re[k];
      re[k] = -gains[k] * im[k];
      im[k] = gains[k] * real;
    }
    const out = borrowInverseRealFft({ re, im }, size).slice(0, n);
    for (let i = 0; i < ends.length; i++) out[i] += ends[i] * f[0] - ends[n - 1 - i] * f[length - 1];
    return toPrecision(out, precisionOf(f));
  };
}

/**
 * {@link aperiodicHilbert} prepared for one length, to be called many times.
 * @example planAperiodicHilbert({ length: 3 })([0, 1, 0]) // -0.441, 0, 0.441
 */
export function planAperiodicHilbert(
  options: AperiodicHilbertOptions & { length: number },
): <T extends DataInput>(x: T) => Like<T> {
  const boundary = checkChoice("boundary", options.boundary ?? "ramp", HILBERT_BOUNDARIES);
  const length = checkInteger("length", options.length, { min: leastLength(boundary), max: MAX_FFT_LENGTH / 2 });
  const transform = plans.get(`${boundary} ${length}`, length, () => planLine(length, boundary));
  return (x) => {
    const array = toNdArray(x);
    const axis = checkAxis(options.axis ?? -1, array.shape);
    if (array.shape[axis] !== length) {
      throw new DataError(`this plan is for ${length} samples, got ${array.shape[axis]}`);
    }
    realLineOf("the Hilbert transform", array);
    watchNonFinite(options, "its whole line becomes NaN")(array);
    return like(
      x,
      mapLines(array, axis, ({ re }) => ({ re: transform(re) })),
    );
  };
}

/**
 * The exact Hilbert transform of the polyline through evenly spaced samples of a function that is 0 outside them.
 * Nothing wraps round, as it does in `analyticSignal`, whose sign it shares: cos becomes sin.
 * @example aperiodicHilbert([0, 1, 0]) // -0.441, 0, 0.441
 */
export function aperiodicHilbert<T extends DataInput>(x: T, options: AperiodicHilbertOptions = {}): Like<T> {
  const boundary = checkChoice("boundary", options.boundary ?? "ramp", HILBERT_BOUNDARIES);
  const { shape } = toNdArray(x);
  const length = shape[checkAxis(options.axis ?? -1, shape)];
  if (length < leastLength(boundary)) {
    throw new DataError(`boundary "${boundary}" needs ${leastLength(boundary)} or more samples, got ${length}`);
  }
  return planAperiodicHilbert({ ...options, length })(x);
}
