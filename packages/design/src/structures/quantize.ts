import type { Designed, FilterInput, FirDesign, FirInput, IirDesign, Taps } from "@subband/core";
import { checkInteger, designRecord, isIir, rateOfDesign, refuse, sectionsOf, tapsOf } from "@subband/core/internal";
import { gainToDb } from "../response/frequency-response.js";
import { gaugeOf, measureBands, type Band, type BandsReport } from "../response/measure-bands.js";
import { stabilityOf } from "../response/poles-zeros.js";
import { stagesOf } from "../response/stages.js";
import { rounded } from "../specification/edges.js";
import { responseDistance } from "./response-distance.js";
import { roundToSignedDigits, signedDigitsOf } from "./signed-digits.js";
import { storedTaps } from "./stored-taps.js";

export interface QuantizeOptions {
  /** The word length in two's complement, sign included: 2 to 53. Default 16. */
  bits?: number;
  /** Bits after the binary point. Default: as many as fit, for all taps, or for each numerator and denominator. */
  fractionBits?: number;
  /** Makes each coefficient a sum of at most this many signed powers of two. */
  signedDigits?: number;
}

/** `bands`, `rippleDb` and `attenuationDb` are measured anew if the design's own report has bands. */
export interface QuantizeReport extends Partial<BandsReport> {
  /** The coefficients times 2^fractionBits: shaped as the taps, or [b0, b1, b2, a1, a2] for each section. */
  integers: Taps;
  /** One number for taps; [numerator, denominator] for each section. */
  fractionBits: number | number[][];
  /** Over all coefficients, in canonical signed-digit form. */
  nonzeroDigits: number;
  coefficientError: number;
  /** The largest change in the complex response, and the same in dB below the filter's peak gain. */
  responseError: number;
  responseErrorDb: number;
  /** The figures before rounding. */
  before?: Omit<BandsReport, "bands">;
  poleRadius: number;
  stable: boolean;
}

type Quantized<D extends FirDesign | IirDesign> = Designed<D, QuantizeReport>;

/** Coefficients that share a binary point. */
interface Word {
  integers: number[];
  values: number[];
  fractionBits: number;
  error: number;
}

const MAX_FRACTION_BITS = 1000;

function roundTogether(exact: number[], { bits = 16, fractionBits: asked, signedDigits }: QuantizeOptions): Word {
  // Halves round away from zero, so that symmetric and antisymmetric taps stay so.
  const round = (value: number): number =>
    signedDigits === undefined
      ? Math.sign(value) * Math.round(Math.abs(value)) + 0
      : roundToSignedDigits(value, signedDigits);
  const integersAt = (fraction: number): number[] => exact.map((value) => round(value * 2 ** fraction));
  const fits = (fraction: number): boolean =>
    integersAt(fraction).every((n) => n >= -(2 ** (bits - 1)) && n < 2 ** (bits - 1));
  const peak = exact.reduce((top, value) => Math.max(top, Math.abs(value)), 0);
  let most = peak === 0 ? (asked ?? bits - 1) : Math.min(MAX_FRACTION_BITS, bits - 1 - Math.floor(Math.log2(peak)));
  while (!fits(most)) most--;
  const fractionBits = asked ?? most;
  if (!fits(fractionBits))
    refuse("fractionBits", `at most ${most} for a coefficient of size ${rounded(peak)} to fit ${bits} bits`, asked);
  const integers = integersAt(fractionBits);
  const values = integers.map((integer) => integer / 2 ** fractionBits);
  return {
    integers,
    values,
    fractionBits,
    error: values.reduce((top, value, n) => Math.max(top, Math.abs(value - exact[n])), 0),
  };
}

interface Rounding extends Pick<QuantizeReport, "integers" | "fractionBits"> {
  design: FirDesign | IirDesign;
  words: Word[];
}

function roundSections(filter: IirDesign, options: QuantizeOptions): Rounding {
  const pairs = sectionsOf("filter", filter).map((row) =>
    [row.slice(0, 3), row.slice(4)].map((part) => roundTogether(part, options)),
  );
  return {
    design: { kind: "iir", sos: pairs.map(([b, a]) => [...b.values, 1, ...a.values]) },
    words: pairs.flat(),
    integers: pairs.map(([b, a]) => [...b.integers, ...a.integers]),
    fractionBits: pairs.map(([b, a]) => [b.fractionBits, a.fractionBits]),
  };
}

