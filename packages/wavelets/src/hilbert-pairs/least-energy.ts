// Damped Newton steps in the tangent space of the orthonormal filters, each followed by a projection back onto them. The
// exact curvature is at hand here, which makes this several times faster than the general constrained search.
import type { ProgressOptions } from "@subband/core";
import { applyRows, dot, nullSpace, pointAt, solveLeastSquares, solvePositiveDefinite } from "@subband/core/internal";
import {
  errorAt,
  makeOrthonormal,
  orthogonality,
  weightedLags,
  type Family,
  type LinearError,
} from "./orthonormal-family.js";

export interface Member {
  u: Float64Array;
  value: number;
}

const MAX_STEPS = 200;

/** Half the energy's gradient and its Lagrangian's Hessian, along an orthonormal basis of tangents. */
function modelAt(
  family: Family,
  error: LinearError,
  u: Float64Array,
): { tangents: Float64Array[]; slopes: Float64Array; hessian: number[][] } {
  const origin = u.map(() => 0);
  const jacobian = orthogonality(family).jacobian(u);
  const gradient = pointAt({ point: origin, basis: error.rows }, errorAt(error, u));
  const multipliers = solveLeastSquares(
    Array.from(u, (_, i) => jacobian.map((row) => row[i])),
    gradient,
  );
  const tangents = nullSpace(jacobian);
  const errors = tangents.map((tangent) => applyRows(error.rows, tangent));
  const taps = tangents.map((tangent) => pointAt({ point: family.point.map(() => 0), basis: family.basis }, tangent));
  const hessian = taps.map((along, i) => {
    const bent = weightedLags(family, multipliers, along);
    return taps.map((other, j) => dot(errors[i], errors[j]) - 2 * dot(bent, other));
  });
  return { tangents, slopes: applyRows(tangents, gradient), hessian };
}

/** From an orthonormal member to a local minimum of the error's energy. It stops once a step promises less than the share `leastGain`. */
export function leastEnergy(
  family: Family,
  error: LinearError,
  start: Float64Array,
  { leastGain = 1e-13, onProgress }: ProgressOptions & { leastGain?: number } = {},
): Member {
  const memberAt = (u: Float64Array): Member => ({
    u,
    value: errorAt(error, u).reduce((sum, part) => sum + part * part, 0),
  });
  let best = memberAt(start);
  let model = modelAt(family, error, start);
  for (let step = 0, damping = 10; step < MAX_STEPS && model.tangents.length > 0; step++) {
    onProgress?.(step / MAX_STEPS);
    const ridge = damping * best.value;
    const back = solvePositiveDefinite(
      model.hessian.map((row, i) => row.with(i, row[i] + ridge)),
      model.slopes,
    );
    const moved =
      back &&
      makeOrthonormal(
        family,
        pointAt(
          { point: best.u, basis: model.tangents },
          back.map((part) => -part),
        ),
      );
    const trial = moved ? memberAt(moved) : best;
    if (back && dot(back, model.slopes) <= leastGain * best.value)
      return trial.value <= best.value * (1 + leastGain) ? trial : best;
    damping *= trial.value < best.value ? 0.3 : 4;
    if (trial.value < best.value) [best, model] = [trial, modelAt(family, error, trial.u)];
  }
  return best;
}
