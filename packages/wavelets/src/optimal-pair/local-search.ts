import type { ProgressOptions } from "@subband/core";
import {
  addScaled,
  applyRows,
  dot,
  multistart,
  nullSpace,
  pointAt,
  progressBetween,
  sinc,
} from "@subband/core/internal";
import { leastEnergy } from "../hilbert-pairs/least-energy.js";
import { errorAt, familyOf, filtersAt, makeOrthonormal, mirrorOf } from "../hilbert-pairs/orthonormal-family.js";
import { solveNormProgram } from "./interior-point.js";
import { normOf, solutionAt, type Problem, type Solution } from "./problem.js";

/** So many distinct least-squares minima, and their mirrors, are polished in the norm asked for. */
const POLISHED = 8;

/** Linear programs in the tangent space of the orthonormal pairs, within a trust region. */
function descendByPrograms(problem: Problem, start: Solution): Solution {
  const { family, error, norm } = problem;
  let best = start;
  for (let step = 0, radius = 0.02; step < 100 && radius > 1e-9; step++) {
    const { u, value } = best;
    const tangents = nullSpace(problem.conditions.jacobian(u));
    const offset = errorAt(error, u).map((part) => part / value);
    const rows = error.rows.map((row) => applyRows(tangents, row).map((slope) => (slope * radius) / value));
    const { z, values } = solveNormProgram({ norm, measured: rows.length, offset, rows }, 40, ({ gap }) => gap < 1e-10);
    const promised = value * (1 - normOf(norm, values.subarray(0, rows.length)));
    if (!(promised > 1e-9 * value)) break;
    const moved = makeOrthonormal(
      family,
      pointAt(
        { point: u, basis: tangents },
        z.map((part) => part * radius),
      ),
    );
    const trial = moved ? solutionAt(problem, moved) : best;
    const agreement = (value - trial.value) / promised;
    if (agreement > 0) best = trial;
    radius *= agreement > 0.7 ? 2 : agreement > 0.2 ? 1 : 0.3;
  }
  return best;
}

/** The local minimum near `u`, if there is an orthonormal pair near it. */
export function polish(problem: Problem, u: ArrayLike<number>): Solution | undefined {
  const feasible = makeOrthonormal(problem.family, u);
  if (!feasible) return undefined;
  if (problem.norm !== "l2") return descendByPrograms(problem, solutionAt(problem, feasible));
  return solutionAt(problem, leastEnergy(problem.family, problem.error, feasible).u);
}

/** The best of many descents, each from a random orthonormal filter and its half-sample delay. */
export function searchLocally(
  problem: Problem,
  options: ProgressOptions & { moments: number; starts: number; seed: number },
): Solution | undefined {
  const { family, error } = problem;
  const single = familyOf(family.length, 1, options.moments);
  const radius = Math.sqrt(1 - dot(single.point, single.point));
  const minima = multistart(
    ({ random, onProgress }) => {
      const direction = single.basis.map(() => random.normal());
      const own = makeOrthonormal(
        single,
        direction.map((value) => (radius * value) / Math.hypot(...direction)),
        1e-3,
      );
      if (!own) return undefined;
      const [h] = filtersAt(single, own);
      const g = h.map((_, n) => h.reduce((sum, tap, k) => sum + tap * sinc(n - k - 0.5), 0));
      const start = makeOrthonormal(family, applyRows(family.basis, [...h, ...g]));
      return start && leastEnergy(family, error, start, { onProgress, leastGain: 1e-5 });
    },
    { ...options, ...progressBetween(options, 0, 0.8) },
  );
  const distinct: Float64Array[] = [];
  for (const { u } of minima) {
    if (distinct.length === 2 * POLISHED) break;
    if (distinct.every((other) => normOf("linf", addScaled(u, -1, other)) > 0.01))
      distinct.push(u, mirrorOf(family, u));
  }
  return distinct.reduce((best: Solution | undefined, u, i) => {
    options.onProgress?.(0.8 + (0.2 * i) / distinct.length);
    const next = polish(problem, u);
    return next && next.value < (best?.value ?? Infinity) ? next : best;
  }, undefined);
}
