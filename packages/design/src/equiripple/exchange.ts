// Parks and McClellan (1972): the Remez exchange for linear-phase filters, here on the continuous bands, not a grid.
import { amplitudeAt, termsOf } from "../fir/linear-phase.js";
import { alternating, extremaOf, thinned } from "./extrema.js";
import { firstReference } from "./first-reference.js";
import { levelled, levelledTaps, referenceOf, type Reference } from "./levelled.js";
import { problemOf, type Point, type Problem, type RemezOptions } from "./problem.js";

export interface Solution {
  taps: Float64Array;
  /** The largest weighted error, measured on the taps. */
  error: number;
  /** The same for each band. */
  bandErrors: number[];
  /** No filter of this length has a smaller error (de la Vallée Poussin). 0 if the taps prove nothing. */
  lowerBound: number;
  /** Whether the error is within 1% of that bound, or is no more than the rounding of the gains. */
  optimal: boolean;
  /** The weighted error that rounding the largest gain alone can make. */
  rounding: number;
  reference: Point[];
  iterations: number;
}

const MAX_ITERATIONS = 250;
const MAX_STALLS = 4;
const TOLERANCE = 1e-7;

const largest = (points: Point[]): number => points.reduce((top, { error }) => Math.max(top, Math.abs(error)), 0);

function measure(problem: Problem, reference: Reference, rounding: number, iterations: number): Solution | undefined {
  const taps = levelledTaps(problem, reference);
  const errorAt = (p: Point): number =>
    p.weight * (p.desired - amplitudeAt(taps, problem.antisymmetric, p.angle) / p.factor);
  const known = reference.points.map((point) => ({ ...point, error: errorAt(point) }));
  const peaks = extremaOf(problem, known, errorAt);
  const error = largest(peaks);
  if (!Number.isFinite(error)) return undefined;
  const proof = thinned(alternating(peaks, error / 2), known.length);
  const lowerBound =
    proof.length < known.length ? 0 : proof.reduce((low, p) => Math.min(low, Math.abs(p.error)), error);
  const bandErrors = problem.spans.map((_, band) => largest(peaks.filter((peak) => peak.band === band)));
  const optimal = error <= Math.max(1.01 * lowerBound, 16 * rounding);
  return { taps, error, bandErrors, lowerBound, optimal, rounding, reference: known, iterations };
}

/** The best filter that the exchange reaches; undefined if it reaches none. */
export function solve({ length, bands, antisymmetric = false, onProgress }: RemezOptions): Solution | undefined {
  const problem = problemOf({ length, antisymmetric }, bands);
  const count = termsOf(problem) + 1;
  let points = firstReference(problem, count);
  if (!points) return undefined;
  const rounding = Number.EPSILON * points.reduce((top, p) => Math.max(top, Math.abs(p.weight * p.desired)), 0);
  let best: { reference: Reference; error: number } | undefined;
  let [iterations, stalls, highest] = [0, 0, 0];
  while (iterations < MAX_ITERATIONS && stalls < MAX_STALLS && points.length === count) {
    onProgress?.(iterations / (iterations + 6));
    iterations++;
    const reference = referenceOf(points);
    const { level, at } = levelled(
      reference,
      Float64Array.from(points, (point) => point.desired),
    );
    if (!Number.isFinite(level)) break;
    // A level of exactly 0, as symmetry can give, would leave the reference without signs.
    const signed = level || Number.MIN_VALUE;
    const known: Point[] = points.map((point, i) => ({ ...point, error: i % 2 === 0 ? signed : -signed }));
    const peaks = extremaOf(problem, known, (p) => p.weight * (p.desired - at(p.x)));
    const [error, size] = [largest(peaks), Math.abs(signed)];
    if (!best || error < best.error) best = { reference, error };
    if (error - size <= TOLERANCE * size + 2 * rounding) break;
    // In exact arithmetic the level rises at every step.
    if (size > highest) highest = size;
    else stalls++;
    points = thinned(alternating(peaks, size), count);
  }
  return best && measure(problem, best.reference, rounding, iterations);
}
