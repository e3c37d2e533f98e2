import {
  allocate,
  precisionOf,
  toData,
  toNdArray,
  type Data,
  type DataInput,
  type NdArray,
  type RealArray,
} from "../arrays/data.js";
import { checkAxis, mapLines, realLineOf } from "../arrays/lines.js";
import { checkInteger } from "../errors/checks.js";
import { DataError } from "../errors/errors.js";
import type { ComplexLine } from "../kernels/fft.js";
import { borrowInverseRealFft, borrowRealFft, complexFft, resized } from "./line-transforms.js";

export interface FftOptions {
  /** The number of samples in time. The input is cut or padded with zeros to suit. */
  length?: number;
  /** Default: the last. */
  axis?: number;
}

export const MAX_FFT_LENGTH = 2 ** 28;

/** Quicker than `slice`, which first fills its result with zeros. */
const copyOf = (x: RealArray): RealArray => (x instanceof Float32Array ? new Float32Array(x) : new Float64Array(x));

/** The kernel leaves both parts side by side, and one copy of the two saves a tenth of a short transform's time. */
function copyOfBins({ re, im }: ComplexLine): ComplexLine {
  if (re.buffer !== im.buffer) return { re: copyOf(re), im: copyOf(im) };
  const gap = (im.byteOffset - re.byteOffset) / re.BYTES_PER_ELEMENT;
  const View = re instanceof Float32Array ? Float32Array : Float64Array;
  const both = copyOf(new View(re.buffer as ArrayBuffer, re.byteOffset, gap + im.length));
  return { re: both.subarray(0, re.length), im: both.subarray(gap) };
}

function lengthOf(array: NdArray, { length, axis = -1 }: FftOptions): number {
  if (length === undefined) return array.shape[checkAxis(axis, array.shape)];
  return checkInteger("length", length, { min: 1, max: MAX_FFT_LENGTH });
}

function transform(x: DataInput, options: FftOptions, inverse: boolean): Required<NdArray> {
  const array = toNdArray(x);
  const n = lengthOf(array, options);
  return mapLines(array, options.axis ?? -1, ({ re, im }) =>
    complexFft({ re: resized(re, n), im: im && resized(im, n) }, inverse),
  ) as Required<NdArray>;
}

/**
 * The discrete Fourier transform, X[k] = sum of x[n] exp(-2 pi j k n / N), in O(N log N) at any length.
 * @example fft([1, 0, -1, 0]).re // 0, 2, 0, 2
 */
export function fft(x: DataInput, options: FftOptions = {}): Required<NdArray> {
  return transform(x, options, false);
}

/**
 * The inverse of {@link fft}, which carries the factor 1 / N.
 * @example ifft([0, 2, 0, 2]).re // 1, 0, -1, 0
 */
export function ifft(x: DataInput, options: FftOptions = {}): Required<NdArray> {
  return transform(x, options, true);
}

/**
 * Bins 0 to floor(N / 2) of the {@link fft} of real samples, in about half the time. `re` and `im` may be views of
 * one buffer.
 * @example rfft([1, 0, -1, 0]).re // 0, 2, 0
 */
export function rfft(x: DataInput, options: FftOptions = {}): Required<NdArray> {
  const array = toNdArray(x);
  const n = lengthOf(array, options);
  if (n === 0) throw new DataError("rfft needs at least 1 sample, got 0");
  return mapLines(array, options.axis ?? -1, (line) =>
    copyOfBins(borrowRealFft(resized(realLineOf("rfft", line), n))),
  ) as Required<NdArray>;
}

/**
 * The inverse of {@link rfft}. Without `length` it gives 2 (bins - 1) samples, so an odd length must be stated.
 * @example irfft([0, 2, 0]) // 1, 0, -1, 0
 */
export function irfft(x: DataInput, options: FftOptions = {}): Data {
  const array = toNdArray(x);
  const given = lengthOf(array, options);
  const n = options.length ?? 2 * (given - 1);
  if (n < 1) throw new DataError(`irfft needs at least 2 bins or a length, got ${given}`);
  const count = Math.floor(n / 2) + 1;
  return toData(
    mapLines(array, options.axis ?? -1, ({ re, im }) => {
      const bins = { re: resized(re, count), im: im ? resized(im, count) : allocate(count, precisionOf(re)) };
      return { re: copyOf(borrowInverseRealFft(bins, n)) };
    }),
  );
}
