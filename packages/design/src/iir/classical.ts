// The five classical families, which differ only in their prototype.
import { ParameterError, type Designed, type IirDesign, type RateOptions } from "@subband/core";
import { checkChoice, checkInteger, checkNumber, designRecord, nyquistOf, refuse } from "@subband/core/internal";
import { gainToDb } from "../response/frequency-response.js";
import { gaugeOf, measureBands, type Band, type BandsReport } from "../response/measure-bands.js";
import { stabilityOf } from "../response/poles-zeros.js";
import { stagesOf } from "../response/stages.js";
import {
  checkCutoffs,
  checkPassStop,
  checkResponse,
  passesDc,
  refuseGiven,
  rounded,
  type PassStopOptions,
  type ResponseType,
} from "../specification/edges.js";
import { BESSEL_NORMS, besselFamily, type BesselNorm } from "./bessel-prototype.js";
import { ELLIPTIC } from "./elliptic-prototype.js";
import { leastOrder } from "./least-order.js";
import { BUTTERWORTH, CHEBYSHEV1, CHEBYSHEV2, prototypeGain, type Family, type Tolerances } from "./prototype.js";
import { digitalSections, imagesOf, mappingOf, prewarp, unwarp, type Mapping } from "./sections.js";

/** Give `order` and `cutoff`, or else `passband` and `stopband` for the least order that meets them. */
export interface IirOptions extends RateOptions, PassStopOptions {
  /** Of the prototype: a bandpass or bandstop has twice as many poles. Default 4. */
  order?: number;
  /** One frequency, or two for a bandpass or bandstop. */
  cutoff?: number | readonly number[];
  /** Default: lowpass for one cutoff, bandpass for two. */
  response?: ResponseType;
  /** How far the passband may fall below a gain of 1. Default 0.1. */
  rippleDb?: number;
  /** How far the stopband must lie below a gain of 1. Default 60. */
  attenuationDb?: number;
}

export interface BesselOptions extends IirOptions {
  /**
   * What `cutoff` means. "phase" (the default, as in SciPy): the asymptotes are those of a Butterworth filter with that
   * cutoff. "magnitude": the gain there is -3 dB. "delay": the delay at DC is one radian of that frequency.
   */
  norm?: BesselNorm;
}

export interface IirReport extends BandsReport {
  order: number;
  response: ResponseType;
  cutoff: number[];
  cutoffGainsDb: number[];
  poleRadius: number;
  stable: boolean;
}

export type IirResult = Designed<IirDesign, IirReport>;

interface Plan {
  order: number;
  mapping: Mapping;
  cutoff: number[];
  bands: Band[];
}

function planFromSpecification(family: Family, options: IirOptions, tolerances: Tolerances, nyquist: number): Plan {
  refuseGiven(options, ["order", "cutoff"], "when passband and stopband settle it");
  const specification = checkPassStop(options, nyquist);
  const { response, edges, gains } = specification;
  if ((options.response ?? response) !== response)
    refuse("response", `${response} for this passband and stopband`, options.response);
  const { order, mapping } = leastOrder(family, specification, tolerances, nyquist);
  const bands = gains.map((gain, i) => ({ from: edges[2 * i], to: edges[2 * i + 1], gain }));
  return { order, mapping, bands, cutoff: imagesOf(mapping, 1).map((analog) => unwarp(analog, nyquist)) };
}

function planFromOrder(family: Family, options: IirOptions, tolerances: Tolerances, nyquist: number): Plan {
  const order = checkInteger("order", options.order ?? 4, { min: 1, max: family.maxOrder });
  const usual = options.response?.startsWith("band") ? [nyquist / 4, nyquist / 2] : nyquist / 4;
  const cutoff = checkCutoffs("cutoff", options.cutoff ?? usual, nyquist);
  if (cutoff.length > 2) refuse("cutoff", "one frequency or two", cutoff);
  const mapping = mappingOf(
    checkResponse(options.response, cutoff),
    cutoff.map((edge) => prewarp(edge, nyquist)),
  );
  const bands = family.ripples.flatMap((kind) => {
    const edge = family.edges(order, tolerances)[kind];
    const inside = edge === 1 ? cutoff : imagesOf(mapping, edge).map((analog) => unwarp(analog, nyquist));
    const pieces = [0, ...inside].map((from, i) => ({
      from,
      to: inside.at(i) ?? nyquist,
      gain: kind === "pass" ? 1 : 0,
    }));
    return pieces.filter((_, i) => (i % 2 === 0) === (passesDc(mapping.response) === (kind === "pass")));
  });
  return { order, mapping, cutoff, bands: bands.sort((a, b) => a.from - b.from) };
}

