import { DataError } from "../errors/errors.js";
import { isList, showValue } from "../errors/checks.js";

export type RealArray = Float32Array | Float64Array;
export type Precision = "float32" | "float64";

/** An N-D or complex array, row-major. */
export interface NdArray {
  shape: number[];
  re: RealArray;
  im?: RealArray;
}

/** What functions return: a typed array if 1-D and real, else an {@link NdArray}. */
export type Data = RealArray | NdArray;

/** What functions accept. Inputs are never changed. */
export type DataInput = ArrayLike<number> | { shape: readonly number[]; re: ArrayLike<number>; im?: ArrayLike<number> };

/** The result for an input of type `T`: float32 stays float32, and `{ shape, re }` stays so. */
export type Like<T extends DataInput> = T extends Float32Array
  ? Float32Array
  : T extends ArrayLike<number>
    ? Float64Array
    : NdArray;

/** The most values in one array: 16 GiB of float64. */
export const MAX_ARRAY_LENGTH = 2 ** 31 - 1;

export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((size, length) => size * length, 1);
}

export function precisionOf(x: DataInput): Precision {
  return ("re" in x ? x.re : x) instanceof Float32Array ? "float32" : "float64";
}

/** Zeros. Refuses a length that no array can hold before trying to allocate it. */
export function allocate(length: number, precision: Precision): RealArray {
  if (length > MAX_ARRAY_LENGTH) {
    throw new DataError(`the result would hold ${length} values; the limit for one array is ${MAX_ARRAY_LENGTH}`);
  }
  return precision === "float32" ? new Float32Array(length) : new Float64Array(length);
}

/** `x` itself if it already has that precision, else a converted copy. */
export function toPrecision(x: ArrayLike<number>, precision: Precision): RealArray {
  if (precision === "float32" ? x instanceof Float32Array : x instanceof Float64Array) return x as RealArray;
  if (!ArrayBuffer.isView(x)) {
    for (let i = 0; i < x.length; i++) {
      if (typeof x[i] === "number") continue;
      const hint = isList(x[i]) ? "; give N-D data as { shape, re }" : "";
      throw new DataError(`sample ${i} is ${showValue(x[i])}, not a number${hint}`);
    }
  }
  const converted = allocate(x.length, precision);
  converted.set(x);
  return converted;
}

/** Checks any accepted input and views it as an {@link NdArray}. It may share memory with `x`: do not write to it. */
export function toNdArray(x: DataInput): NdArray {
  const given: unknown = x;
  if (typeof given !== "object" || given === null || !("length" in given || ("shape" in given && "re" in given))) {
    throw new DataError(`expected a list of numbers or { shape, re, im? }, got ${showValue(x)}`);
  }
  const precision = precisionOf(x);
  if (!("re" in x)) return { shape: [x.length], re: toPrecision(x, precision) };
  const shape = Array.from(x.shape);
  if (!shape.every((length) => Number.isInteger(length) && length >= 0)) {
    throw new DataError(`shape must be a list of lengths, got ${showValue(x.shape)}`);
  }
  for (const part of x.im ? [x.re, x.im] : [x.re]) {
    if (part.length === sizeOf(shape)) continue;
    throw new DataError(`shape ${showValue(shape)} needs ${sizeOf(shape)} values, got ${part.length}`);
  }
  const re = toPrecision(x.re, precision);
  return x.im ? { shape, re, im: toPrecision(x.im, precision) } : { shape, re };
}

/** A typed array if `array` is 1-D and real, else `array`. */
export function toData(array: NdArray): Data {
  return array.shape.length === 1 && !array.im ? array.re : array;
}

/** `result` in the form in which the input came. */
export function like<T extends DataInput>(input: T, result: NdArray): Like<T> {
  return ("re" in input ? result : toData(result)) as Like<T>;
}
