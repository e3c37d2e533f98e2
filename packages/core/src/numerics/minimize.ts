// BFGS with a strong Wolfe line search (Nocedal and Wright, "Numerical Optimization", chapters 3 and 6).
import type { ProgressOptions } from "../errors/feedback.js";
import { evaluateAt, type Objective, type Point } from "./derivatives.js";
import { addScaled, applyRows, dot, largest } from "./vectors.js";

export interface MinimizeOptions extends ProgressOptions {
  /** Default 300. */
  maxSteps?: number;
  /** Stop once no derivative is larger. Default 1e-9. */
  tolerance?: number;
}

export interface Minimum {
  x: Float64Array;
  value: number;
  /** Whether the tolerance was met. If not, `x` is the best point that was reached. */
  converged: boolean;
}

export function identity(size: number, scale = 1): Float64Array[] {
  return Array.from({ length: size }, (_, i) => new Float64Array(size).fill(scale, i, i + 1));
}

/** Changes an inverse Hessian so that it maps the change of gradient `y` to the step `s`. Needs s'y > 0. */
export function updateInverseHessian(inverse: Float64Array[], s: Float64Array, y: Float64Array): void {
  const curvature = dot(s, y);
  const mapped = applyRows(inverse, y);
  const weight = (1 + dot(y, mapped) / curvature) / curvature;
  for (let i = 0; i < s.length; i++) {
    const [row, alongStep, alongMapped] = [inverse[i], weight * s[i] - mapped[i] / curvature, s[i] / curvature];
    for (let j = 0; j < s.length; j++) row[j] += alongStep * s[j] - alongMapped * mapped[j];
  }
}

function lineSearch(objective: Objective, from: Point, direction: Float64Array, firstStep: number): Point | undefined {
  const startSlope = dot(from.gradient, direction);
  if (!(startSlope < 0)) return undefined;
  // Near a minimum the values differ only by rounding, and the slope alone can still lead on.
  const rounding = 8 * Number.EPSILON * Math.abs(from.value);
  let low = { step: 0, value: from.value, slope: startSlope };
  let high: typeof low | undefined;
  let best: Point | undefined;
  for (let trial = 0, step = firstStep; trial < 25; trial++) {
    const point = evaluateAt(objective, addScaled(from.x, step, direction));
    const here = { step, value: point.value, slope: dot(point.gradient, direction) };
    const falls = here.value <= Math.min(from.value + 1e-4 * step * startSlope, low.value) + rounding;
    if (falls && Math.abs(here.slope) <= -0.9 * startSlope) return point;
    if (falls && here.value < (best ?? from).value - rounding) best = point;
    if (falls && here.slope < 0) low = here;
    else high = here;
    if (!high) {
      step *= 3;
      continue;
    }
    const width = high.step - low.step;
    const vertex = (-low.slope * width) / (2 * (high.value - low.value - low.slope * width));
    step = low.step + width * (vertex > 0.1 ? Math.min(vertex, 0.7) : 0.1);
  }
  return best;
}

/** A local minimum of a smooth function. The objective may return Infinity where it is not defined. */
export function minimize(objective: Objective, start: ArrayLike<number>, options: MinimizeOptions = {}): Minimum {
  const { maxSteps = 300, tolerance = 1e-9, onProgress } = options;
  let point = evaluateAt(objective, Float64Array.from(start));
  let inverse = identity(start.length);
  let fresh = true;
  for (let step = 0; step < maxSteps && largest(point.gradient) > tolerance; step++) {
    onProgress?.(step / maxSteps);
    const direction = applyRows(inverse, point.gradient).map((value) => -value);
    const next = lineSearch(objective, point, direction, Math.min(1, 1 / largest(direction)));
    if (!next) {
      if (fresh) break;
      [inverse, fresh] = [identity(start.length), true];
      continue;
    }
    const [s, y] = [addScaled(next.x, -1, point.x), addScaled(next.gradient, -1, point.gradient)];
    if (dot(s, y) > 0) {
      updateInverseHessian(inverse, s, y);
      fresh = false;
    }
    point = next;
  }
  return { x: point.x, value: point.value, converged: largest(point.gradient) <= tolerance };
}
