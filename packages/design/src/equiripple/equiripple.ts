import { ParameterError, type Designed, type FirDesign, type ProgressOptions } from "@subband/core";
import { checkChoice, checkInteger, checkNumber, designRecord, nyquistOf, refuse } from "@subband/core/internal";
import { gainAt, gaugeOf, measureBands, type Band, type BandsReport } from "../response/measure-bands.js";
import {
  checkBands,
  checkForm,
  checkPerBand,
  forcedZero,
  overshootOf,
  type BandOptions,
  type BandSpecification,
} from "../specification/bands.js";
import { checkPassStop, refuseGiven, rounded, type PassStopOptions } from "../specification/edges.js";
import type { RemezBand, RemezOptions } from "./problem.js";
import { remez, type RemezResult } from "./remez.js";
import { estimateLength, MAX_EQUIRIPPLE_LENGTH, shortestRemez } from "./shortest.js";

export interface EquirippleOptions extends BandOptions, PassStopOptions, ProgressOptions {
  /** Without it, the shortest filter that meets the ripples. */
  length?: number;
  /** The largest error allowed in each band, as a gain; for a differentiator, as a fraction of the gain wanted. */
  ripples?: ArrayLike<number>;
  /** In place of `ripples`: the variation allowed in each passband, peak to peak. Default 0.1. */
  rippleDb?: number;
  /** In place of `ripples`: how far each stopband must lie below a gain of 1. Default 60. */
  attenuationDb?: number;
  /** Which lengths the search for the shortest may use. Default "any". */
  parity?: "any" | "odd" | "even";
  /** A limit on the gain between the bands, which is otherwise free. */
  maxGain?: number;
}

export interface EquirippleReport extends BandsReport {
  length: number;
  /** The largest weighted error. Weights made from ripples are their inverses, so at most 1 meets them. */
  error: number;
  /** No filter of this length can have a smaller weighted error. 0 where rounding hides the proof. */
  lowerBound: number;
  /** The highest gain outside the bands. */
  transitionPeak: number;
  iterations: number;
}

const isStopband = ({ gain, gainTo = 0 }: Band): boolean => gain === 0 && gainTo === 0;
const topGain = ({ gain, gainTo = 0 }: Band): number => Math.max(Math.abs(gain), Math.abs(gainTo));

function specificationOf(options: EquirippleOptions, warnings: string[]): BandSpecification {
  const nyquist = nyquistOf(options);
  if (options.passband !== undefined || options.stopband !== undefined) {
    refuseGiven(options, ["edges", "gains"], "when passband and stopband are given");
    return checkBands({ ...options, ...checkPassStop(options, nyquist) });
  }
  const usual = (options.type ?? "bands") === "bands" ? [0, 0.4, 0.5, 1] : [options.type === "hilbert" ? 0.1 : 0, 0.9];
  const specification = checkBands({ ...options, edges: options.edges ?? usual.map((edge) => edge * nyquist) });
  const { bands, edges } = specification;
  if (options.edges === undefined) warnings.push(`no edges were given, so ${edges.map(rounded).join(", ")} are used`);
  bands.slice(1).forEach((band, i) => {
    if (band.from === bands[i].to && band.gain !== (bands[i].gainTo ?? bands[i].gain)) {
      refuse(`edges[${2 * i + 2}]`, `above ${band.from}, to leave a transition between different gains`, band.from);
    }
  });
  return specification;
}

/** The error allowed in each band; undefined if the filter is asked for by length and weights. */
function ripplesOf(options: EquirippleOptions, { bands, type }: BandSpecification): number[] | undefined {
  const { ripples, rippleDb, attenuationDb, length } = options;
  if (length !== undefined && (ripples ?? rippleDb ?? attenuationDb) === undefined) return undefined;
  refuseGiven(options, ["weights"], length === undefined ? "unless length is given" : "when ripples settle them");
  if (ripples !== undefined) {
    refuseGiven(options, ["rippleDb", "attenuationDb"], "when ripples is given");
    return checkPerBand("ripples", ripples, bands.length);
  }
  const pass = Math.tanh((checkNumber("rippleDb", rippleDb ?? 0.1, { min: 1e-11, max: 40 }) * Math.LN10) / 40);
  const stop = 10 ** (-checkNumber("attenuationDb", attenuationDb ?? 60, { above: 0, max: 250 }) / 20);
  return bands.map((band) => (isStopband(band) ? stop : type === "differentiator" ? pass : pass * topGain(band)));
}

function remezBands(
  { bands, gains, type, nyquist }: BandSpecification,
  weights: number[],
  relative: boolean,
): RemezBand[] {
  return bands.map((band, i) => {
    const perFrequency = relative ? (2 * weights[i]) / Math.abs(gains[i]) : 2 * weights[i];
    return {
      from: band.from / nyquist,
      to: band.to / nyquist,
      desired: (f) => gainAt(band, f * nyquist),
      weight: type === "differentiator" && !isStopband(band) ? (f) => perFrequency / f : () => weights[i],
    };
  });
}

