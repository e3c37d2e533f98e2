// Nomura, Morikawa and Yamane, "An Optimization of FIR Filter Banks for Subband Image Coding via Minimizing Cell Area".
import type { ProgressOptions } from "@subband/core";
import { minimize, multistart, spectralFactor, type Objective } from "@subband/core/internal";
import { sumOf } from "../measures/short-filters.js";
import { daubechiesZeros } from "../orthogonal/bernstein-orthogonal.js";
import { angleChart, angleGradient, anglesOfLowpass, lowpassOfAngles } from "../orthogonal/rotations.js";
import { checkSearch, checkSwitch, type SearchOptions } from "../orthogonal/search-options.js";
import {
  checkCoefficients,
  checkGoal,
  compactBank,
  type CompactBank,
  type CompactBankOptions,
  type Goal,
} from "./bank-cost.js";
import { checkStageLengths, MAX_STAGE_LENGTH, MAX_STAGES, partsOf, treeCost, treeFilters } from "./full-tree.js";

export interface LatticeTreeOptions extends CompactBankOptions, SearchOptions {
  /** The taps of 1 to 4 stages, input first; each even, 4 to 48. Default [30, 30, 18]. */
  length?: number | readonly number[];
  /** Keeps a constant out of all bands but the first. Default true. */
  zeroDc?: boolean;
}

interface LatticeProblem extends Goal, ProgressOptions {
  length: number[];
  zeroDc: boolean;
  starts: number;
  seed: number;
}

/** Each stage's lattice coefficients. */
function search(problem: LatticeProblem): number[][] {
  const chart = angleChart(problem.zeroDc);
  const sizes = problem.length.map((length) => length / 2 - (problem.zeroDc ? 1 : 0));
  const cost = treeCost(problem, problem.length);
  const objective: Objective = (x, gradient) => {
    const angles = partsOf(x, sizes).map(chart.angles);
    const lowpasses = angles.map(lowpassOfAngles);
    const { value, gradients } = cost(lowpasses);
    partsOf(gradient, sizes).forEach((part, stage) =>
      part.set(chart.gradient(angleGradient(angles[stage], lowpasses[stage], gradients[stage]))),
    );
    return value;
  };
  const daubechies = problem.length.flatMap((length) => [
    ...chart.free(anglesOfLowpass(spectralFactor(daubechiesZeros(length)))),
  ]);
  const maxSteps = Math.max(...problem.length) > 32 ? 600 : 300;
  const [best] = multistart(({ index, random, onProgress }) => {
    const start = index === 0 ? daubechies : daubechies.map(() => Math.PI * (2 * random.uniform() - 1));
    return minimize(objective, start, { maxSteps, tolerance: 1e-7, onProgress });
  }, problem);
  return partsOf(best.x, sizes).map((free) => Array.from(chart.angles(free), (angle) => -Math.tan(angle)));
}

function lowpassOf(alphas: number[]): Float64Array {
  const h = lowpassOfAngles(alphas.map((alpha) => -Math.atan(alpha)));
  return sumOf(h) < 0 ? h.map((tap) => -tap) : h;
}

/**
 * An orthonormal tree of two-band lattices, as one bank of 2^stages bands in order of frequency. `coefficients` are
 * each stage's alphas. `starts` is 1 to 1000, by default 16.
 * @example latticeTree({ length: [8, 8] }).analysis.length // 4
 */
export function latticeTree(options: LatticeTreeOptions = {}): CompactBank<{ stages: number[][] }> {
  const goal = checkGoal(options);
  const finish = (params: object, stages: number[][]): CompactBank<{ stages: number[][] }> =>
    compactBank(
      "lattice-tree",
      { ...goal, ...params },
      { filters: treeFilters(stages.map(lowpassOf)), structure: { stages } },
    );
  if (options.coefficients !== undefined) {
    const coefficients = checkCoefficients(options.coefficients, MAX_STAGES, [2, MAX_STAGE_LENGTH / 2]);
    return finish({ coefficients }, coefficients);
  }
  const settings = {
    length: checkStageLengths(options.length ?? [30, 30, 18]),
    zeroDc: checkSwitch("zeroDc", options.zeroDc ?? true),
    ...checkSearch(options, { usual: 16 }),
  };
  return finish(settings, search({ ...goal, ...settings, onProgress: options.onProgress }));
}
