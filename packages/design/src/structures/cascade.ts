import type { Designed, FilterInput, FirDesign, FirInput, IirDesign } from "@subband/core";
import {
  checkDesignRate,
  delayOf,
  designRecord,
  isIir,
  lejaOrder,
  multiplyPolynomials,
  rateOfDesign,
  realTapsOf,
  refuse,
  sectionsOf,
  sizeOf,
  tapsOf,
  type TapArray,
} from "@subband/core/internal";
import { polesZeros, stabilityOf } from "../response/poles-zeros.js";
import { stagesOf } from "../response/stages.js";
import { impulseResponse } from "../response/time-response.js";
import { storedTaps } from "./stored-taps.js";

export interface CascadeReport {
  /** Of a FIR result: its taps along each axis. */
  shape?: number[];
  /** Of an IIR result. */
  sections?: number;
  poleRadius: number;
  stable: boolean;
}

const MAX_FACTORED_TAPS = 513;
const MAX_PRODUCTS = 2 ** 33;

/** Where each tap lies in a row-major array of the larger `shape`. */
function offsetsIn(own: number[], shape: number[]): number[] {
  return own.reduce(
    (offsets, size, axis) =>
      offsets.flatMap((offset) => Array.from({ length: size }, (_, n) => offset * shape[axis] + n)),
    [0],
  );
}

/** Laid out with the strides of the result, an N-D convolution is a 1-D one. */
function convolved(a: TapArray, b: TapArray): TapArray {
  const shape = a.shape.map((size, axis) => size + b.shape[axis] - 1);
  const [first, second] = [a, b].map((taps) => {
    const offsets = offsetsIn(taps.shape, shape);
    return [taps.re, taps.im].map((part) => {
      if (!part) return undefined;
      const line = new Float64Array(offsets[offsets.length - 1] + 1);
      offsets.forEach((offset, n) => (line[offset] = part[n]));
      return line;
    });
  });
  if (sizeOf(shape) * Math.min(first[0]?.length ?? 0, second[0]?.length ?? 0) > MAX_PRODUCTS) {
    refuse(
      "filters",
      "short enough to join; apply ones this long one after the other",
      `${shape.join(" x ")} taps in all`,
    );
  }
  const parts = [new Float64Array(sizeOf(shape)), new Float64Array(sizeOf(shape))];
  first.forEach((x, i) =>
    second.forEach((y, j) => {
      if (x && y)
        multiplyPolynomials(x, y).forEach((value, n) => (parts[(i + j) % 2][n] += i + j === 2 ? -value : value));
    }),
  );
  return { shape, re: parts[0], im: (a.im ?? b.im) ? parts[1] : undefined };
}

/** A FIR filter as sections without poles, in Leja's order so that no partial product is large. */
function factored(name: string, filter: FirInput): number[][] {
  const taps = realTapsOf(name, filter);
  const section = ([b0, b1 = 0, b2 = 0]: Iterable<number>): number[] => [b0, b1, b2, 1, 0, 0];
  if (taps.length <= 3) return [section(taps)];
  const tooLong = (): never =>
    refuse(
      name,
      "short enough to be factored into sections; apply the two filters one after the other",
      `${taps.length} taps`,
    );
  if (taps.length > MAX_FACTORED_TAPS) tooLong();
  const peak = Math.max(...taps.map(Math.abs));
  // End taps that are only rounding would give zeros near 0 and infinity.
  const [first, last] = [
    taps.findIndex((tap) => Math.abs(tap) > 1e-15 * peak),
    taps.findLastIndex((tap) => Math.abs(tap) > 1e-15 * peak),
  ];
  if (first < 0) return [section([0])];
  const zeros = lejaOrder(polesZeros(taps.subarray(first, last + 1)).zeros).filter(({ im }) => im >= 0);
  const factors = [
    ...zeros.map(({ re, im }) => (im === 0 ? [1, -re] : [1, -2 * re, re * re + im * im])),
    ...Array.from({ length: first }, () => [0, 1]),
  ];
  const merged: number[][] = [];
  for (const factor of factors) {
    const single = factor.length === 2 ? merged.findLastIndex((other) => other.length === 2) : -1;
    if (single < 0) merged.push(factor);
    else merged[single] = multiplyPolynomials(merged[single], factor);
  }
  const sos = (merged.length > 0 ? merged : [[1]]).map((factor, i) =>
    section(i === 0 ? factor.map((value) => value * taps[first]) : factor),
  );
  const rebuilt = impulseResponse({ kind: "iir", sos }, { length: taps.length }) as Float64Array;
  return taps.every((tap, n) => Math.abs(tap - rebuilt[n]) <= 1e-10 * peak) ? sos : tooLong();
}

/** The sum of the delays, if each is known. */
function totalDelay(filters: FirInput[], taps: TapArray[]): number | number[] | undefined {
  if (taps[0].shape.length === 1) return filters.reduce<number>((sum, filter, i) => sum + delayOf(filter, taps[i]), 0);
  const delays = filters.map((filter) => ("delay" in filter ? filter.delay : undefined));
  return delays.every((delay) => Array.isArray(delay))
    ? taps[0].shape.map((_, axis) => delays.reduce((sum, delay) => sum + delay[axis], 0))
    : undefined;
}

/**
 * One filter that does what several do in a row. FIR filters of any dimension, real or complex, give a FIR filter;
 * with an IIR filter among them the result is in sections.
 * @example cascade([[1, 1], [1, -1]]).taps // [1, 0, -1]
 */
export function cascade(filters: readonly FirInput[]): Designed<FirDesign, CascadeReport>;
export function cascade(
  filters: readonly FilterInput[],
): Designed<FirDesign, CascadeReport> | Designed<IirDesign, CascadeReport>;
export function cascade(
  filters: readonly FilterInput[],
): Designed<FirDesign, CascadeReport> | Designed<IirDesign, CascadeReport> {
  const given: unknown = filters;
  if (!Array.isArray(given) || given.length === 0) refuse("filters", "a list of one or more filters", given);
  const nameOf = (i: number): string => `filters[${i}]`;
  const sampleRate = filters.map(rateOfDesign).find((rate) => rate !== undefined);
  filters.forEach((filter, i) => checkDesignRate(nameOf(i), filter, sampleRate));
  const firs = filters.filter((filter): filter is FirInput => !isIir(filter));
  if (firs.length < filters.length) {
    const sos = filters.flatMap((filter, i) =>
      isIir(filter) ? sectionsOf(nameOf(i), filter) : factored(nameOf(i), filter),
    );
    const report = { sections: sos.length, ...stabilityOf(stagesOf({ kind: "iir", sos })) };
    return { kind: "iir", sos, ...designRecord("cascade", { sampleRate }, report) };
  }
  const taps = firs.map((filter, i) => tapsOf(nameOf(i), filter));
  const axes = taps[0].shape.length;
  const odd = taps.findIndex(({ shape }) => shape.length !== axes);
  if (odd >= 0) refuse(nameOf(odd), `${axes}-D like the first`, `${taps[odd].shape.join(" x ")} taps`);
  const product = taps.reduce(convolved);
  if (![product.re, product.im ?? []].every((part) => part.every(Number.isFinite)))
    refuse("filters", "small enough for their product to fit a number", "an overflow");
  const delay = totalDelay(firs, taps);
  const report = { shape: product.shape, poleRadius: 0, stable: true };
  return {
    kind: "fir",
    taps: storedTaps(product),
    ...(delay !== undefined && { delay }),
    ...designRecord("cascade", { sampleRate }, report),
  };
}
