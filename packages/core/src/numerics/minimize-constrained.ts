// Sequential quadratic programming: Powell (1978), "A fast algorithm for nonlinearly constrained optimization
// calculations", with a second-order correction. Each quadratic program is solved in its multipliers.
import { evaluateAt, jacobianOf, type Objective, type Point, type VectorFunction } from "./derivatives.js";
import { solveLinear } from "./linear-systems.js";
import { identity, updateInverseHessian, type MinimizeOptions, type Minimum } from "./minimize.js";
import { addScaled, applyRows, dot, largest } from "./vectors.js";

export interface ConstrainedProblem {
  objective: Objective;
  /** Each is to be 0. */
  equalities?: VectorFunction;
  /** Each is to be at most 0. */
  inequalities?: VectorFunction;
}

export interface ConstrainedMinimum extends Minimum {
  /** By how much the worst constraint is missed. Check it: the constraints may have no solution. */
  violation: number;
}

/** This many steps in a row that gain less than the tolerance end a search. */
const MAX_STALLS = 10;

const RIDGE = 1e-12;

type Rows = ArrayLike<number>[];

interface Iterate extends Point {
  /** Equalities first. */
  constraints: number[];
}

/**
 * The d that minimises gradient'd + d'Bd / 2 where the first `equalities` of values + rows d are 0 and the rest at most
 * 0; `inverse` is that of B. Active sets as in Lawson and Hanson; a slight ridge lets rows depend on each other.
 */
function quadraticStep(
  inverse: Rows,
  gradient: Float64Array,
  { rows, values, equalities }: { rows: Rows; values: ArrayLike<number>; equalities: number },
): { step: Float64Array; multipliers: Float64Array } {
  const free = applyRows(inverse, gradient).map((value) => -value);
  const cached: (Float64Array | undefined)[] = [];
  const mapped = (i: number): Float64Array => (cached[i] ??= applyRows(inverse, rows[i]));
  const multipliers = new Float64Array(rows.length);
  let active = Array.from({ length: equalities }, (_, i) => i);
  let step: Float64Array = free;
  for (let round = 0; round < 3 * rows.length + 1; round++) {
    const gram = active.map((i) => active.map((j) => dot(rows[i], mapped(j)) * (i === j ? 1 + RIDGE : 1)));
    gram.forEach((row, k) => (row[k] ||= 1));
    const missed = active.map((i) => values[i] + dot(rows[i], free));
    const biased = solveLinear(gram, missed);
    // A second solution gives back what the ridge took, or the constraints would be missed by as much.
    const wanted =
      biased &&
      solveLinear(
        gram,
        missed.map((miss, k) => miss + RIDGE * gram[k][k] * biased[k]),
      );
    if (!wanted) break;
    const reaches = active.map((i, k) =>
      i >= equalities && wanted[k] < 0 ? multipliers[i] / (multipliers[i] - wanted[k]) : 1,
    );
    const reach = Math.min(1, ...reaches);
    active.forEach((i, k) => (multipliers[i] += reach * (wanted[k] - multipliers[i])));
    if (reach < 1) {
      const leaving = active[reaches.indexOf(reach)];
      multipliers[leaving] = 0;
      active = active.filter((i) => i !== leaving);
      continue;
    }
    step = active.reduce((sum: Float64Array, i) => addScaled(sum, -multipliers[i], mapped(i)), free);
    const excess = rows.map((row, i) => (active.includes(i) ? 0 : values[i] + dot(row, step)));
    const worst = excess.reduce((top, value, i) => (value > excess[top] ? i : top), 0);
    if (!(excess[worst] > 1e-14)) break;
    active.push(worst);
  }
  return { step, multipliers };
}

/**
 * A local minimum under smooth constraints, from any start. Scale the problem so that unknowns and constraints are of
 * about unit size. `tolerance` (default 1e-10) bounds the violation and the gain that a further step promises.
 */
