import { ParameterError, type BankDesign, type Designed } from "@subband/core";
import { checkChoice, checkInteger, checkList, designRecord, isList, refuse } from "@subband/core/internal";
import { checkPeakFraction } from "../measures/roughness.js";
import { checkSearch, type SearchOptions } from "../orthogonal/search-options.js";
import { bestLocalised, bestRotation, smoothest } from "./angle-search.js";
import { leastRough, type RoughnessMap } from "./roughness-map.js";
import { DEFAULT_ITERATIONS, threeBandBank, type ThreeBandReport } from "./three-band-orthogonal.js";

export const THREE_BAND_OBJECTIVES = ["time-frequency", "sobolev", "roughness"] as const;

export interface ThreeBandOptimalOptions extends SearchOptions {
  /** 6 (the default), 9 or 12. */
  length?: number;
  /** The vanishing moments imposed on both wavelets: 1 (the default) or 2. */
  moments?: number;
  /** Default "time-frequency". "roughness" needs 6 taps and 1 moment. */
  objective?: (typeof THREE_BAND_OBJECTIVES)[number];
  /** Of the cascade, 4 to 9. Default 8, or 6 for "roughness". */
  iterations?: number;
  /** For "roughness": of curvature, peak curvature and extrema, or "auto". Default [0.09, 0.9, 0.01]. */
  weights?: readonly number[] | "auto";
  /** For "roughness": the share of the second differences in the peak curvature. Default 0.05. */
  peakFraction?: number;
}

export interface ThreeBandOptimalReport extends ThreeBandReport {
  /** For "roughness": the weights used. */
  weights?: number[];
  /** For "roughness": the cost and the Sobolev exponent over the grid of angles. */
  map?: RoughnessMap;
}

function checkWeights(weights: unknown = [0.09, 0.9, 0.01]): number[] | "auto" {
  if (weights === "auto") return weights;
  const list = isList(weights) && weights.length === 3 ? checkList("weights", weights, { min: 0 }) : [];
  return list.some((weight) => weight > 0)
    ? list
    : refuse("weights", 'three numbers that are not all 0, or "auto"', weights);
}

/**
 * The three-band bank whose wavelets are best localised, or whose scaling function is smoothest. `starts` is 1 to 200,
 * by default 25.
 * @example threeBandOptimal({ length: 9, moments: 2, objective: "sobolev" }).report.sobolev // 1.443
 */
export function threeBandOptimal(
  options: ThreeBandOptimalOptions = {},
): Designed<BankDesign<number[]>, ThreeBandOptimalReport> {
  const length =
    [6, 9, 12].find((taps) => taps === (options.length ?? 6)) ?? refuse("length", "6, 9 or 12", options.length);
  const moments = checkInteger("moments", options.moments ?? 1, { min: 1, max: 2 });
  const objective = checkChoice("objective", options.objective ?? "time-frequency", THREE_BAND_OBJECTIVES);
  const usual = objective === "roughness" ? 6 : DEFAULT_ITERATIONS;
  const iterations = checkInteger("iterations", options.iterations ?? usual, { min: 4, max: 9 });
  const settings = { length, moments, objective, iterations, ...checkSearch(options, { usual: 25, max: 200 }) };
  const costs = { weights: checkWeights(options.weights), peakFraction: checkPeakFraction(options.peakFraction) };
  const { onProgress } = options;

  if (objective === "roughness") {
    if (length !== 6) refuse("length", "6 with the objective roughness", length);
    if (moments !== 1) refuse("moments", "1 with the objective roughness", moments);
    const { angles, ...grid } = leastRough({ ...costs, iterations, onProgress });
    const { bank, report } = threeBandBank(angles, bestRotation(angles, iterations), iterations);
    return { ...bank, ...designRecord("three-band-optimal", { ...settings, ...costs }, { ...report, ...grid }) };
  }
  const problem = { ...settings, onProgress };
  const found = objective === "sobolev" ? smoothest(problem) : bestLocalised(problem, iterations);
  if (!found)
    throw new ParameterError("starts", `none of ${settings.starts} starts led to a bank of 2 moments; use more`);
  const angles = found.subarray(0, (2 * length) / 3 - 2);
  const { bank, report } = threeBandBank(
    angles,
    found.at(angles.length) ?? bestRotation(angles, iterations),
    iterations,
  );
  return { ...bank, ...designRecord("three-band-optimal", settings, report) };
}
