// What lies beyond the ends of an array.
import { allocate, precisionOf, sizeOf, type NdArray, type RealArray } from "../arrays/data.js";
import { mapLines } from "../arrays/lines.js";
import { readerOf, type SampleReader } from "../kernels/polyphase.js";

export const EDGES = ["zero", "constant", "symmetric", "reflect", "periodic", "odd"] as const;

/**
 * Before 1 2 3: zero 0 0, constant 1 1, symmetric 2 1, reflect 3 2, periodic 2 3, and odd -1 0, which keeps the value
 * and the slope. Odd mirrors once, and then holds its last value.
 */
export type Edge = (typeof EDGES)[number];

const modulo = (index: number, period: number): number => ((index % period) + period) % period;

/** The weighted samples whose sum stands at `index`, outside a line of `length`. */
function sourcesOf(index: number, length: number, edge: Edge): [source: number, weight: number][] {
  const last = length - 1;
  const end = index < 0 ? 0 : last;
  if (edge === "zero" || length === 0) return [];
  if (edge === "constant" || length === 1) return [[end, 1]];
  if (edge === "periodic") return [[modulo(index, length), 1]];
  if (edge === "odd")
    return [
      [end, 2],
      [Math.max(0, Math.min(last, 2 * end - index)), -1],
    ];
  const period = edge === "reflect" ? 2 * last : 2 * length;
  const at = modulo(index, period);
  return [[at <= last ? at : period - at - Number(edge === "symmetric"), 1]];
}

/** Reads `x`, with `before` and `after` more samples at its ends. Sample 0 is the first of `x`. */
export function extendedReader(x: RealArray, before: number, after: number, edge: Edge): SampleReader {
  if (edge === "zero") return readerOf([x]);
  const margin = (start: number, length: number): RealArray =>
    allocate(length, precisionOf(x)).map((_, i) =>
      sourcesOf(start + i, x.length, edge).reduce((sum, [source, weight]) => sum + weight * x[source], 0),
    );
  return readerOf([margin(-before, before), x, margin(x.length, after)], -before);
}

export function extendLine(x: RealArray, before: number, after: number, edge: Edge): RealArray {
  const extended = allocate(before + x.length + after, precisionOf(x));
  extendedReader(x, before, after, edge)(extended, -before);
  return extended;
}

/** Real `x`, longer along each axis by `before` and `after`. */
export function extendArray(x: NdArray, before: number[], after: number[], edge: Edge): NdArray {
  const inner = x.shape.length - 1;
  return x.shape.reduce((array, _, axis) => {
    if (before[axis] + after[axis] === 0) return array;
    if (axis === inner)
      return mapLines(array, axis, ({ re }) => ({ re: extendLine(re, before[axis], after[axis], edge) }));
    return extendOuterAxis(array, axis, before[axis], after[axis], edge);
  }, x);
}

/** Copies whole slabs, and visits only the margins value by value: gathering every strided line is far slower. */
function extendOuterAxis({ shape, re }: NdArray, axis: number, before: number, after: number, edge: Edge): NdArray {
  const length = shape[axis];
  const stride = sizeOf(shape.slice(axis + 1));
  const slabs = re.length / (length * stride);
  const longer = before + length + after;
  const out = allocate(slabs * longer * stride, precisionOf(re));
  for (let slab = 0; slab < slabs; slab++) {
    const from = re.subarray(slab * length * stride, (slab + 1) * length * stride);
    out.set(from, (slab * longer + before) * stride);
    for (let row = -before; row < length + after; row++) {
      if (row >= 0 && row < length) continue;
      const to = (slab * longer + before + row) * stride;
      for (const [source, weight] of sourcesOf(row, length, edge)) {
        for (let i = 0; i < stride; i++) out[to + i] += weight * from[source * stride + i];
      }
    }
  }
  return { shape: shape.with(axis, longer), re: out };
}