export function minimizeConstrained(
  problem: ConstrainedProblem,
  start: ArrayLike<number>,
  options: MinimizeOptions = {},
): ConstrainedMinimum {
  const { maxSteps = 300, tolerance = 1e-10, onProgress } = options;
  const groups = [problem.equalities, problem.inequalities].filter((group) => group !== undefined);
  const visit = (x: Float64Array): Iterate => ({
    ...evaluateAt(problem.objective, x),
    constraints: groups.flatMap((group) => Array.from(group.values(x))),
  });
  const rowsAt = ({ x }: Iterate): Rows => groups.flatMap((group) => jacobianOf(group, x));
  let point = visit(Float64Array.from(start));
  const equalities = problem.equalities?.values(point.x).length ?? 0;
  const misses = ({ constraints }: Iterate): number[] =>
    constraints.map((value, i) => (i < equalities ? Math.abs(value) : Math.max(0, value)));
  let [rows, inverse, fresh, converged] = [rowsAt(point), identity(start.length), true, false];
  let weights = new Float64Array(rows.length);
  const merit = (at: Iterate): number => at.value + dot(weights, misses(at));

  for (let count = 0, stalls = 0; count < maxSteps && stalls < MAX_STALLS; count++) {
    onProgress?.(count / maxSteps);
    const solveFor = (values: ArrayLike<number>): ReturnType<typeof quadraticStep> =>
      quadraticStep(inverse, point.gradient, { rows, values, equalities });
    const { step, multipliers } = solveFor(point.constraints);
    // At weights equal to the multipliers, a step that only restores the constraints would gain nothing.
    const needed = multipliers.map((multiplier) => 1.5 * Math.abs(multiplier));
    weights = weights.map((weight, i) => Math.max(needed[i], (weight + needed[i]) / 2));
    const slope = dot(point.gradient, step) - dot(weights, misses(point));
    converged = Math.abs(slope) <= tolerance && largest(misses(point)) <= tolerance;
    if (converged) break;

    let length = Math.min(1, Math.max(1, largest(point.x)) / largest(step));
    const shortest = 1e-8 * length;
    const before = merit(point);
    const gains = (at: Iterate): boolean =>
      merit(at) <= before + 1e-4 * length * Math.min(slope, 0) + 4 * Number.EPSILON * Math.abs(before);
    let next = visit(addScaled(point.x, length, step));
    if (length === 1 && !gains(next)) {
      const corrected = solveFor(addScaled(next.constraints, -1, applyRows(rows, step))).step;
      if (largest(corrected) < 2 * largest(step)) next = visit(addScaled(point.x, 1, corrected));
    }
    while (!gains(next) && length > shortest) next = visit(addScaled(point.x, (length *= 0.3), step));
    if (!gains(next)) {
      if (fresh) break;
      [inverse, fresh] = [identity(start.length), true];
      continue;
    }

    stalls = before - merit(next) > tolerance ? 0 : stalls + 1;
    const lagrangian = (at: Iterate, atRows: Rows): Float64Array =>
      atRows.reduce((sum: Float64Array, row, i) => addScaled(sum, multipliers[i], row), at.gradient);
    const [nextRows, old] = [rowsAt(next), lagrangian(point, rows)];
    const s = addScaled(next.x, -1, point.x);
    let y = addScaled(lagrangian(next, nextRows), -1, old);
    // Powell's damping keeps the Hessian positive. B s is known from the program's own stationarity.
    const expected = old.map((value) => -length * value);
    const [modelled, seen] = [dot(s, expected), dot(s, y)];
    if (seen < 0.2 * modelled)
      y = addScaled(expected, (0.8 * modelled) / (modelled - seen), addScaled(y, -1, expected));
    if (dot(s, y) > 0) updateInverseHessian(inverse, s, y);
    [point, rows, fresh] = [next, nextRows, false];
  }
  return { x: point.x, value: point.value, converged, violation: largest(misses(point)) };
}
