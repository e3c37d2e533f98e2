// What can be proved of the orthonormal pairs u = centre + d within a box, |d| <= radii. For any multipliers y of e and
// l of q, every such pair has
//
//     y'e(u) = y'e(centre) + l'q(centre) + (B'y + J'l)'d + d'(sum of l_k Q_k)d,    and |y'e(u)| <= |y|* |e(u)|.
//
// Solvers only suggest the multipliers, so no error of theirs can make a bound wrong.
import { dot, solvePositiveDefinite } from "@subband/core/internal";
import { errorAt } from "../hilbert-pairs/orthonormal-family.js";
import { solveNormProgram, type NormProgram } from "./interior-point.js";
import { dualNormOf, normOf, type Problem } from "./problem.js";

export interface Box {
  centre: Float64Array;
  radii: Float64Array;
}

/** Stands in for directed rounding: values of about 1 are off by 1e-15 at most. */
const MARGIN = 1e-9;
const MAX_STEPS = 20;

/** A box with every pair in it: each filter has unit energy. */
export function rootBox({ family: { point, basis, length } }: Problem): Box {
  const size = (vector: Float64Array, filter: number): number =>
    normOf("l2", vector.subarray(filter * length, (filter + 1) * length));
  const reach = Math.sqrt(1 - size(point, 0) ** 2);
  const radii = Float64Array.from(basis, (vector) => reach * (size(vector, 0) + size(vector, 1)) + MARGIN);
  return { centre: radii.map(() => 0), radii };
}

/** The least and greatest d'Qd can be, by interval arithmetic. */
function quadraticRange(form: Float64Array, radii: Float64Array): [number, number] {
  let [low, high, cross] = [0, 0, 0];
  for (let i = 0, n = radii.length; i < n; i++) {
    const square = form[i * n + i] * radii[i] * radii[i];
    if (square < 0) low += square;
    else high += square;
    for (let j = 0; j < i; j++) cross += 2 * Math.abs(form[i * n + j]) * radii[i] * radii[j];
  }
  return [low - cross, high + cross];
}

/** The relaxation in z = d / radii, with e over `limit` and each q_k over the range that its quadratic term allows. */
interface Relaxation extends NormProgram {
  /** Of the range of each quadratic term: half its length, and its middle in that unit. */
  widths: number[];
  middles: number[];
}

function relax(problem: Problem, { centre, radii }: Box, limit: number): Relaxation {
  const ranges = problem.curvatures.map((form) => quadraticRange(form, radii));
  const widths = ranges.map(([low, high]) => (high - low) / 2 + MARGIN);
  const middles = ranges.map(([low, high], k) => (high + low) / 2 / widths[k]);
  const given = [...problem.error.rows, ...problem.conditions.jacobian(centre)];
  const [measured, n] = [problem.error.rows.length, radii.length];
  const [memory, offset] = [new Float64Array(given.length * n), new Float64Array(given.length)];
  offset.set(errorAt(problem.error, centre));
  offset.set(problem.conditions.values(centre), measured);
  const rows = given.map((row, i) => {
    const unit = i < measured ? limit : widths[i - measured];
    offset[i] = offset[i] / unit + (i < measured ? 0 : middles[i - measured]);
    for (let j = 0; j < n; j++) memory[i * n + j] = (row[j] * radii[j]) / unit;
    return memory.subarray(i * n, (i + 1) * n);
  });
  return { norm: problem.norm, measured, offset, rows, widths, middles };
}

