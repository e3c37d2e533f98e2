// Levenberg-Marquardt, with the damping rule of Nielsen (1999), "Damping parameter in Marquardt's method".
import type { ProgressOptions } from "../errors/feedback.js";
import { jacobianOf, type VectorFunction } from "./derivatives.js";
import { solveLeastSquares } from "./linear-systems.js";
import type { Minimum } from "./minimize.js";
import { addScaled, applyRows, dot, largest } from "./vectors.js";

export interface SquaresOptions extends ProgressOptions {
  /** Default 100. */
  maxSteps?: number;
  /** Stop once no residual is larger. Default 1e-15. */
  tolerance?: number;
  /** Stop once a step gains less than this share of the sum of squares. Default 1e-14. */
  leastGain?: number;
  /** The first damping, relative to the Jacobian's largest row energy. Default 1e-3; 1e-12 gives Newton's steps. */
  damping?: number;
}

export interface SquaresMinimum extends Minimum {
  /** The largest residual; `value` is the sum of their squares. */
  residual: number;
}

/**
 * Minimises a sum of squares, or solves equations. There may be fewer of them than unknowns, or dependent ones: each
 * step is then the shortest, so that a small `damping` projects the start onto the solutions.
 */
export function minimizeSquares(
  residuals: VectorFunction,
  start: ArrayLike<number>,
  options: SquaresOptions = {},
): SquaresMinimum {
  const { maxSteps = 100, tolerance = 1e-15, leastGain = 1e-14, onProgress } = options;
  let { damping = 1e-3 } = options;
  let x: Float64Array = Float64Array.from(start);
  let values = Float64Array.from(residuals.values(x));
  let jacobian: ArrayLike<number>[] | undefined;
  for (let step = 0, growth = 2; step < maxSteps && largest(values) > tolerance; step++) {
    onProgress?.(step / maxSteps);
    jacobian ??= jacobianOf(residuals, x);
    const scale = jacobian.reduce((top: number, row) => Math.max(top, dot(row, row)), 0);
    const back = solveLeastSquares(jacobian, values, Math.sqrt(damping * scale));
    if (!(largest(back) > (Number.EPSILON * largest(x)) / 4)) break;
    const trial = addScaled(x, -1, back);
    const trialValues = Float64Array.from(residuals.values(trial));
    const sum = dot(values, values);
    const gain = sum - dot(trialValues, trialValues);
    if (!(gain > 0)) {
      [damping, growth] = [damping * growth, 2 * growth];
      continue;
    }
    const predicted = addScaled(values, -1, applyRows(jacobian, back));
    const agreement = Math.max(0, gain / (sum - dot(predicted, predicted)));
    damping = Math.max(1e-28, damping * Math.max(0.1, 1 - (2 * agreement - 1) ** 3));
    [x, values, jacobian, growth] = [trial, trialValues, undefined, 2];
    if (gain <= leastGain * sum) break;
  }
  const residual = largest(values);
  return { x, value: dot(values, values), residual, converged: residual <= tolerance };
}
