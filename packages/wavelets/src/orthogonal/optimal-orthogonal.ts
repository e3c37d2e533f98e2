// Caglar, Liu and Akansu (1993), "Optimal PR-QMF Design for Subband Image Coding".
import { ParameterError, type BankDesign, type Designed } from "@subband/core";
import { checkNumber, designRecord } from "@subband/core/internal";
import { orthogonalBank } from "../banks/build-bank.js";
import { orthogonalityErrorOf } from "../measures/short-filters.js";
import { checkRho, sourceLags, type SourceOptions } from "../measures/source-model.js";
import { measureLowpass, type TwoBandMeasures } from "../measures/two-band-measures.js";
import { aliasingEnergy } from "../measures/two-band-terms.js";
import { checkEvenLength } from "./bernstein-orthogonal.js";
import { matchedCost, searchMatched, type MatchedWeights } from "./matched-search.js";
import { lowpassOfAngles } from "./rotations.js";
import { checkSearch, checkSwitch, type SearchOptions } from "./search-options.js";

export interface OptimalOrthogonalOptions extends SourceOptions, SearchOptions {
  /** Even, 4 to 24. Default 8. An `autocorrelation` needs as many lags, or 2 * length - 1 with `aliasingWeight`. */
  length?: number;
  /** Rewards the low band's variance. Default 1. */
  compactionWeight?: number;
  /** Penalises the energy that is aliased into the low band. Default 0. */
  aliasingWeight?: number;
  /** Penalises ringing at an edge. Default 0. */
  stepWeight?: number;
  /** Penalises asymmetry. Default 0. */
  symmetryWeight?: number;
  /** Keeps a constant out of the high band. Default true. */
  zeroMeanHighpass?: boolean;
  /** Makes the two bands uncorrelated. Default false. */
  uncorrelated?: boolean;
}

export interface OptimalOrthogonalReport extends Omit<TwoBandMeasures, "aliasingEnergy"> {
  /** The weighted sum that was maximised. */
  objective: number;
  /** Given 2 * length - 1 lags. */
  aliasingEnergy?: number;
  orthogonalityError: number;
  structure: { angles: number[] };
}

function checkWeights(options: OptimalOrthogonalOptions): MatchedWeights {
  const weight = (name: keyof MatchedWeights, usual = 0): number =>
    checkNumber(name, options[name] ?? usual, { min: 0 });
  const weights = {
    compactionWeight: weight("compactionWeight", 1),
    aliasingWeight: weight("aliasingWeight"),
    stepWeight: weight("stepWeight"),
    symmetryWeight: weight("symmetryWeight"),
  };
  if (Object.values(weights).some((value) => value > 0)) return weights;
  throw new ParameterError(
    "compactionWeight",
    `one of ${Object.keys(weights).join(", ")} must be above 0, but all are 0`,
  );
}

/**
 * The orthogonal two-band bank that suits a signal's statistics best. `starts` is 2 to 1000, by default 32.
 * @example optimalOrthogonal({ length: 8, rho: 0.95 }).report.codingGain // 3.8548
 */
export function optimalOrthogonal(
  options: OptimalOrthogonalOptions = {},
): Designed<BankDesign<number[]>, OptimalOrthogonalReport> {
  const length = checkEvenLength("length", options.length ?? 8, 4, 24);
  const settings = {
    length,
    ...checkWeights(options),
    zeroMeanHighpass: checkSwitch("zeroMeanHighpass", options.zeroMeanHighpass ?? true),
    uncorrelated: checkSwitch("uncorrelated", options.uncorrelated ?? false),
    ...checkSearch(options, { usual: 32, min: 2 }),
  };
  const { autocorrelation, onProgress } = options;
  const allLags = settings.aliasingWeight > 0 || (autocorrelation?.length ?? Infinity) >= 2 * length - 1;
  const r = sourceLags(options, allLags ? 2 * length - 1 : length);

  const angles = searchMatched({ ...settings, onProgress }, r);
  const h = lowpassOfAngles(angles);
  const report = {
    objective: -matchedCost(settings)(h, r).value,
    ...measureLowpass(h, r),
    ...(allLags && { aliasingEnergy: aliasingEnergy(h, r).value }),
    orthogonalityError: orthogonalityErrorOf(h),
    structure: { angles: Array.from(angles) },
  };
  const source = autocorrelation ? { autocorrelation: Array.from(r) } : { rho: checkRho(options.rho) };
  return { ...orthogonalBank(h), ...designRecord("optimal-orthogonal", { ...settings, ...source }, report) };
}