function roundTaps(filter: FirInput, options: QuantizeOptions): Rounding {
  const { shape, re, im } = tapsOf("filter", filter);
  const word = roundTogether([...re, ...(im ?? [])], options);
  const shaped = (values: number[]): Taps =>
    storedTaps({
      shape,
      re: Float64Array.from(values.slice(0, re.length)),
      im: im && Float64Array.from(values.slice(re.length)),
    });
  const delay = "delay" in filter ? filter.delay : undefined;
  return {
    design: { kind: "fir", taps: shaped(word.values), ...(delay !== undefined && { delay }) },
    words: [word],
    integers: shaped(word.integers),
    fractionBits: word.fractionBits,
  };
}

/** The bands that a 1-D design's report holds. A report may come from any file, so each is checked. */
function bandsOf(filter: FilterInput, nyquist: number): Band[] {
  const report: unknown = "report" in filter ? filter.report : undefined;
  const bands = (report as { bands?: unknown } | null | undefined)?.bands;
  if (!Array.isArray(bands) || (!isIir(filter) && tapsOf("filter", filter).shape.length > 1)) return [];
  return (bands as (Partial<Band> | null)[]).filter((band): band is Band => {
    const { from = NaN, to = NaN, gain, gainTo = 0 } = band ?? {};
    return [from, to, gain, gainTo].every(Number.isFinite) && -nyquist <= from && from <= to && to <= nyquist;
  });
}

function compareBands(
  exact: FilterInput,
  design: FilterInput,
  wanted: Band[],
  nyquist: number,
): Partial<QuantizeReport> {
  const { bands, ...before } = measureBands(gaugeOf(exact, nyquist), wanted);
  return { ...measureBands(gaugeOf(design, nyquist), bands), before };
}

/**
 * Rounds a filter's coefficients to fixed point or to signed digits, and reports what that cost.
 * @example quantize([0.3, 0.4, 0.3], { bits: 8 }).report.integers // [77, 102, 77], over 256
 */
export function quantize(filter: IirDesign, options?: QuantizeOptions): Quantized<IirDesign>;
export function quantize(filter: FirInput, options?: QuantizeOptions): Quantized<FirDesign>;
export function quantize(filter: FilterInput, options?: QuantizeOptions): Quantized<FirDesign> | Quantized<IirDesign>;
export function quantize(
  filter: FilterInput,
  options: QuantizeOptions = {},
): Quantized<FirDesign> | Quantized<IirDesign> {
  const { bits = 16, fractionBits, signedDigits } = options;
  checkInteger("bits", bits, { min: 2, max: 53 });
  if (fractionBits !== undefined) checkInteger("fractionBits", fractionBits, { min: -64, max: 128 });
  if (signedDigits !== undefined) checkInteger("signedDigits", signedDigits, { min: 1, max: 27 });
  const { design, words, ...format } = isIir(filter) ? roundSections(filter, options) : roundTaps(filter, options);

  const sampleRate = rateOfDesign(filter);
  const nyquist = (sampleRate ?? 2) / 2;
  const bands = bandsOf(filter, nyquist);
  const { distance, peak } = responseDistance(filter, design);
  const report: QuantizeReport = {
    ...(bands.length > 0 && compareBands(filter, design, bands, nyquist)),
    responseError: distance,
    responseErrorDb: gainToDb(peak > 0 ? distance / peak : 0),
    coefficientError: Math.max(...words.map((word) => word.error)),
    nonzeroDigits: words
      .flatMap((word) => word.integers)
      .reduce((sum, integer) => sum + signedDigitsOf(integer).length, 0),
    ...(isIir(design) ? stabilityOf(stagesOf(design)) : { poleRadius: 0, stable: true }),
    ...format,
  };
  const more = signedDigits === undefined ? "bits" : "bits or signedDigits";
  const warnings: string[] = [];
  if (!report.stable)
    warnings.push(
      `the rounded filter is unstable, with a pole at radius ${rounded(report.poleRadius)}; use more ${more}`,
    );
  else if (distance > 0.1 * peak)
    warnings.push(
      `rounding changes the response by ${rounded((100 * distance) / peak)}% of its peak; use more ${more}`,
    );
  return { ...design, ...designRecord("quantize", { bits, fractionBits, signedDigits, sampleRate }, report, warnings) };
}
