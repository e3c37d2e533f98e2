// The problem of Wang and Zhang, "A Globally Optimal Bilinear Programming Approach to the Design of Approximate Hilbert
// Pairs of Orthonormal Wavelet Bases", with a tighter relaxation than theirs.
import { ParameterError, type ProgressOptions } from "@subband/core";
import { checkChoice, checkInteger, checkNumber, progressBetween } from "@subband/core/internal";
import { orthonormalTree, pairDesign, type PairDesign } from "../dual-tree/pair-design.js";
import { checkEvenLength } from "../orthogonal/bernstein-orthogonal.js";
import { earlierTwin, filtersAt } from "../hilbert-pairs/orthonormal-family.js";
import { branchAndBound } from "./branch-and-bound.js";
import { searchLocally } from "./local-search.js";
import { NORMS, problemOf, type Norm } from "./problem.js";

export const PAIR_SEARCHES = ["multistart", "certified"] as const;

export interface HilbertPairOptimalOptions extends ProgressOptions {
  /** Even, 6 to 14. Default 8. */
  length?: number;
  /** Vanishing moments, 1 to length / 2 - 1. Default 2. */
  moments?: number;
  /** Of the error H(w) exp(-jw/2) - G(w). Default "l2". */
  norm?: Norm;
  /** Frequencies from -pi to pi: even, twice the length to 400. Default 50. */
  gridPoints?: number;
  /** 1 to 10000. Default 500. */
  starts?: number;
  seed?: number;
  /** "certified" follows the multistart (default) with branch and bound. */
  search?: (typeof PAIR_SEARCHES)[number];
  /** The share by which a certified result may lie above the optimum, 0.001 to 0.5. Default 0.01. */
  gap?: number;
  /** Of branch and bound, in seconds. Default 120. */
  timeLimit?: number;
}

export interface OptimalPairReport {
  objective: number;
  /** True only if branch and bound left no box open. */
  certified: boolean;
  /** After branch and bound: no pair has a smaller objective. */
  lowerBound?: number;
  /** 1 - lowerBound / objective. */
  gap?: number;
  boxes?: number;
}

/**
 * The orthonormal pair of a given length that comes closest to a half-sample delay, with a proof if you ask for one.
 * @example hilbertPairOptimal({ search: "certified" }).report // objective 0.03316, certified true
 */
export function hilbertPairOptimal(options: HilbertPairOptimalOptions = {}): PairDesign<OptimalPairReport> {
  const length = checkEvenLength("length", options.length ?? 8, 6, 14);
  const params = {
    length,
    moments: checkInteger("moments", options.moments ?? 2, { min: 1, max: length / 2 - 1 }),
    norm: checkChoice("norm", options.norm ?? "l2", NORMS),
    gridPoints: checkEvenLength("gridPoints", options.gridPoints ?? 50, 2 * length, 400),
    starts: checkInteger("starts", options.starts ?? 500, { min: 1, max: 10000 }),
    seed: options.seed ?? 0,
    search: checkChoice("search", options.search ?? "multistart", PAIR_SEARCHES),
    gap: checkNumber("gap", options.gap ?? 0.01, { min: 1e-3, max: 0.5 }),
    timeLimit: checkNumber("timeLimit", options.timeLimit ?? 120, { above: 0 }),
  };
  const problem = problemOf(length, params.moments, params.norm, params.gridPoints);
  const share = params.search === "certified" ? 0.1 : 1;
  const found = searchLocally(problem, { ...params, ...progressBetween(options, 0, share) });
  if (!found)
    throw new ParameterError("starts", `none of ${params.starts} starts reached an orthonormal pair; try more`);
  const proof =
    share < 1 ? branchAndBound(problem, found, { ...params, ...progressBetween(options, share, 1) }) : undefined;
  const { u, value: objective } = proof?.best ?? found;
  const gap = 1 - (proof?.lowerBound ?? 0) / objective;
  const report = {
    objective,
    certified: proof?.closed ?? false,
    ...(proof && { lowerBound: proof.lowerBound, gap: proof.closed ? params.gap : gap, boxes: proof.boxes }),
  };
  const warnings =
    proof?.closed === false
      ? [
          `not certified: the search stopped after ${proof.boxes} boxes, with a gap of ${gap.toPrecision(2)} where ${params.gap} was asked for; raise timeLimit or gap`,
        ]
      : [];
  // In l2 a pair and its mirror tie, and rounding must not choose between them.
  const trees = filtersAt(problem.family, params.norm === "l2" ? earlierTwin(problem.family, u) : u).map((lowpass) =>
    orthonormalTree(lowpass),
  );
  return pairDesign("hilbert-pair-optimal", params, trees, report, { warnings });
}
