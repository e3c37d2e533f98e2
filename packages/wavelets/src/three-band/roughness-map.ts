// The grid search of Nawal (2013) for the smoothest-looking scaling function of 6 taps.
import type { ProgressOptions } from "@subband/core";
import { largest, nest } from "@subband/core/internal";
import { cascade } from "../measures/cascade.js";
import { roughnessOf } from "../measures/roughness.js";
import { sobolevExponent } from "../measures/sobolev.js";
import { threeBandFilters } from "./three-band-orthogonal.js";

/** Entry [i][j] is at the angles a = i pi / 150, b = j pi / 150. */
export interface RoughnessMap {
  cost: number[][];
  sobolev: number[][];
}

interface RoughnessProblem extends ProgressOptions {
  weights: number[] | "auto";
  iterations: number;
  peakFraction: number;
}

const SIDE = 150;
const WEIGHT_STEPS = 100;

const anglesAt = (cell: number): number[] => [Math.floor(cell / SIDE), cell % SIDE].map((i) => (i * Math.PI) / SIDE);

/** From 1, without gaps. Values that differ by rounding alone, as those of a filter and its reverse do, share a rank. */
function ranksOf(values: Float64Array): Int32Array {
  const order = Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  const ranks = new Int32Array(values.length);
  order.forEach((cell, i) => {
    ranks[cell] = i === 0 ? 1 : ranks[order[i - 1]] + (values[cell] - values[order[i - 1]] > 1e-12 ? 1 : 0);
  });
  return ranks;
}

function leastCell([first, second, third]: Float64Array[], [a, b, c]: number[]): number {
  let [best, least] = [0, Infinity];
  for (let cell = 0; cell < first.length; cell++) {
    const cost = a * first[cell] + b * second[cell] + c * third[cell];
    if (cost < least) [best, least] = [cell, cost];
  }
  return best;
}

/** The first positive weights, in hundredths that sum to 1, whose winner has the least sum of its three ranks. */
function automaticWeights(costs: Float64Array[]): number[] {
  const ranks = costs.map(ranksOf);
  let best = { weights: [1, 1, 1], rankSum: Infinity };
  for (let first = 1; first < WEIGHT_STEPS; first++) {
    for (let second = 1; first + second < WEIGHT_STEPS; second++) {
      const weights = [first, second, WEIGHT_STEPS - first - second].map((steps) => steps / WEIGHT_STEPS);
      const cell = leastCell(costs, weights);
      const rankSum = ranks.reduce((sum, rank) => sum + rank[cell], 0);
      if (rankSum < best.rankSum) best = { weights, rankSum };
    }
  }
  return best.weights;
}

export function leastRough(problem: RoughnessProblem): { angles: number[]; weights: number[]; map: RoughnessMap } {
  const [sobolev, ...measures] = Array.from({ length: 4 }, () => new Float64Array(SIDE * SIDE));
  for (let cell = 0; cell < sobolev.length; cell++) {
    if (cell % SIDE === 0) problem.onProgress?.(cell / sobolev.length);
    const lowpass = { re: threeBandFilters(anglesAt(cell), 0)[0] };
    const found = roughnessOf(cascade(lowpass, lowpass, 3, problem.iterations).re, problem.peakFraction);
    [found.curvature, found.peakCurvature, found.extrema].forEach((value, i) => (measures[i][cell] = value));
    sobolev[cell] = sobolevExponent(lowpass.re, 3, 1);
  }
  const costs = measures.map((values) => {
    const top = largest(values);
    return values.map((value) => value / top);
  });
  const weights = problem.weights === "auto" ? automaticWeights(costs) : problem.weights;
  const cost = sobolev.map((_, cell) => weights.reduce((sum, weight, i) => sum + weight * costs[i][cell], 0));
  const grid = (values: Float64Array): number[][] => nest(values, [SIDE, SIDE]) as number[][];
  return { angles: anglesAt(leastCell(costs, weights)), weights, map: { cost: grid(cost), sobolev: grid(sobolev) } };
}
