// Several bands of one shape along a leading axis.
import type { NdArray } from "@subband/core";
import { sizeOf } from "@subband/core/internal";
import { freshArrays } from "../axis/filter-axis.js";

/** A view of block `index` of `array`, taken as consecutive blocks of `shape` from value `start` on. */
export function blockOf({ re, im }: NdArray, shape: number[], index: number, start = 0): NdArray {
  const [from, to] = [start + index * sizeOf(shape), start + (index + 1) * sizeOf(shape)];
  return im ? { shape, re: re.subarray(from, to), im: im.subarray(from, to) } : { shape, re: re.subarray(from, to) };
}

/** Views along the first axis. */
export function unstack(array: NdArray): NdArray[] {
  return Array.from({ length: array.shape[0] }, (_, index) => blockOf(array, array.shape.slice(1), index));
}

/** Copies of arrays of one shape, along a new first axis. */
export function stack(arrays: readonly NdArray[]): NdArray {
  const stacked = freshArrays(arrays[0])(
    [arrays.length, ...arrays[0].shape],
    arrays.some((array) => array.im),
    0,
  );
  arrays.forEach(({ re, im }, index) => {
    stacked.re.set(re, index * re.length);
    if (im) stacked.im?.set(im, index * re.length);
  });
  return stacked;
}

/** The shape of a level's `count` detail bands: a leading axis only if there are several. */
export function detailShape(count: number, shape: readonly number[]): number[] {
  return count === 1 ? [...shape] : [count, ...shape];
}
