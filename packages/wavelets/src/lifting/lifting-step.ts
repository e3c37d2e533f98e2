// The reversible 5/3 transform of JPEG 2000 along one axis, with whole-sample mirroring:
// d[k] = x[2k + 1] - floor((x[2k] + x[2k + 2]) / 2), then s[k] = x[2k] + floor((d[k - 1] + d[k] + 2) / 4).
import type { NdArray, RealArray } from "@subband/core";
import { sizeOf } from "@subband/core/internal";

/** Lifts the interleaved samples in place: forward if `sign` is 1, back if it is -1. */
function lift(values: RealArray, length: number, stride: number, sign: 1 | -1): void {
  if (length === 1) return;
  for (const parity of sign === 1 ? [1, 0] : [0, 1]) {
    for (let line = 0; line < values.length; line += length * stride) {
      for (let n = parity; n < length; n += 2) {
        const at = line + n * stride;
        const before = n > 0 ? at - stride : at + stride;
        const after = n + 1 < length ? at + stride : at - stride;
        for (let i = 0; i < stride; i++) {
          const sum = values[before + i] + values[after + i];
          values[at + i] += parity === 1 ? -sign * Math.floor(sum / 2) : sign * Math.floor((sum + 2) / 4);
        }
      }
    }
  }
}

/** Calls `visit` with each value's index in the interleaved array, its band, and its index there. */
function forEachValue(
  shape: number[],
  axis: number,
  bands: NdArray[],
  visit: (at: number, band: RealArray, index: number) => void,
): void {
  const [length, stride] = [shape[axis], sizeOf(shape.slice(axis + 1))];
  const lines = sizeOf(shape.slice(0, axis));
  for (let line = 0; line < lines; line++) {
    for (let n = 0; n < length; n++) {
      const band = bands[n % 2];
      const [at, index] = [(line * length + n) * stride, (line * band.shape[axis] + (n >> 1)) * stride];
      for (let i = 0; i < stride; i++) visit(at + i, band.re, index + i);
    }
  }
}

/** Fills the two `bands`. If the length is odd, the last value of the second is 0. */
export function liftAxis(x: NdArray, axis: number, bands: NdArray[]): NdArray[] {
  const values = x.re.slice();
  lift(values, x.shape[axis], sizeOf(x.shape.slice(axis + 1)), 1);
  bands[1].re.fill(0);
  forEachValue(x.shape, axis, bands, (at, band, index) => (band[index] = values[at]));
  return bands;
}

/** The inverse of {@link liftAxis}. It fills `x`. */
export function unliftAxis(bands: NdArray[], axis: number, x: NdArray): NdArray {
  forEachValue(x.shape, axis, bands, (at, band, index) => (x.re[at] = band[index]));
  lift(x.re, x.shape[axis], sizeOf(x.shape.slice(axis + 1)), -1);
  return x;
}
