// Selesnick (2002), "The Design of Approximate Hilbert Transform Pairs of Wavelet Bases".
import { ParameterError } from "@subband/core";
import {
  autocorrelationZeros,
  checkChoice,
  checkInteger,
  multiplyPolynomials,
  spectralFactor,
} from "@subband/core/internal";
import { orthonormalTree, pairDesign, type PairDesign } from "../dual-tree/pair-design.js";

export const COMMON_FACTOR_PHASES = ["compact", "minimum"] as const;

export interface HilbertPairCommonFactorOptions {
  /** Vanishing moments K; more give better shift invariance. Default 4. */
  moments?: number;
  /** L; more give better analyticity. K + L is at most 16, and the filters have 2 (K + L) taps. Default 2. */
  allpassOrder?: number;
  /** Of the common factor: the least spread in time (default), or minimum phase. */
  phase?: (typeof COMMON_FACTOR_PHASES)[number];
}

const MAX_ORDER = 16;

function binomials(n: number): bigint[] {
  const row = [1n];
  for (let k = 0; k < n; k++) row.push((row[k] * BigInt(n - k)) / BigInt(k + 1));
  return row;
}

/** Lags 0, 1, ... of the symmetric r, in some positive scale, that makes s * r a half-band. `s` gives any lag. */
function halfbandCofactor(s: (lag: number) => bigint, count: number): bigint[] {
  let rows = Array.from({ length: count }, (_, m) => [
    ...Array.from({ length: count }, (_column, k) => (k === 0 ? s(2 * m) : s(2 * m - k) + s(2 * m + k))),
    m === 0 ? 1n : 0n,
  ]);
  // Bareiss's elimination, in which every division is exact. In floating point this system loses all its digits.
  for (let k = 0, previous = 1n; k < count; k++) {
    const best = rows.findIndex((row, i) => i >= k && row[k] !== 0n);
    [rows[k], rows[best]] = [rows[best], rows[k]];
    const pivot = rows[k];
    rows = rows.map((row) =>
      row === pivot ? row : row.map((value, j) => (value * pivot[k] - row[k] * pivot[j]) / previous),
    );
    previous = pivot[k];
  }
  return rows.map((row, k) => (row[k] < 0n ? -row[count] : row[count]));
}

/**
 * An orthonormal Hilbert pair in closed form: the two lowpass filters differ by Thiran's half-sample allpass.
 * @example hilbertPairCommonFactor({ moments: 4, allpassOrder: 3 }).report.e2 // [3.2e-5]
 */
export function hilbertPairCommonFactor(options: HilbertPairCommonFactorOptions = {}): PairDesign {
  const moments = checkInteger("moments", options.moments ?? 4, { min: 1, max: MAX_ORDER - 1 });
  const allpassOrder = checkInteger("allpassOrder", options.allpassOrder ?? 2, { min: 1, max: MAX_ORDER - 1 });
  const phase = checkChoice("phase", options.phase ?? "compact", COMMON_FACTOR_PHASES);
  if (moments + allpassOrder > MAX_ORDER) {
    throw new ParameterError(
      "allpassOrder",
      `moments + allpassOrder must be at most ${MAX_ORDER}, got ${moments} + ${allpassOrder}`,
    );
  }
  // Up to a factor, the allpass's denominator is d[n] = C(2L + 1, 2n + 1).
  const d = binomials(2 * allpassOrder + 1).filter((_, k) => k % 2 === 1);
  const zerosAtPi = binomials(2 * moments);
  const s = (lag: number): bigint =>
    d.flatMap((a, i) => d.map((b, j) => a * b * (zerosAtPi[moments + lag + i - j] ?? 0n))).reduce((a, b) => a + b);
  const { zeros } = autocorrelationZeros(halfbandCofactor(s, moments + allpassOrder));
  const allpass = d.map((value) => (Math.SQRT2 * Number(value)) / 4 ** allpassOrder);
  const common = spectralFactor({ zeros, zerosAtPi: moments }, phase, allpass);
  const trees = [allpass, allpass.toReversed()].map((own) => orthonormalTree(multiplyPolynomials(common, own)));
  return pairDesign("hilbert-pair-common-factor", { moments, allpassOrder, phase }, trees, {});
}
