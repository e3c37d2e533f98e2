// Nelder and Mead (1965), "A simplex method for function minimization".
import type { MinimizeOptions, Minimum } from "./minimize.js";
import { addScaled, largest } from "./vectors.js";

/**
 * A local minimum of a function of a few unknowns that need not be smooth, and may be Infinity where it is not defined.
 * `steps` span the first simplex; `tolerance` (default 1e-9) bounds the last one's size.
 */
export function minimizeSimplex(
  f: (x: Float64Array) => number,
  start: ArrayLike<number>,
  steps: readonly number[],
  { maxSteps = 300, tolerance = 1e-9, onProgress }: MinimizeOptions = {},
): Minimum {
  const visit = (x: Float64Array): { x: Float64Array; value: number } => ({ x, value: f(x) });
  const first = Float64Array.from(start);
  let corners = [first, ...steps.map((step, i) => first.with(i, first[i] + step))].map(visit);
  for (let step = 0; ; step++) {
    corners.sort((a, b) => (a.value < b.value ? -1 : Number(a.value > b.value)));
    const [best, worst] = [corners[0], corners[steps.length]];
    const converged = corners.every(({ x }) => largest(addScaled(x, -1, best.x)) <= tolerance);
    if (converged || step >= maxSteps) return { ...best, converged };
    onProgress?.(step / maxSteps);
    const kept = corners.slice(0, -1);
    const centre = first.map((_, i) => kept.reduce((sum, { x }) => sum + x[i], 0) / kept.length);
    const along = (factor: number): typeof best => visit(addScaled(centre, factor, addScaled(centre, -1, worst.x)));
    let next = along(1);
    if (next.value < best.value) {
      const further = along(2);
      if (further.value < next.value) next = further;
    } else if (!(next.value < kept[kept.length - 1].value)) {
      const toBeat = Math.min(next.value, worst.value);
      next = along(next.value < worst.value ? 0.5 : -0.5);
      if (!(next.value < toBeat)) {
        corners = [best, ...corners.slice(1).map(({ x }) => visit(x.map((value, i) => (value + best.x[i]) / 2)))];
        continue;
      }
    }
    corners = [...kept, next];
  }
}
