import type { NdArray } from "@subband/core";
import { extensionOf, type EdgeMode } from "./extension.js";
import { filterAndDecimate } from "./filter-axis.js";

/** `length` samples along `axis` from index `start` on, which may lie outside the array. It pads and it crops. */
export function sliceAxis(
  x: NdArray,
  axis: number,
  start: number,
  length: number,
  mode: EdgeMode = "symmetric",
): NdArray {
  if (start === 0 && length === x.shape[axis]) return x;
  const shift = { re: Float64Array.of(1), origin: start, decimation: 1 };
  return filterAndDecimate(x, [shift], [length], { axis, extension: extensionOf(mode) })[0];
}

/** Adds `margins[axis]` samples at both ends of each axis. Negative margins take them off again. */
export function padBy(x: NdArray, margins: readonly number[], mode?: EdgeMode): NdArray {
  return margins.reduce((part, margin, axis) => sliceAxis(part, axis, -margin, part.shape[axis] + 2 * margin, mode), x);
}
