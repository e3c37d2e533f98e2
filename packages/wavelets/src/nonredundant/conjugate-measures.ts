// A conjugate bank is three real filters about index 0: the symmetric lowpass h0, and the symmetric s and antisymmetric a
// that make the complex filter hc = exp(3 pi j / 4) (s + j a) / sqrt(2).
import { dot } from "@subband/core/internal";
import type { BandFilter } from "../banks/band-filter.js";
import { responseOf } from "../banks/spectra.js";
import { guardGains } from "./guard.js";

/** h0, s and a. */
export type Parts = Float64Array[];

const ALIASING_GUARD = [0.45, 0.9];
const ALIASING_POINTS = 2592;
const ALIASING_LEVELS = 4;

export interface Correlation {
  p: number;
  q: number;
  lag: number;
  /** The root of how many of the ordered pairs and signed lags have this value, up to sign. */
  weight: number;
}

export function correlationsOf(length: number): Correlation[] {
  const pairs = [0, 1, 2].flatMap((p) => [0, 1, 2].slice(p).map((q) => ({ p, q })));
  return pairs.flatMap(({ p, q }) =>
    Array.from({ length: Math.ceil(length / 3) }, (_, l) => ({
      p,
      q,
      lag: 3 * l,
      weight: Math.sqrt((p === q ? 1 : 2) * (l === 0 ? 1 : 2)),
    })),
  );
}

/** Their sum of squares is the orthogonality cost. */
export function orthogonalityResiduals(parts: Parts): number[] {
  return correlationsOf(parts[0].length).map(
    ({ p, q, lag, weight }) => weight * (dot(parts[p].subarray(lag), parts[q]) - Number(p === q && lag === 0)),
  );
}

/** The zero-phase responses over sqrt(3), as rows that multiply h0, s and a end to end: 2 `density` in the stopband of h0, and 6 `density` in that of hc. */
export function stopbandRows(length: number, transition: number, density: number): Float64Array[][] {
  const rowsOver = (
    from: number,
    to: number,
    count: number,
    entry: (part: number, angle: number) => number,
  ): Float64Array[] =>
    Array.from({ length: count }, (_, m) => {
      const w = Math.PI * (from + transition / 2 + ((to - from - transition) * m) / (count - 1));
      return new Float64Array(3 * length).map((_tap, i) =>
        entry(Math.floor(i / length), w * ((i % length) - (length - 1) / 2)),
      );
    });
  return [
    rowsOver(1 / 6, 5 / 6, 2 * density, (part, angle) => (part === 0 ? Math.cos(angle) / Math.sqrt(3) : 0)),
    rowsOver(5 / 6, 13 / 6, 6 * density, (part, angle) =>
      part === 0 ? 0 : (part === 1 ? Math.cos(angle) : Math.sin(angle)) / Math.sqrt(6),
    ),
  ];
}

/** How many of the first moments of hc, on an index scaled to -1 .. 1, stay under `tolerance`. */
export function vanishingMoments([, s, a]: Parts, tolerance: number): number {
  const moment = (taps: Float64Array, k: number): number =>
    taps.reduce((sum, tap, n) => sum + tap * ((2 * n) / (taps.length - 1) - 1) ** k, 0);
  let count = 0;
  while (count < s.length && Math.hypot(moment(s, count), moment(a, count)) < tolerance) count++;
  return count;
}

/** For levels 1 to 4, with the guard: the overlap of a band's power spectrum with its aliases, over that with itself. */
export function aliasingOf(lowpass: BandFilter, last: BandFilter): number[] {
  const [low, own] = [lowpass, last].map((filter) => {
    const { re, im } = responseOf(filter, ALIASING_POINTS);
    return re.map((real, k) => real ** 2 + im[k] ** 2);
  });
  let before: Float64Array = guardGains(ALIASING_GUARD, ALIASING_POINTS).map((gain) => gain ** 2);
  return Array.from({ length: ALIASING_LEVELS }, (_, level) => {
    const through = (gains: Float64Array): Float64Array =>
      before.map((value, k) => value * gains[(k * 3 ** level) % ALIASING_POINTS]);
    const power = through(own);
    before = through(low);
    const spacing = ALIASING_POINTS / 3 ** (level + 1);
    let overlap = 0;
    for (let shift = spacing; shift < ALIASING_POINTS; shift += spacing)
      overlap += power.reduce((sum, value, k) => sum + value * power[(k + shift) % ALIASING_POINTS], 0);
    return Math.max(-300, 10 * Math.log10(overlap / dot(power, power)));
  });
}
