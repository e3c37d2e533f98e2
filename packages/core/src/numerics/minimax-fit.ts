// The linear program "least t with |b - A x| <= t", by a primal-dual interior-point method (Mehrotra, 1992). Unlike an
// exchange it needs no Haar condition, and takes solutions that are not unique in its stride.
import type { ProgressOptions } from "../errors/feedback.js";
import { solvePositiveDefinite } from "./linear-systems.js";
import { addScaled, applyRows, dot, largest } from "./vectors.js";

const MAX_STEPS = 60;
/** The duality gap at which to stop, as a share of the error. */
const TOLERANCE = 1e-5;
/** A column with less than this share of its length outside those before it is left out. */
const DEPENDENT = 1e-12;
/** A residual this small against the target is rounding, and further columns would only fit that. */
const EXACT = 1e-14;

/** Adds factor * b to a. */
function accumulate(a: Float64Array, factor: number, b: Float64Array): void {
  for (let i = 0; i < a.length; i++) a[i] += factor * b[i];
}

function combination(columns: Float64Array[], weights: Float64Array, length: number): Float64Array {
  const sum = new Float64Array(length);
  columns.forEach((column, k) => accumulate(sum, weights[k], column));
  return sum;
}

/** The lower triangle of Q' D Q, four entries at a time because loads are the limit. */
function weightedGram(columns: Float64Array[], diagonal: Float64Array): Float64Array[] {
  const weighted = new Float64Array(diagonal.length);
  return columns.map((column, j) => {
    for (let i = 0; i < weighted.length; i++) weighted[i] = diagonal[i] * column[i];
    const row = new Float64Array(j + 4);
    for (let k = 0; k <= j; k += 4) {
      const [a, b, c, d] = [0, 1, 2, 3].map((offset) => columns[Math.min(k + offset, j)]);
      row.set(fourDots(weighted, a, b, c, d), k);
    }
    return row;
  });
}

function fourDots(x: Float64Array, a: Float64Array, b: Float64Array, c: Float64Array, d: Float64Array): number[] {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  for (let i = 0; i < x.length; i++) {
    const value = x[i];
    first += value * a[i];
    second += value * b[i];
    third += value * c[i];
    fourth += value * d[i];
  }
  return [first, second, third, fourth];
}

/** The longest step, up to 1, that keeps `values` positive. */
function stepWithin(values: Float64Array, change: Float64Array): number {
  let step = 1;
  for (let i = 0; i < values.length; i++) if (change[i] < 0) step = Math.min(step, (-0.99 * values[i]) / change[i]);
  return step;
}

/** For orthonormal columns and a target whose peak is 1. Slacks and duals hold the upper bounds, then the lower ones. */
function levelled(columns: Float64Array[], target: Float64Array, { onProgress }: ProgressOptions): Float64Array {
  const [m, n] = [target.length, columns.length];
  const bothSides = (values: Float64Array, level: number): Float64Array =>
    new Float64Array(2 * m).map((_, i) => (i < m ? level + values[i] : level - values[i - m]));
  const folded = (values: Float64Array, sign: number): Float64Array =>
    addScaled(values.subarray(0, m), sign, values.subarray(m));
  const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
  const solution = new Float64Array(n + 1).fill(1.5, n);
  const slack = bothSides(
    target.map((value) => -value),
    solution[n],
  );
  const dual = new Float64Array(2 * m).fill(0.5 / m);

  for (let step = 0; step < MAX_STEPS; step++) {
    onProgress?.(step / (step + 8));
    const gap = dot(slack, dual);
    if (gap <= TOLERANCE * solution[n]) break;
    const ratio = dual.map((value, i) => value / slack[i]);
    const normal = [
      ...weightedGram(columns, folded(ratio, 1)),
      [...applyRows(columns, folded(ratio, -1)), total(ratio)],
    ];
    /** Newton's step towards slack * dual = products. */
    const towards = (products: Float64Array): Record<"solution" | "slack" | "dual", Float64Array> | undefined => {
      const pull = products.map((product, i) => product / slack[i]);
      const change = solvePositiveDefinite(normal, [...applyRows(columns, folded(pull, -1)), total(pull) - 1]);
      if (!change) return undefined;
      const moved = bothSides(combination(columns, change, m), change[n]);
      return { solution: change, slack: moved, dual: pull.map((value, i) => value - ratio[i] * moved[i] - dual[i]) };
    };
    const trial = towards(new Float64Array(2 * m));
    if (!trial) break;
    const reached = dot(
      addScaled(slack, stepWithin(slack, trial.slack), trial.slack),
      addScaled(dual, stepWithin(dual, trial.dual), trial.dual),
    );
    const centre = ((reached / gap) ** 3 * gap) / (2 * m);
    const change = towards(trial.slack.map((value, i) => centre - value * trial.dual[i]));
    if (!change) break;
    const length = stepWithin(slack, change.slack);
    accumulate(solution, length, change.solution);
    accumulate(slack, length, change.slack);
    accumulate(dual, stepWithin(dual, change.dual), change.dual);
  }
  return solution.subarray(0, n);
}

/**
 * The weights of `columns` whose sum is nearest to `target` in the largest error. The least-squares fit is taken out
 * first, so the accuracy is relative to the error, however small. Columns are used in order until the fit is exact.
 */
export function minimaxFit(
  columns: readonly Float64Array[],
  target: Float64Array,
  options: ProgressOptions = {},
): Float64Array {
  const basis: Float64Array[] = [];
  const used: { index: number; shares: Float64Array; weight: number }[] = [];
  const residual = target.slice();
  const exact = EXACT * largest(target);
  for (const [index, column] of columns.entries()) {
    if (largest(residual) <= exact) break;
    const rest = column.slice();
    const shares = new Float64Array(basis.length + 1);
    // Gram-Schmidt, twice, which is enough for orthogonality to rounding.
    for (let pass = 0; pass < 2; pass++) {
      basis.forEach((earlier, k) => {
        const share = dot(earlier, rest);
        accumulate(rest, -share, earlier);
        shares[k] += share;
      });
    }
    const size = Math.sqrt(dot(rest, rest));
    if (size <= DEPENDENT * Math.sqrt(dot(column, column))) continue;
    const unit = rest.map((value) => value / size);
    const weight = dot(unit, residual);
    accumulate(residual, -weight, unit);
    used.push({ index, shares: shares.fill(size, basis.length), weight });
    basis.push(unit);
  }
  const scale = largest(residual);
  const weights = Float64Array.from(used, ({ weight }) => weight);
  if (scale > exact)
    accumulate(
      weights,
      scale,
      levelled(
        basis,
        residual.map((value) => value / scale),
        options,
      ),
    );
  const solution = new Float64Array(columns.length);
  for (let k = used.length - 1; k >= 0; k--) {
    const { index, shares } = used[k];
    solution[index] = weights[k] / shares[k];
    accumulate(weights.subarray(0, k), -solution[index], shares);
  }
  return solution;
}
