// Small edits of real filters, and banks made of them.
import type { BankDesign } from "@subband/core";
import type { BandFilter } from "./band-filter.js";
import type { RealBank } from "./build-bank.js";

export interface BankFilters {
  analysis: BandFilter[];
  synthesis: BandFilter[];
}

export function filterOf(taps: ArrayLike<number>, origin = 0, decimation = 2): BandFilter {
  return { re: Float64Array.from(taps), origin, decimation };
}

export function delayed(filter: BandFilter, samples: number): BandFilter {
  return { ...filter, origin: filter.origin - samples };
}

export function scaled(filter: BandFilter, gain: number): BandFilter {
  return { ...filter, re: filter.re.map((tap) => gain * tap) };
}

export function timeReversed(filter: BandFilter): BandFilter {
  return { ...filter, re: filter.re.toReversed(), origin: filter.re.length - 1 - filter.origin };
}

/** (-1)^n f[n], with n the time. */
export function modulated(filter: BandFilter): BandFilter {
  return { ...filter, re: filter.re.map((tap, j) => ((j - filter.origin) % 2 === 0 ? tap : -tap)) };
}

/** Without the zeros at either end. */
export function trimmed(filter: BandFilter): BandFilter {
  const first = filter.re.findIndex((tap) => tap !== 0);
  if (first < 0) return filter;
  const re = filter.re.slice(first, filter.re.findLastIndex((tap) => tap !== 0) + 1);
  return { ...filter, re, origin: filter.origin - first };
}

/** Two bands from two lowpass filters whose product is a half-band about time 0. */
export function crossedBank(analysisLowpass: BandFilter, synthesisLowpass: BandFilter): BankFilters {
  return {
    analysis: [analysisLowpass, modulated(delayed(synthesisLowpass, -1))],
    synthesis: [synthesisLowpass, modulated(delayed(analysisLowpass, 1))],
  };
}

/** As plain JSON. Adding 0 turns -0, which JSON cannot hold, into 0. */
export function bankDesignOf({ analysis, synthesis }: BankFilters): RealBank {
  const stored = (filters: BandFilter[]): BankDesign<number[]>["analysis"] =>
    filters.map(({ re, origin }) => ({ taps: Array.from(re, (tap) => tap + 0), origin: origin + 0 }));
  return {
    kind: "bank",
    analysis: stored(analysis),
    synthesis: stored(synthesis),
    decimation: analysis.map(({ decimation }) => decimation),
  };
}