function design(family: Family, options: IirOptions): IirResult {
  const nyquist = nyquistOf(options);
  const specified = options.passband !== undefined || options.stopband !== undefined;
  const rippleDb = checkNumber("rippleDb", options.rippleDb ?? 0.1, { min: 1e-10, max: 100 });
  const attenuationDb = checkNumber("attenuationDb", options.attenuationDb ?? 60, { min: 1e-10, max: 300 });
  const used = specified ? ["pass", "stop"] : family.ripples;
  if (used.length === 2 && attenuationDb <= rippleDb)
    refuse("attenuationDb", `above rippleDb (${rippleDb})`, attenuationDb);
  const [pass, stop] = [rippleDb, attenuationDb].map((decibels) => Math.sqrt(Math.expm1((decibels * Math.LN10) / 10)));
  const { order, mapping, cutoff, bands } = (specified ? planFromSpecification : planFromOrder)(
    family,
    options,
    { pass, stop },
    nyquist,
  );

  const prototype = family.prototype(order, { pass, stop });
  const filter = { kind: "iir" as const, sos: digitalSections(prototype, mapping) };
  const stability = filter.sos.flat().every(Number.isFinite) ? stabilityOf(stagesOf(filter)) : undefined;
  const advice = "lower the order, or resample so that the band is not so narrow or so near 0 or Nyquist";
  if (!stability?.stable) {
    throw new ParameterError(
      "cutoff",
      `order ${order} with cutoff ${cutoff.join(" to ")} rounds a pole onto the unit circle; ${advice}`,
    );
  }
  const gauge = gaugeOf(filter, nyquist);
  const cutoffGainsDb = cutoff.map((edge) => gainToDb(gauge.magnitudeAt(edge)));
  const drift = Math.max(...cutoffGainsDb.map((gain) => Math.abs(gain - gainToDb(prototypeGain(prototype, 1)))));
  const warnings = drift > 0.01 ? [`rounding moves the gain at the cutoff by ${rounded(drift)} dB; ${advice}`] : [];
  if (!specified && options.cutoff === undefined)
    warnings.push(`no cutoff was given, so ${cutoff.join(" to ")} is used`);
  const { response } = mapping;
  const report = { order, response, cutoff, cutoffGainsDb, ...measureBands(gauge, bands), ...stability };
  const params = {
    ...options,
    ...(!specified && { order, cutoff: options.cutoff ?? cutoff, response }),
    rippleDb: used.includes("pass") ? rippleDb : undefined,
    attenuationDb: used.includes("stop") ? attenuationDb : undefined,
  };
  return { ...filter, ...designRecord(family.id, params, report, warnings) };
}

/**
 * The flattest passband. The gain at `cutoff` is -3 dB.
 * @example butterworth({ order: 5, cutoff: [49, 51], sampleRate: 44000 })
 */
export function butterworth(options: IirOptions): IirResult {
  return design(BUTTERWORTH, options);
}

/**
 * Ripple in the passband only. `cutoff` is the passband's edge.
 * @example chebyshev1({ order: 6, cutoff: 0.3, rippleDb: 0.5 })
 */
export function chebyshev1(options: IirOptions): IirResult {
  return design(CHEBYSHEV1, options);
}

/**
 * Ripple in the stopband only. `cutoff` is the stopband's edge.
 * @example chebyshev2({ order: 6, cutoff: 0.3, attenuationDb: 80 })
 */
export function chebyshev2(options: IirOptions): IirResult {
  return design(CHEBYSHEV2, options);
}

/**
 * Ripple in both bands, and the narrowest transition for its order. `cutoff` is the passband's edge.
 * @example elliptic({ passband: 0.2, stopband: 0.25, rippleDb: 0.1, attenuationDb: 80 }).report.order // 9
 */
export function elliptic(options: IirOptions): IirResult {
  return design(ELLIPTIC, options);
}

/**
 * The flattest group delay, as far as the bilinear transform keeps it: for cutoffs well below Nyquist.
 * @example bessel({ order: 4, cutoff: 10, sampleRate: 1000, norm: "magnitude" })
 */
export function bessel(options: BesselOptions): IirResult {
  const normed = { ...options, norm: checkChoice("norm", options.norm ?? "phase", BESSEL_NORMS) };
  return design(besselFamily(normed.norm), normed);
}
