// Searches over the angles of a three-band bank. The unknowns are the pairs end to end, and then the rotation.
import type { ProgressOptions } from "@subband/core";
import {
  minimize,
  minimizeConstrained,
  minimizeScalar,
  minimizeSquares,
  multistart,
  progressBetween,
  withNumericGradient,
  type Objective,
  type VectorFunction,
} from "@subband/core/internal";
import { sobolevExponent } from "../measures/sobolev.js";
import { timeFrequencyProduct } from "../measures/wavelet-measures.js";
import { threeBandFilters } from "./three-band-orthogonal.js";

export interface AngleProblem extends ProgressOptions {
  length: number;
  moments: number;
  starts: number;
  seed: number;
}

interface Candidate {
  x: Float64Array;
  value: number;
}

const DRAWS_PER_START = 40;
const ROUGH_ITERATIONS = 4;
const ROTATIONS_TRIED = 12;
/** The product of a long cascade keeps about 8 digits, so its differences need a wide step. */
const WIDE_STEP = 2e-4;

const filtersAt = (x: Float64Array): Float64Array[] => threeBandFilters(x.subarray(0, -1), x[x.length - 1]);

const exponentAt = (x: Float64Array, moments: number): number => sobolevExponent(filtersAt(x)[0], 3, moments);

function waveletSum(x: Float64Array, iterations: number): number {
  const filters = filtersAt(x);
  return timeFrequencyProduct(filters, 1, iterations) + timeFrequencyProduct(filters, 2, iterations);
}

const firstMoments: VectorFunction = {
  values: (x) =>
    filtersAt(x)
      .slice(1)
      .map((h) => h.reduce((sum, tap, n) => sum + n * tap, 0)),
};

/** The nearest point with the moments asked for, if Gauss-Newton steps find one. */
function projected(x: Float64Array, moments: number): Float64Array | undefined {
  if (moments === 1) return x;
  const found = minimizeSquares(firstMoments, x, { maxSteps: 30, tolerance: 1e-14, damping: 1e-6, leastGain: 1e-4 });
  return found.residual < 1e-12 ? found.x : undefined;
}

function refine(
  objective: Objective,
  start: Float64Array,
  moments: number,
  { gain, ...progress }: ProgressOptions & { gain: number },
): Candidate | undefined {
  // Near a minimum, what is left to gain goes as the square of the gradient.
  if (moments === 1) return minimize(objective, start, { ...progress, maxSteps: 100, tolerance: Math.sqrt(gain) });
  const problem = { objective, equalities: firstMoments };
  const found = minimizeConstrained(problem, start, { ...progress, maxSteps: 100, tolerance: gain });
  const x = projected(found.x, moments);
  return x && { x, value: found.violation < 1e-6 ? found.value : objective(x, new Float64Array(x.length)) };
}

/** Refines the smoothest of many random banks: smoothness is cheap to measure, and goes with good localisation. */
function refineSmoothest(objective: Objective, problem: AngleProblem, gain: number): Candidate[] {
  const { length, moments, starts, seed } = problem;
  const drawn = multistart(
    ({ random }) => {
      const x = projected(
        new Float64Array((2 * length) / 3 - 1).map(() => Math.PI * random.uniform()),
        moments,
      );
      return x && { x, value: -exponentAt(x, moments) };
    },
    { starts: DRAWS_PER_START * starts, seed, ...progressBetween(problem, 0, 0.2) },
  );
  return multistart(({ index, onProgress }) => refine(objective, drawn[index].x, moments, { gain, onProgress }), {
    starts: Math.min(starts, drawn.length),
    seed,
    ...progressBetween(problem, 0.2, 1),
  });
}

/** The unknowns of least wavelet sum; undefined if no start could be given the moments. */
export function bestLocalised(problem: AngleProblem, iterations: number): Float64Array | undefined {
  const logSum = (count: number): Objective => withNumericGradient((x) => Math.log(waveletSum(x, count)), WIDE_STEP);
  const rough = refineSmoothest(logSum(ROUGH_ITERATIONS), { ...problem, ...progressBetween(problem, 0, 0.5) }, 1e-8);
  // Reversed and reordered copies of one bank tie, and would crowd out the runner-up.
  const distinct = rough.filter(({ value }, i) => i === 0 || value - rough[i - 1].value > 1e-5).slice(0, 2);
  return multistart(
    ({ index, onProgress }) =>
      refine(logSum(iterations), distinct[index].x, problem.moments, { gain: 1e-7, onProgress }),
    { starts: distinct.length, seed: problem.seed, ...progressBetween(problem, 0.5, 1) },
  ).at(0)?.x;
}

/** The pairs of greatest Sobolev exponent; undefined if no start could be given the moments. */
export function smoothest(problem: AngleProblem): Float64Array | undefined {
  // One moment caps the exponent at 1, so banks that happen to have two are searched as well.
  const orders = problem.moments === 1 ? [1, 2] : [2];
  const found = orders.flatMap((moments, stage) => {
    const progress = progressBetween(problem, stage / orders.length, (stage + 1) / orders.length);
    const objective = withNumericGradient((x) => -exponentAt(x, moments));
    return refineSmoothest(objective, { ...problem, moments, ...progress }, 1e-12);
  });
  return found
    .sort((a, b) => a.value - b.value)
    .at(0)
    ?.x.slice(0, -1);
}

/** The rotation of least wavelet sum. A quarter turn only exchanges the wavelets. */
export function bestRotation(angles: ArrayLike<number>, iterations: number): number {
  const sumAt = (rotation: number): number => waveletSum(Float64Array.of(...Array.from(angles), rotation), iterations);
  const step = Math.PI / 2 / ROTATIONS_TRIED;
  const sums = Array.from({ length: ROTATIONS_TRIED }, (_, i) => sumAt(i * step));
  const nearest = step * sums.indexOf(Math.min(...sums));
  return minimizeScalar(sumAt, nearest - step, nearest + step, 1e-5).x;
}
