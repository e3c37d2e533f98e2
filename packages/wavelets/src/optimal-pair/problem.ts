// Minimise the norm of e(u), the real and imaginary parts of H(w) exp(-jw/2) - G(w) on a grid, where q(u) = 0.
import { dot, largest, pointAt, rightSingularVectors, type VectorFunction } from "@subband/core/internal";
import {
  delayErrorRows,
  errorAt,
  evenLags,
  familyOf,
  linearError,
  orthogonality,
  type Family,
  type LinearError,
} from "../hilbert-pairs/orthonormal-family.js";

export const NORMS = ["l1", "l2", "linf"] as const;
export type Norm = (typeof NORMS)[number];

export interface Problem {
  family: Family;
  norm: Norm;
  error: LinearError;
  conditions: Required<VectorFunction>;
  /** Q_k, row-major and symmetric, with q_k(c + d) = q_k(c) + J_k d + d'Q_k d. */
  curvatures: Float64Array[];
}

export interface Solution {
  u: Float64Array;
  value: number;
}

export function normOf(norm: Norm, values: ArrayLike<number>): number {
  if (norm === "linf") return largest(values);
  if (norm === "l2") return Math.sqrt(dot(values, values));
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += Math.abs(values[i]);
  return sum;
}

export function dualNormOf(norm: Norm, values: ArrayLike<number>): number {
  return normOf(norm === "l2" ? norm : norm === "l1" ? "linf" : "l1", values);
}

export function solutionAt(problem: Problem, u: Float64Array): Solution {
  return { u, value: normOf(problem.norm, errorAt(problem.error, u)) };
}

export function problemOf(length: number, moments: number, norm: Norm, gridPoints: number): Problem {
  // Each frequency stands for its negative too.
  const rows = delayErrorRows(length, gridPoints, normOf(norm, [1, 1]));
  const plain = familyOf(length, 2, moments);
  // Along the singular vectors, the directions that e pins down are the axes of the boxes.
  const directions = { point: plain.point.map(() => 0), basis: plain.basis };
  const basis = rightSingularVectors(linearError(plain, rows).rows).map(({ vector }) => pointAt(directions, vector));
  const family = { ...plain, basis };
  const curvatures = evenLags(family).map(({ start, lag }) => {
    const lagged = (a: Float64Array, b: Float64Array): number =>
      dot(a.subarray(start, start + length - lag), b.subarray(start + lag));
    return Float64Array.from(basis.flatMap((a) => basis.map((b) => (lagged(a, b) + lagged(b, a)) / 2)));
  });
  return { family, norm, error: linearError(family, rows), conditions: orthogonality(family), curvatures };
}
