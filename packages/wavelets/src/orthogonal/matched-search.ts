// The search of optimal-orthogonal. It runs over lattice angles, so that every trial is orthonormal.
import type { ProgressOptions } from "@subband/core";
import {
  addScaled,
  chosenFactor,
  complex,
  dot,
  minimize,
  minimizeConstrained,
  minimizeSquares,
  multistart,
  polynomialRoots,
  spectralFactor,
  tapsFromZeros,
  zeroGroups,
  type Objective,
  type VectorFunction,
} from "@subband/core/internal";
import { highpassOf, sumOf, timeMoments } from "../measures/short-filters.js";
import {
  aliasingEnergy,
  asymmetry,
  crossCorrelation,
  lowVariance,
  stepError,
  type Term,
} from "../measures/two-band-terms.js";
import { daubechiesZeros } from "./bernstein-orthogonal.js";
import { angleChart, angleGradient, anglesOfLowpass, lowpassOfAngles } from "./rotations.js";

export interface MatchedWeights {
  compactionWeight: number;
  aliasingWeight: number;
  stepWeight: number;
  symmetryWeight: number;
}

interface MatchedProblem extends MatchedWeights, ProgressOptions {
  length: number;
  zeroMeanHighpass: boolean;
  uncorrelated: boolean;
  starts: number;
  seed: number;
}

const MAX_STEPS = 1000;
const UNCORRELATED = 1e-8;
/** Zeros that belong on the unit circle come out this far from it. */
const NEAR_CIRCLE = 1.0001;

/** -J, which is to be least. */
export function matchedCost(weights: MatchedWeights): Term {
  const terms: [Term, number][] = [
    [lowVariance, -weights.compactionWeight],
    [aliasingEnergy, weights.aliasingWeight],
    [stepError, weights.stepWeight],
    [asymmetry, weights.symmetryWeight],
  ];
  return (h, r) => {
    let [value, gradient]: [number, Float64Array] = [0, new Float64Array(h.length)];
    for (const [term, weight] of terms) {
      if (weight === 0) continue;
      const part = term(h, r);
      [value, gradient] = [value + weight * part.value, addScaled(gradient, weight, part.gradient)];
    }
    return { value, gradient };
  };
}

function minimumPhaseOf(h: Float64Array): Float64Array {
  const zeros = polynomialRoots(h);
  const outer = zeros.filter((zero) => complex.abs(zero) > NEAR_CIRCLE);
  const { re } = tapsFromZeros(
    zeros.filter((zero) => !outer.includes(zero)),
    outer,
  );
  const scale = (sumOf(re) < 0 ? -1 : 1) / Math.sqrt(dot(re, re));
  return h.map((_, n) => scale * (re.at(n) ?? 0));
}

/** The lattice angles of the best lowpass found, for the source's lags `r`. */
export function searchMatched(problem: MatchedProblem, r: Float64Array): Float64Array {
  const { length, uncorrelated, compactionWeight, aliasingWeight, stepWeight, symmetryWeight } = problem;
  const chart = angleChart(problem.zeroMeanHighpass);
  const lowpassAt = (x: Float64Array): Float64Array => lowpassOfAngles(chart.angles(x));
  const unknownsOf = (h: Float64Array): Float64Array => chart.free(anglesOfLowpass(h));
  const overAngles =
    (term: Term, scale: number): Objective =>
    (x, gradient) => {
      const h = lowpassAt(x);
      const found = term(h, r);
      gradient.set(chart.gradient(angleGradient(chart.angles(x), h, found.gradient)).map((slope) => slope / scale));
      return found.value / scale;
    };
  const zeros = daubechiesZeros(length);
  const daubechies = spectralFactor(zeros).map((tap) => Math.SQRT2 * tap);
  // All that compaction and aliasing can still gain is of the size of the high band's variance.
  const remaining = Math.max(1e-12, lowVariance(highpassOf(daubechies), r).value);
  const objective = overAngles(
    matchedCost(problem),
    (compactionWeight + aliasingWeight) * remaining + stepWeight + symmetryWeight,
  );
  const correlation = overAngles(crossCorrelation, 1);
  const equalities: VectorFunction = {
    values: (x) => [crossCorrelation(lowpassAt(x), r).value],
    jacobian(x) {
      const row = new Float64Array(x.length);
      correlation(x, row);
      return [row];
    },
  };
  const valueAt = (x: Float64Array): number => objective(x, new Float64Array(x.length));
  const refine = (start: Float64Array, progress: ProgressOptions = {}): Float64Array => {
    if (!uncorrelated) return minimize(objective, start, { ...progress, maxSteps: MAX_STEPS }).x;
    const { x } = minimizeConstrained({ objective, equalities }, start, {
      ...progress,
      maxSteps: MAX_STEPS,
      tolerance: 1e-12,
    });
    return minimizeSquares(equalities, x, { damping: 1e-12 }).x;
  };

  const magnitudeOnly = stepWeight === 0 && symmetryWeight === 0 && !uncorrelated;
  const factors = 2 ** zeroGroups(zeros.zeros).length;
  const fromFactors = magnitudeOnly ? 1 : Math.min(factors, problem.starts >> 1);
  // Aliasing alone does not say which frequencies the low band is to hold; the start from Daubechies' filter does.
  const starts = magnitudeOnly && compactionWeight === 0 ? 1 : problem.starts;
  const found = multistart(
    ({ index, random, onProgress }) => {
      const choice = Math.floor((index * factors) / fromFactors);
      const start =
        index < fromFactors
          ? unknownsOf(chosenFactor(zeros, (group) => ((choice >> group) & 1) === 1))
          : chart.free(new Float64Array(length / 2).map(() => Math.PI * (2 * random.uniform() - 1)));
      const x = refine(start, { onProgress });
      // Only the step error minds the sign, and half a turn of one angle changes nothing else.
      if (sumOf(lowpassAt(x)) < 0) x[0] += Math.PI;
      return uncorrelated && !(Math.abs(equalities.values(x)[0]) < UNCORRELATED) ? undefined : { x, value: valueAt(x) };
    },
    { ...problem, starts },
  );
  // The centred Haar pair is always uncorrelated, and a search can miss it.
  const haar = unknownsOf(new Float64Array(length).fill(Math.SQRT1_2, length / 2 - 1, length / 2 + 1));
  const best = found.length > 0 && found[0].value < valueAt(haar) ? found[0].x : haar;
  const h = lowpassAt(best);
  if (magnitudeOnly) return chart.angles(refine(unknownsOf(minimumPhaseOf(h))));
  const late = stepWeight === 0 && timeMoments(h).centroid > (length - 1) / 2 + 1e-9;
  // Reversal in time negates every angle, and adds a quarter turn to the last.
  return chart.angles(best).map((angle, i) => (!late ? angle : i === length / 2 - 1 ? Math.PI / 2 - angle : -angle));
}
