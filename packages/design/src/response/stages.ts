import type { FilterInput, RateOptions } from "@subband/core";
import { checkDesignRate, isIir, lineTapsOf, nyquistOf, rateOfDesign, sectionsOf } from "@subband/core/internal";

/** Coefficients of rising powers of 1/z. */
export interface Coefficients {
  re: Float64Array;
  im?: Float64Array;
}

/** One factor of a transfer function. A FIR filter is a single stage without a denominator. */
export interface Stage {
  numerator: Coefficients;
  denominator?: Coefficients;
}

export function stagesOf(filter: FilterInput): Stage[] {
  if (!isIir(filter)) return [{ numerator: lineTapsOf("filter", filter) }];
  return sectionsOf("filter", filter).map((row) => ({
    numerator: { re: Float64Array.from(row.slice(0, 3)) },
    denominator: { re: Float64Array.from(row.slice(3)) },
  }));
}

/** The design's own rate in Hz, or the one asked for if it is normalised; undefined if there is neither. */
export function rateFor(filter: FilterInput, options: RateOptions): number | undefined {
  const asked = options.sampleRate === undefined ? undefined : 2 * nyquistOf(options);
  checkDesignRate("filter", filter, asked);
  return rateOfDesign(filter) ?? asked;
}

/** Whether the taps mirror each other, up to conjugation and sign, within rounding. */
export function hasLinearPhase({ re, im }: Coefficients): boolean {
  const first = re.findIndex((value, n) => value !== 0 || Boolean(im?.[n]));
  const last = re.findLastIndex((value, n) => value !== 0 || Boolean(im?.[n]));
  const size = re.reduce((top, value, n) => Math.max(top, Math.abs(value), im ? Math.abs(im[n]) : 0), 0);
  const mirrors = (part: Float64Array, sign: number): boolean =>
    part
      .subarray(first, last + 1)
      .every((value, n) => Math.abs(value - sign * part[last - n]) <= 4 * Number.EPSILON * size);
  return [1, -1].some((sign) => mirrors(re, sign) && (!im || mirrors(im, -sign)));
}