function shortest(
  problem: Omit<RemezOptions, "length">,
  options: EquirippleOptions,
  { bands, nyquist }: BandSpecification,
): RemezResult {
  const parity = checkChoice("parity", options.parity ?? "any", ["any", "odd", "even"]);
  const formOf = (name: string): { length: number; antisymmetric: boolean } => ({
    length: name === "odd" ? 3 : 2,
    antisymmetric: problem.antisymmetric ?? false,
  });
  const possible = (["odd", "even"] as const).filter((name) => !forcedZero(formOf(name), bands, nyquist));
  if (possible.length === 0) checkForm(formOf("odd"), bands, nyquist);
  const parities = possible.filter((name) => parity === "any" || parity === name);
  if (parities.length === 0) refuse("parity", `${possible[0]} or any for a gain at Nyquist`, parity);
  const blamed = options.ripples ? "ripples" : "attenuationDb";
  const impossible = (why: string): never => {
    throw new ParameterError(
      blamed,
      `these ripples ${why}; widen the transitions, or ask less of ${options.ripples ? "ripples" : "rippleDb or attenuationDb"}`,
    );
  };
  const estimate = Math.round(estimateLength(problem).length);
  if (estimate > 1.1 * MAX_EQUIRIPPLE_LENGTH)
    impossible(`need about ${estimate} taps, and the limit is ${MAX_EQUIRIPPLE_LENGTH}`);
  const result = shortestRemez({ ...problem, parities });
  const limit = result.roundingLimited ? "where rounding takes over" : "the most allowed";
  return result.error <= 1
    ? result
    : impossible(`are still exceeded ${rounded(result.error)} times at ${result.taps.length} taps, ${limit}`);
}

function warningsOf(result: RemezResult, { maxGain }: EquirippleOptions, ripple: number, gain: number): string[] {
  const { roundingLimited, taps, heldTo, optimal } = result;
  if (roundingLimited && ripple < 1e-6 * gain) {
    return [
      `the best filter of ${taps.length} taps is lost in rounding; this one has a ripple of ${rounded(ripple)}, and fewer taps suffice for that`,
    ];
  }
  if (heldTo !== undefined && maxGain === undefined) {
    return [
      `with gaps this wide the best filter is beyond double precision, so the gain in them is held to ${rounded(heldTo)}; narrow the widest gap, use fewer taps, or set maxGain`,
    ];
  }
  return optimal
    ? []
    : [`rounding stopped the design at a ripple of ${rounded(ripple)}, short of the best; fewer taps may suffice`];
}

/** One rising fraction for all the exchanges that a design may take. */
function steadyProgress({ onProgress }: ProgressOptions): ProgressOptions["onProgress"] {
  let steps = 0;
  return onProgress && (() => onProgress(++steps / (steps + 12)));
}

/**
 * The linear-phase filter with the least largest error (Parks and McClellan), or the shortest that meets given ripples.
 * @example equiripple({ length: 201, edges: [0, 0.31, 0.4, 1], gains: [1, 0] }).report.error // 7.3e-8
 * @example equiripple({ passband: 0.3, stopband: 0.4, rippleDb: 0.1, attenuationDb: 80 })
 */
export function equiripple(options: EquirippleOptions): Designed<FirDesign<number[]>, EquirippleReport> {
  const warnings: string[] = [];
  const specification = specificationOf(options, warnings);
  const { bands, nyquist, type, edges, gains } = specification;
  const ripples = ripplesOf(options, specification);
  const weights =
    ripples?.map((ripple) => 1 / ripple) ??
    checkPerBand("weights", options.weights ?? bands.map(() => 1), bands.length);
  const highestGain = Math.max(...bands.map(topGain));
  const problem = {
    bands: remezBands(specification, weights, ripples !== undefined),
    antisymmetric: type !== "bands",
    maxGain:
      options.maxGain === undefined ? undefined : checkNumber("maxGain", options.maxGain, { above: highestGain }),
    onProgress: steadyProgress(options),
  };
  const asked =
    options.length === undefined
      ? undefined
      : checkInteger("length", options.length, { min: 1, max: MAX_EQUIRIPPLE_LENGTH });
  if (asked !== undefined) checkForm({ ...problem, length: asked }, bands, nyquist);
  const result = asked === undefined ? shortest(problem, options, specification) : remez({ ...problem, length: asked });

  const taps = Array.from(result.taps);
  const measured = measureBands(gaugeOf(taps, nyquist), bands);
  const { transitionPeak, warning } = overshootOf(taps, measured.bands, nyquist);
  const { error, lowerBound, iterations } = result;
  warnings.push(...warningsOf(result, options, Math.max(...measured.bands.map((band) => band.ripple)), highestGain));
  if (warning && (options.maxGain ?? result.heldTo) === undefined) warnings.push(`${warning}, or set maxGain`);
  if (ripples && error > 1)
    warnings.push(
      `${taps.length} taps exceed the ripples ${rounded(error)} times; leave length out to find the shortest that meets them`,
    );
  const params = {
    ...options,
    type,
    ...(options.passband === undefined && { edges, gains }),
    ...(!ripples
      ? { weights }
      : options.ripples
        ? { ripples }
        : { rippleDb: options.rippleDb ?? 0.1, attenuationDb: options.attenuationDb ?? 60 }),
  };
  const report = { length: taps.length, ...measured, error, lowerBound, transitionPeak, iterations };
  return { kind: "fir", taps, delay: (taps.length - 1) / 2, ...designRecord("equiripple", params, report, warnings) };
}
