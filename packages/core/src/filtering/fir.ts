// FIR filtering of whole arrays, keeping their shape.
import { allocate, precisionOf, sizeOf, type NdArray, type RealArray } from "../arrays/data.js";
import { mapLines } from "../arrays/lines.js";
import type { TapArray } from "../designs/taps.js";
import { runConvolution, type ConvolutionMethod } from "../kernels/convolution.js";
import { readerOf, type PolyphaseFilter } from "../kernels/polyphase.js";
import { complexProduct, type ComplexParts } from "./complex-stream.js";
import { extendArray, extendedReader, type Edge } from "./edges.js";

export interface FirSettings {
  /** For each axis of the taps, the index of time 0: y[n] = sum of h[k] x[n + origin - k]. */
  origin: number[];
  edge: Edge;
  method: ConvolutionMethod;
}

export function partsOf({ re, im }: ComplexParts<Float64Array>): ComplexParts<PolyphaseFilter> {
  return { re: { taps: re, up: 1, down: 1 }, im: im && { taps: im, up: 1, down: 1 } };
}

/** 1-D taps along one axis. */
export function convolveLines(
  x: NdArray,
  taps: TapArray,
  axis: number,
  { origin, edge, method }: FirSettings,
): NdArray {
  const parts = partsOf(taps);
  return mapLines(x, axis, (line) =>
    complexProduct(line, parts, (samples, part) => {
      const out = allocate(samples.length, precisionOf(samples));
      const read = extendedReader(samples, part.taps.length - 1 - origin[0], origin[0], edge);
      runConvolution(part, read, origin[0], out, method);
      return out;
    }),
  );
}

/** Where each row of an array of `shape` starts, when it lies in the corner of one of `outer`. */
function rowStarts(shape: number[], outer: number[]): number[] {
  let starts = [0];
  for (let axis = 0; axis < shape.length - 1; axis++) {
    const stride = sizeOf(outer.slice(axis + 1));
    starts = starts.flatMap((start) => Array.from({ length: shape[axis] }, (_, i) => start + i * stride));
  }
  return starts;
}

/**
 * N-D taps over the last axes of `x`. With margins added and the rows laid end to end this is a 1-D convolution with
 * long runs of zero taps, which the direct kernel skips and the FFT does not notice.
 */
export function convolveArrays(x: NdArray, taps: TapArray, { origin, edge, method }: FirSettings): NdArray {
  const precision = precisionOf(x);
  if (x.re.length === 0) return { ...x, re: x.re.slice(), ...((x.im ?? taps.im) && { im: x.re.slice() }) };
  const leading = x.shape.slice(taps.shape.length).map(() => 0);
  const before = [...leading, ...taps.shape.map((length, axis) => length - 1 - origin[axis])];
  const after = [...leading, ...origin];
  const outer = x.shape.map((length, axis) => before[axis] + length + after[axis]);
  const tapRows = rowStarts(taps.shape, outer.slice(leading.length));
  const tapWidth = taps.re.length / tapRows.length;
  const span = tapRows[tapRows.length - 1] + tapWidth;
  const spread = (values: Float64Array): Float64Array => {
    const line = allocate(span, "float64") as Float64Array;
    tapRows.forEach((start, row) => line.set(values.subarray(row * tapWidth, (row + 1) * tapWidth), start));
    return line;
  };
  const extend = (re: RealArray): RealArray => extendArray({ shape: x.shape, re }, before, after, edge).re;
  const rows = rowStarts(x.shape, outer);
  const width = x.re.length / rows.length;
  const parts = partsOf({ re: spread(taps.re), im: taps.im && spread(taps.im) });
  const result = complexProduct({ re: extend(x.re), im: x.im && extend(x.im) }, parts, (samples, part) => {
    const line = allocate(samples.length - span + 1, precision);
    runConvolution(part, readerOf([samples]), span - 1, line, method);
    const out = allocate(x.re.length, precision);
    rows.forEach((start, row) => out.set(line.subarray(start, start + width), row * width));
    return out;
  });
  return { shape: x.shape, ...result };
}

/** The taps followed by their conjugate mirror image: the filter whose response is |H|^2, centred. */
export function autocorrelation(taps: TapArray, method: ConvolutionMethod): TapArray {
  const none = taps.shape.map(() => 0);
  const more = taps.shape.map((length) => length - 1);
  const pad = (re: RealArray): NdArray => extendArray({ shape: taps.shape, re }, none, more, "zero");
  const mirrored = { ...pad(taps.re.toReversed()), im: taps.im && pad(taps.im.map((tap) => -tap).reverse()).re };
  return convolveArrays(mirrored, taps, { origin: none, edge: "zero", method }) as TapArray;
}
