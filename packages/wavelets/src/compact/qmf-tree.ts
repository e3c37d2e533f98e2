// Nomura, Morikawa and Yamane, "An Optimization of FIR Filter Banks for Subband Image Coding via Minimizing Cell Area".
import type { ProgressOptions } from "@subband/core";
import {
  checkNumber,
  minimizeConstrained,
  multistart,
  refuse,
  type Objective,
  type VectorFunction,
} from "@subband/core/internal";
import { sumOf } from "../measures/short-filters.js";
import {
  checkCoefficients,
  checkGoal,
  compactBank,
  type CompactBank,
  type CompactBankOptions,
  type Goal,
} from "./bank-cost.js";
import { checkStageLengths, MAX_STAGE_LENGTH, MAX_STAGES, partsOf, treeCost, treeFilters } from "./full-tree.js";
import { folded, mirrored, qmfHalf, squaredStageError } from "./linear-phase-qmf.js";

export interface QmfTreeOptions extends CompactBankOptions, ProgressOptions {
  /** The taps of 1 to 4 stages, input first; each even, 4 to 48. Default [30, 12, 8]. */
  length?: number | readonly number[];
  /** The rms by which each stage's overall response may miss 1, from 1e-4 to 1e-2. Default 1e-3. */
  reconstructionError?: number;
}

export interface QmfTreeStructure {
  /** The first half of each stage's lowpass, at a DC gain of 1. */
  stages: number[][];
  /** The rms by which each stage's overall response misses 1. */
  stageErrors: number[];
}

/** The stopband edges of the starting filters, over Nyquist. */
const START_EDGES = [0.55, 0.6, 0.7, 0.8, 0.9];
/** The search aims this share inside the limit, and may miss its aim by as much. */
const MARGIN = 1e-6;
/** A stage that misses by more is no QMF: its taps are in another scale or order. */
const MAX_GIVEN_ERROR = 0.05;

const stageErrorOf = (h: Float64Array): number => Math.sqrt(squaredStageError(h).value);

/** The first half of each stage's lowpass, if a start ends within the limits. */
function search(
  problem: Goal & ProgressOptions & { length: number[]; reconstructionError: number },
): Float64Array[] | undefined {
  const { length: lengths, reconstructionError: limit } = problem;
  const sizes = lengths.map((length) => length / 2);
  const cost = treeCost(problem, lengths);
  const objective: Objective = (x, gradient) => {
    const { value, gradients } = cost(partsOf(x, sizes).map(mirrored));
    partsOf(gradient, sizes).forEach((part, stage) => part.set(folded(gradients[stage]).map((slope) => 0.1 * slope)));
    return 0.1 * value;
  };
  const eachStage = (
    value: (h: Float64Array) => number,
    byTaps: (h: Float64Array) => Float64Array,
  ): VectorFunction => ({
    values: (x) => partsOf(x, sizes).map((half) => value(mirrored(half))),
    jacobian: (x) =>
      partsOf(x, sizes).map((half, stage) => {
        const row = new Float64Array(x.length);
        partsOf(row, sizes)[stage].set(folded(byTaps(mirrored(half))));
        return row;
      }),
  });
  const equalities = eachStage(
    (h) => sumOf(h) - Math.SQRT2,
    (h) => h.fill(1),
  );
  const inequalities = eachStage(
    (h) => stageErrorOf(h) - limit * (1 - MARGIN),
    (h) => {
      const { value, gradient } = squaredStageError(h);
      return gradient.map((slope) => slope / (2 * Math.sqrt(value) || 1));
    },
  );
  const best = multistart(
    ({ index, onProgress }) => {
      const start = lengths.flatMap((length) => [...qmfHalf(length, Math.PI * START_EDGES[index], 0.9)]);
      const options = { maxSteps: 1500, tolerance: 1e-11, onProgress };
      const found = minimizeConstrained({ objective, equalities, inequalities }, start, options);
      return found.violation <= limit * MARGIN ? found : undefined;
    },
    { starts: START_EDGES.length, seed: 0, onProgress: problem.onProgress },
  ).at(0);
  return best && partsOf(best.x, sizes);
}

/**
 * A tree of linear-phase two-band stages, as one bank of 2^stages bands in order of frequency. It reconstructs nearly,
 * not exactly. `coefficients` are the first half of each stage's lowpass, at a DC gain of 1.
 * @example qmfTree({ length: [12, 8] }).report.structure.stageErrors // 0.001, 0.001
 */
export function qmfTree(options: QmfTreeOptions = {}): CompactBank<QmfTreeStructure> {
  const goal = checkGoal(options);
  const lowpassOf = (half: number[]): Float64Array => mirrored(half).map((tap) => Math.SQRT2 * tap);
  const finish = (params: object, stages: number[][], warnings?: string[]): CompactBank<QmfTreeStructure> => {
    const lowpasses = stages.map(lowpassOf);
    const structure = { stages, stageErrors: lowpasses.map(stageErrorOf) };
    return compactBank("qmf-tree", { ...goal, ...params }, { filters: treeFilters(lowpasses), structure, warnings });
  };
  if (options.coefficients !== undefined) {
    const coefficients = checkCoefficients(options.coefficients, MAX_STAGES, [2, MAX_STAGE_LENGTH / 2]);
    coefficients.forEach((half, stage) => {
      if (stageErrorOf(lowpassOf(half)) <= MAX_GIVEN_ERROR) return;
      refuse(
        `coefficients[${stage}]`,
        "the first half of a QMF lowpass of DC gain 1, from its edge to its middle",
        half,
      );
    });
    return finish({ coefficients }, coefficients);
  }
  const settings = {
    length: checkStageLengths(options.length ?? [30, 12, 8]),
    reconstructionError: checkNumber("reconstructionError", options.reconstructionError ?? 1e-3, {
      min: 1e-4,
      max: 1e-2,
    }),
  };
  const halves = search({ ...goal, ...settings, onProgress: options.onProgress });
  if (halves)
    return finish(
      settings,
      halves.map((half) => Array.from(half, (tap) => tap / Math.SQRT2)),
    );
  const haar = settings.length.map((length) =>
    Array<number>(length / 2)
      .fill(0)
      .with(-1, 0.5),
  );
  const missed = `the search did not reach a reconstructionError of ${settings.reconstructionError}`;
  return finish(settings, haar, [`${missed}, so the stages are Haar's, which is exact; allow more, or change length`]);
}
