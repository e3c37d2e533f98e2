// Bands given as `edges`, `gains` and `weights`, for the methods that fit a linear-phase filter to them.
import type { RateOptions } from "@subband/core";
import { checkChoice, checkList, nyquistOf, refuse } from "@subband/core/internal";
import { fixedFactor, type LinearPhase } from "../fir/linear-phase.js";
import { gapsOf, peakOutside } from "../equiripple/gaps.js";
import { gainAt, type Band } from "../response/measure-bands.js";
import { describeNyquist, rounded } from "./edges.js";

export const BAND_TYPES = ["bands", "hilbert", "differentiator"] as const;
export type BandType = (typeof BAND_TYPES)[number];

export interface BandOptions extends RateOptions {
  /** Two to a band, rising from 0 to Nyquist. */
  edges?: ArrayLike<number>;
  /** One to a band, or one to an edge for sloping bands. Default: 1, 0, 1, ... */
  gains?: ArrayLike<number>;
  /** One to a band: how much its error counts. Default: all 1. */
  weights?: ArrayLike<number>;
  /**
   * As in SciPy, "hilbert" gives a response of j * gain at positive frequencies, so a gain of -1 turns a cosine into a
   * sine; "differentiator" gives j * gain * f, with f in cycles per sample, so 2 pi is the derivative per sample.
   */
  type?: BandType;
}

export interface BandSpecification {
  type: BandType;
  nyquist: number;
  edges: number[];
  gains: number[];
  /** A differentiator's gains are already multiplied by the frequency. */
  bands: Band[];
}

export function checkEdges(name: string, value: unknown, nyquist: number): number[] {
  const edges = checkList(name, value, { minLength: 2 });
  edges.forEach((edge, i) => {
    if (edge < 0 || edge > nyquist) refuse(`${name}[${i}]`, `from 0 to ${describeNyquist(nyquist)}`, edge);
    if (i > 0 && edge < edges[i - 1]) refuse(`${name}[${i}]`, `at least ${edges[i - 1]}, the one before it`, edge);
  });
  return edges;
}

export function checkPerBand(name: string, value: unknown, count: number): number[] {
  const values = checkList(name, value, { min: 1e-100, max: 1e100 });
  return values.length === count ? values : refuse(name, `${count} numbers, one to a band`, value);
}

export function checkBands(options: BandOptions): BandSpecification {
  const nyquist = nyquistOf(options);
  const type = checkChoice("type", options.type ?? "bands", BAND_TYPES);
  const edges = checkEdges("edges", options.edges, nyquist);
  if (edges.length % 2 === 1) refuse("edges", "an even number of frequencies, two to a band", edges);
  const count = edges.length / 2;
  const alternate = Array.from({ length: count }, (_, i) => 1 - (i % 2));
  const gains = checkList("gains", options.gains ?? alternate, { min: -1e100, max: 1e100 });
  const sloping = gains.length === edges.length && type !== "differentiator";
  if (gains.length !== count && !sloping) {
    refuse(
      "gains",
      `${count} numbers, one to a band${type === "differentiator" ? "" : `, or ${2 * count}, one to an edge`}`,
      gains,
    );
  }
  if (gains.every((gain) => gain === 0)) refuse("gains", "other than 0 in some band", gains);
  const bands = alternate.map((_, i): Band => {
    const [from, to] = [edges[2 * i], edges[2 * i + 1]];
    const [gain, gainTo] = [2 * i, 2 * i + 1].map((edge) =>
      type === "differentiator" ? (gains[i] * edges[edge]) / (2 * nyquist) : gains[sloping ? edge : i],
    );
    return { from, to, gain, ...(gainTo !== gain && { gainTo }) };
  });
  if (bands.every(({ from, to }) => from === to)) refuse("edges", "those of at least one band with some width", edges);
  return { type, nyquist, edges, gains, bands };
}

/** The end of the spectrum, if any, at which a gain is wanted although this type of filter has a zero there. */
export function forcedZero(form: LinearPhase, bands: readonly Band[], nyquist: number): "DC" | "Nyquist" | undefined {
  const wanted = (frequency: number): boolean =>
    fixedFactor(form, Math.PI * (frequency / nyquist)) === 0 &&
    bands.some((band) => (band.from === frequency || band.to === frequency) && gainAt(band, frequency) !== 0);
  return wanted(0) ? "DC" : wanted(nyquist) ? "Nyquist" : undefined;
}

export function checkForm(form: LinearPhase, bands: readonly Band[], nyquist: number): void {
  if (form.antisymmetric && form.length < 2) refuse("length", "at least 2 for antisymmetric taps", form.length);
  const zero = forcedZero(form, bands, nyquist);
  if (zero === "DC") refuse("edges[0]", "above 0 unless its gain is 0, since antisymmetric taps cannot pass DC", 0);
  if (zero === "Nyquist") {
    const [needed, given] = form.length % 2 === 0 ? ["odd", "even"] : ["even", "odd"];
    refuse("length", `${needed} for a gain at Nyquist, where an ${given} length of this type has a zero`, form.length);
  }
}

/** The highest gain outside the bands, with a warning if it stands more than 1 dB above those within. */
export function overshootOf(
  taps: number[],
  bands: readonly Band[],
  nyquist: number,
): { transitionPeak: number; warning?: string } {
  const gaps = gapsOf(bands.map(({ from, to }) => ({ from: from / nyquist, to: to / nyquist })));
  const { value, frequency, gap } = peakOutside(taps, gaps);
  const highest = Math.max(
    ...bands.map(({ gain, gainTo = 0, ripple = 0 }) => Math.max(Math.abs(gain), Math.abs(gainTo)) + ripple),
  );
  if (!gap || value <= 1.122 * highest) return { transitionPeak: value };
  const narrowest = Math.min(...gaps.filter(([from, to]) => from > 0 && to < 1).map(([from, to]) => to - from));
  const [from, to, width] = [gap[0], gap[1], gap[1] - gap[0]].map((part) => rounded(part * nyquist));
  const cause =
    gap[0] > 0 && gap[1] < 1 && gap[1] - gap[0] > 1.05 * narrowest
      ? `the transition widths are unequal (${width} there, ${rounded(narrowest * nyquist)} at the narrowest)`
      : `no band covers ${from} to ${to}`;
  const warning = `the gain peaks at ${rounded(value)} at frequency ${rounded(frequency * nyquist)}, because ${cause}; narrow that gap`;
  return { transitionPeak: value, warning };
}
