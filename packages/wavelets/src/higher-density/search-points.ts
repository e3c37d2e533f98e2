// The objective has many narrow valleys, and r_0 spans up to three decades: a geometric grid, then simplex searches.
import type { ProgressOptions } from "@subband/core";
import { minimizeSimplex } from "@subband/core/internal";
import type { FrameFamily } from "./admissible-set.js";

const REFINED = 8;
/** Starts lie at least this share of r_0's range apart. */
const APART = 0.02;
const ANGLES = 32;

/** Local minima of `valueAt`, which may return Infinity for a point that cannot beat its second argument. */
export function searchPoints(
  family: FrameFamily,
  free: number,
  valueAt: (point: number[], toBeat?: number) => number,
  { onProgress }: ProgressOptions,
): number[][] {
  const [low, high] = family.range;
  // Some optima lie at the very edge of r_1's range, which an angle reaches smoothly.
  const pointOf = ([position, angle]: Iterable<number>): number[] => {
    const r0 = low * (high / low) ** position;
    if (free === 1) return [r0];
    const [from, to] = family.rangeAt(r0);
    return [r0, from + (to - from) * Math.sin(angle) ** 2];
  };
  const count = free === 1 ? 300 : 120;
  const steps = [1 / count, Math.PI / (2 * ANGLES)].slice(0, free);
  const rows = Array.from({ length: count }, (_, i) => {
    onProgress?.((0.6 * i) / count);
    let best = { at: [0], value: Infinity };
    for (let j = 0; j < (free === 1 ? 1 : ANGLES); j++) {
      const at = [i, j].slice(0, free).map((index, axis) => (index + 0.5) * steps[axis]);
      const value = valueAt(pointOf(at), best.value);
      if (value < best.value) best = { at, value };
    }
    return best;
  });
  const starts: number[][] = [];
  for (const { at } of rows.filter(({ value }) => value < Infinity).sort((a, b) => a.value - b.value)) {
    if (starts.length < REFINED && starts.every((other) => Math.abs(other[0] - at[0]) > APART)) starts.push(at);
  }
  return starts.map((start, i) => {
    onProgress?.(0.6 + (0.4 * i) / starts.length);
    return pointOf(minimizeSimplex((at) => valueAt(pointOf(at)), start, steps, { maxSteps: 100, tolerance: 1e-5 }).x);
  });
}
