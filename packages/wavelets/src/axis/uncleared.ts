import type { NdArray, RealArray } from "@subband/core";
import { allocate, precisionOf, sizeOf } from "@subband/core/internal";
import type { Destination } from "./filter-axis.js";

interface Host {
  Buffer?: { allocUnsafeSlow?: (bytes: number) => Uint8Array };
}

/** Smaller arrays are cleared within the cache, at no cost worth saving. */
const LARGE = 2 ** 16;
const MAX_BYTES = 2 ** 30;

/** New arrays of the precision of `x` that may hold anything, where the host offers such. Write every value. */
export function unclearedArrays(x: NdArray): Destination {
  const width = x.re.BYTES_PER_ELEMENT;
  const part = (length: number): RealArray => {
    const bytes =
      length >= LARGE && length * width <= MAX_BYTES
        ? (globalThis as Host).Buffer?.allocUnsafeSlow?.(length * width)
        : undefined;
    if (!bytes) return allocate(length, precisionOf(x));
    return width === 4 ? new Float32Array(bytes.buffer, 0, length) : new Float64Array(bytes.buffer, 0, length);
  };
  return (shape, complex) =>
    complex ? { shape, re: part(sizeOf(shape)), im: part(sizeOf(shape)) } : { shape, re: part(sizeOf(shape)) };
}
