import { precisionOf, toNdArray, toPrecision, type DataInput, type NdArray } from "../arrays/data.js";
import { checkAxis, mapLines } from "../arrays/lines.js";
import { checkInteger } from "../errors/checks.js";
import { planFft } from "./plan.js";

export interface FftOptions {
  /** The input is cut or padded with zeros to this length. */
  length?: number;
  /** Default: the last. */
  axis?: number;
}

function transform(x: DataInput, { length, axis = -1 }: FftOptions, inverse: boolean): Required<NdArray> {
  const array = toNdArray(x);
  const n =
    length === undefined
      ? array.shape[checkAxis(axis, array.shape)]
      : checkInteger("length", length, { min: 1, max: 2 ** 28 });
  const plan = planFft(n);
  const precision = precisionOf(array);
  return mapLines(array, axis, (line) => {
    const [re, im] = [new Float64Array(n), new Float64Array(n)];
    re.set(line.re.subarray(0, n));
    if (line.im) im.set(line.im.subarray(0, n));
    if (inverse) {
      plan(im, re);
      for (let k = 0; k < n; k++) {
        re[k] /= n;
        im[k] /= n;
      }
    } else {
      plan(re, im);
    }
    return { re: toPrecision(re, precision), im: toPrecision(im, precision) };
  }) as Required<NdArray>;
}

/**
 * The discrete Fourier transform, X[k] = sum of x[n] exp(-2 pi j k n / N), in O(N log N) at any length.
 * @example fft([1, 0, -1, 0]).re // 0, 2, 0, 2
 */
export function fft(x: DataInput, options: FftOptions = {}): Required<NdArray> {
  return transform(x, options, false);
}

/** The inverse of {@link fft}, which carries the factor 1 / N. */
export function ifft(x: DataInput, options: FftOptions = {}): Required<NdArray> {
  return transform(x, options, true);
}