/** For multipliers of the relaxation's rows: y'e(u) / limit lies in `low` .. `high` plus slopes'z, and |y|* is `size`. */
function combine(
  { curvatures }: Problem,
  { norm, measured, offset, rows, widths, middles }: Relaxation,
  radii: Float64Array,
  multipliers: Float64Array,
): { low: number; high: number; slopes: number[]; size: number } {
  const n = radii.length;
  const slopes = Array.from(radii, () => 0);
  const form = (forms[n] ??= new Float64Array(n * n)).fill(0);
  let [constant, margin] = [0, 0];
  for (let i = 0; i < rows.length; i++) {
    const [weight, row] = [multipliers[i], rows[i]];
    constant += weight * offset[i];
    for (let j = 0; j < n; j++) slopes[j] += weight * row[j];
    if (i < measured) continue;
    const [l, own] = [weight / widths[i - measured], curvatures[i - measured]];
    constant -= weight * middles[i - measured];
    margin += MARGIN * Math.abs(l);
    for (let j = 0; j < n; j++) for (let at = j * n; at <= j * n + j; at++) form[at] += l * own[at];
  }
  const [low, high] = quadraticRange(form, radii);
  const size = dualNormOf(norm, multipliers.subarray(0, measured)) * (1 + MARGIN);
  return { low: constant + low - margin, high: constant + high + margin, slopes, size };
}

/** Scratch memory, by the number of unknowns. */
const forms: (Float64Array | undefined)[] = [];

/** No orthonormal pair in the box has a smaller objective. The work stops once `limit` is reached, or is out of reach. */
export function lowerBound(problem: Problem, box: Box, limit: number): number {
  const relaxation = relax(problem, box, limit);
  const { norm, measured } = relaxation;
  let bound = 0;
  solveNormProgram(relaxation, MAX_STEPS, ({ multipliers, values, gap }) => {
    const { low, slopes, size } = combine(problem, relaxation, box.radii, multipliers);
    const proved = (low - normOf("l1", slopes)) / size;
    if (proved > bound) bound = proved;
    const feasible = normOf("linf", values.subarray(measured)) <= 1;
    return bound >= 1 || (feasible && gap < 0.3 && normOf(norm, values.subarray(0, measured)) < 1 - gap);
  });
  return bound * limit;
}

/** The part of the box that can hold a pair with an objective up to `limit`; undefined if none can. */
export function shrinkBox(problem: Problem, box: Box, limit: number): Box | undefined {
  const relaxation = relax(problem, box, limit);
  const { norm, measured, rows } = relaxation;
  const n = box.radii.length;
  // These weights make a sum of squares stand for the norm: an error spread evenly over its rows is of about size 1.
  const evenly = { l1: measured / 4, l2: 1, linf: 2 / measured }[norm];
  const gram = Array.from({ length: n }, (_, j) =>
    Array.from({ length: j + 1 }, (_entry, k): number => Number(j === k)),
  );
  rows.forEach((row, i) => {
    for (let j = 0; j < n; j++) {
      const [line, factor] = [gram[j], (i < measured ? evenly : 1) * row[j]];
      for (let k = 0; k <= j; k++) line[k] += factor * row[k];
    }
  });
  const [from, to] = [-1, 1].map((end) => Array.from(box.radii, () => end));
  const multipliers = new Float64Array(rows.length);
  for (let i = 0; i < n; i++) {
    const column = solvePositiveDefinite(
      gram,
      from.map((_, j) => Number(i === j)),
    );
    if (!column) continue;
    for (let r = 0; r < rows.length; r++) multipliers[r] = (r < measured ? evenly : 1) * dot(rows[r], column);
    const { low, high, slopes, size } = combine(problem, relaxation, box.radii, multipliers);
    let [least, most] = [-size - high, size - low];
    for (let j = 0; j < n; j++) {
      if (j === i) continue;
      least -= Math.max(slopes[j] * from[j], slopes[j] * to[j]);
      most -= Math.min(slopes[j] * from[j], slopes[j] * to[j]);
    }
    if (!(slopes[i] > MARGIN)) continue;
    from[i] = Math.max(from[i], least / slopes[i] - MARGIN);
    to[i] = Math.min(to[i], most / slopes[i] + MARGIN);
    if (from[i] > to[i]) return undefined;
  }
  return {
    centre: box.centre.map((middle, i) => middle + (box.radii[i] * (from[i] + to[i])) / 2),
    radii: box.radii.map((radius, i) => (radius * (to[i] - from[i])) / 2),
  };
}
