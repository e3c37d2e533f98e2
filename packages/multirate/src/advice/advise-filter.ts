import { ParameterError } from "@subband/core";
import { butterworth, chebyshev1, chebyshev2, elliptic } from "@subband/design";
import { byHalfband, byMthBand } from "./band-methods.js";
import { byInterpolatedMaxflat, byMaxflat } from "./flat-methods.js";
import { byEquiripple, byMinimumPhase, byMultiplierless, byRecursion, byWindow } from "./general-methods.js";
import { checkNeed, tidy, Unmet, type AdviseFilterOptions, type Need } from "./need.js";
import type { Proposal } from "./proposal.js";
import { byInterpolation, byStages } from "./staged-methods.js";
import { measure, meets, passbandDelay, shortfall } from "./verify.js";

/** `multiplications` and `adds` are for each input sample. All else is measured on `design`. */
export interface FilterCandidate extends Proposal {
  method: string;
  /** The largest group delay in the passband, in input samples. */
  delay: number;
  /** Peak to peak. */
  rippleDb: number;
  attenuationDb: number;
  phase: "linear" | "minimum";
}

export interface FilterAdvice {
  /** Best first. Each meets the need. */
  candidates: FilterCandidate[];
  rejected: { method: string; reason: string }[];
}

type Method = [name: string, phase: FilterCandidate["phase"], propose: (need: Need) => Proposal];

/** Of two that rank alike, the earlier wins. */
const METHODS: Method[] = [
  ["equiripple", "linear", byEquiripple],
  ["half-band", "linear", byHalfband],
  ["mth-band", "linear", byMthBand],
  ["window", "linear", byWindow],
  ["multistage", "linear", byStages],
  ["interpolated", "linear", byInterpolation],
  ["maxflat", "linear", byMaxflat],
  ["interpolated-maxflat", "linear", byInterpolatedMaxflat],
  ["multiplierless", "linear", byMultiplierless],
  ["minimum-phase", "minimum", byMinimumPhase],
  ["elliptic", "minimum", (need) => byRecursion(elliptic, need)],
  ["chebyshev2", "minimum", (need) => byRecursion(chebyshev2, need)],
  ["chebyshev1", "minimum", (need) => byRecursion(chebyshev1, need)],
  ["butterworth", "minimum", (need) => byRecursion(butterworth, need)],
];

function candidateOf([method, phase, propose]: Method, need: Need): FilterCandidate {
  if (need.linearPhase && phase !== "linear") throw new Unmet("its phase is not linear");
  const { design, structure, multiplications, adds, ...parts } = propose(need);
  if (!meets(design, need)) throw shortfall(design, need);
  const delay =
    (phase === "linear" && design.kind === "fir" ? (design.taps.length - 1) / 2 : passbandDelay(design, need)) /
    need.up;
  if (delay > need.maxDelay)
    throw new Unmet(`its delay is ${tidy(delay, 5)} samples, and maxDelay is ${need.maxDelay}`);
  const { rippleDb, attenuationDb } = measure(design, need);
  return { method, structure, multiplications, adds, delay, rippleDb, attenuationDb, phase, design, ...parts };
}

/**
 * Tries every design method on one need, sizes each to just meet it, measures the results and ranks them.
 * @example adviseFilter({ passband: 0.4, stopband: 0.6, down: 2, linearPhase: true }).candidates[0].method // "half-band"
 */
export function adviseFilter(options: AdviseFilterOptions): FilterAdvice {
  const need = checkNeed(options);
  const advice: FilterAdvice = { candidates: [], rejected: [] };
  METHODS.forEach((method, i) => {
    options.onProgress?.(i / METHODS.length);
    try {
      advice.candidates.push(candidateOf(method, need));
    } catch (error) {
      // The need has been checked, so a design that refuses it has met a limit of its own.
      if (!(error instanceof Unmet || error instanceof ParameterError)) throw error;
      advice.rejected.push({ method: method[0], reason: error.message });
    }
  });
  const cost = ({ multiplications, adds }: FilterCandidate): number => multiplications + adds;
  const first = (candidate: FilterCandidate): number =>
    ({ cost: cost(candidate), latency: candidate.delay, flatness: candidate.rippleDb })[need.prefer];
  advice.candidates.sort((a, b) => first(a) - first(b) || cost(a) - cost(b));
  return advice;
}
