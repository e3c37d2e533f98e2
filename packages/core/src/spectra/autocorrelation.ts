import { toNdArray, type DataInput, type NdArray } from "../arrays/data.js";
import { mapLines, realLineOf } from "../arrays/lines.js";
import { checkInteger } from "../errors/checks.js";
import { DataError } from "../errors/errors.js";
import { nextFastLength } from "../fft/lengths.js";
import { planFft } from "../fft/plan.js";
import { largest } from "../numerics/vectors.js";

export interface AutocorrelationOptions {
  /** How many, from lag 0. Default 64. */
  lags?: number;
  /** Default: the last. */
  axis?: number;
}

export const MAX_LAGS = 2 ** 26;

/** Adds the products of `x`, less its mean and over `scale`, at each lag to `sums`. */
function addProducts(sums: Float64Array, x: NdArray, axis: number, scale: number): void {
  // Taken about the first sample, so that a constant leaves exact zeros.
  const [first] = x.re;
  let mean = 0;
  for (const value of x.re) mean += (value - first) / x.re.length;
  mapLines(x, axis, (line) => {
    const values = realLineOf("autocorrelation", line);
    const count = Math.min(sums.length, values.length);
    const size = nextFastLength(values.length + count);
    const [re, im, transform] = [new Float64Array(size), new Float64Array(size), planFft(size)];
    for (let n = 0; n < values.length; n++) re[n] = (values[n] - first - mean) / scale;
    transform(re, im);
    for (let k = 0; k < size; k++) re[k] = re[k] * re[k] + im[k] * im[k];
    transform(re, im.fill(0));
    for (let k = 0; k < count; k++) sums[k] += re[k] / size;
    return { re: values.subarray(0, 0) };
  });
}

/** One autocorrelation for several arrays, such as channels or segments, each of which has its own mean. */
export function pooledAutocorrelation(parts: readonly NdArray[], options: AutocorrelationOptions = {}): Float64Array {
  const sums = new Float64Array(checkInteger("lags", options.lags ?? 64, { min: 1, max: MAX_LAGS }));
  const scale = largest(parts.map(({ re }) => largest(re)));
  if (!Number.isFinite(scale)) throw new DataError(`autocorrelation needs finite samples, got ${scale}`);
  for (const part of parts) if (part.re.length > 0) addProducts(sums, part, options.axis ?? -1, scale || 1);
  const [energy] = sums;
  if (energy > 0) return sums.map((sum) => sum / energy);
  throw new DataError("the input is constant or empty, so it has no autocorrelation");
}

/**
 * r[0] = 1, r[1], ... along an axis, summed over all lines after the overall mean is removed. No lag is divided by its
 * number of terms, so the result is always a valid autocorrelation. It is float64 for any input.
 * @example autocorrelation([1, 2, 3], { lags: 3 }) // 1, 0, -0.5
 */
export function autocorrelation(x: DataInput, options: AutocorrelationOptions = {}): Float64Array {
  return pooledAutocorrelation([toNdArray(x)], options);
}
