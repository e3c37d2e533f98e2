// Nawal (2013), "Characteristics of 3 band orthogonal wavelet system".
import type { BankDesign, Designed } from "@subband/core";
import { checkList, checkNumber, designRecord, isList, refuse } from "@subband/core/internal";
import { paraunitaryBank } from "../banks/build-bank.js";
import { gradeWavelets, type WaveletGrades } from "../measures/wavelet-measures.js";

export interface ThreeBandOrthogonalOptions {
  /** 0 to 19 pairs; each adds 3 taps to the 3 of Haar's bank. Default [[0.3320, 0.6704]]. */
  angles?: readonly (readonly number[])[];
  /** Mixes the two wavelets, and leaves the lowpass alone. Default 0.5771. */
  rotation?: number;
}

export interface ThreeBandReport extends WaveletGrades {
  structure: { angles: number[][]; rotation: number };
}

export const DEFAULT_ITERATIONS = 8;
const MAX_PAIRS = 19;

/** The rows of B V_1(z) ... V_n(z), with V(z) = I - (1 - 1/z) u u', as filters. `angles` holds the pairs end to end. */
export function threeBandFilters(angles: ArrayLike<number>, rotation: number): Float64Array[] {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  const p = [2, -1, -1].map((value) => value / Math.sqrt(6));
  const q = [0, -Math.SQRT1_2, Math.SQRT1_2];
  const rows = [
    p.map(() => 1 / Math.sqrt(3)),
    p.map((_, l) => p[l] * cos + q[l] * sin),
    p.map((_, l) => q[l] * cos - p[l] * sin),
  ];
  return rows.map((row) => {
    const h = new Float64Array(3 + (3 * angles.length) / 2);
    h.set(row);
    for (let pair = 0; 2 * pair < angles.length; pair++) {
      const [a, b] = [angles[2 * pair], angles[2 * pair + 1]];
      const u = [Math.cos(a) * Math.cos(b), Math.cos(a) * Math.sin(b), Math.sin(a)];
      // The part of each block that lies along u moves one block later.
      for (let at = 3 * pair; at >= 0; at -= 3) {
        const along = u[0] * h[at] + u[1] * h[at + 1] + u[2] * h[at + 2];
        for (let l = 0; l < 3; l++) {
          h[at + l] -= along * u[l];
          h[at + 3 + l] += along * u[l];
        }
      }
    }
    return h;
  });
}

/** The bank of checked angles, and its report. */
export function threeBandBank(
  angles: ArrayLike<number>,
  rotation: number,
  iterations: number,
): { bank: BankDesign<number[]>; report: ThreeBandReport } {
  const filters = threeBandFilters(angles, rotation);
  const pairs = Array.from({ length: angles.length / 2 }, (_, pair) => [angles[2 * pair], angles[2 * pair + 1]]);
  return {
    bank: paraunitaryBank(filters),
    report: { ...gradeWavelets(filters, iterations), structure: { angles: pairs, rotation } },
  };
}

/**
 * An orthonormal three-band bank with one vanishing moment, from any angles. Its report's products are at 8 iterations.
 * @example threeBandOrthogonal().report.timeFrequency // 2.398, 12.317, 13.179
 */
export function threeBandOrthogonal(
  options: ThreeBandOrthogonalOptions = {},
): Designed<BankDesign<number[]>, ThreeBandReport> {
  const given: unknown = options.angles ?? [[0.332, 0.6704]];
  if (!isList(given) || given.length > MAX_PAIRS) refuse("angles", `a list of 0 to ${MAX_PAIRS} pairs [a, b]`, given);
  const angles = Array.from(given, (pair, i) =>
    isList(pair) && pair.length === 2 ? checkList(`angles[${i}]`, pair) : refuse(`angles[${i}]`, "a pair [a, b]", pair),
  );
  const rotation = checkNumber("rotation", options.rotation ?? 0.5771);
  const { bank, report } = threeBandBank(angles.flat(), rotation, DEFAULT_ITERATIONS);
  return { ...bank, ...designRecord("three-band-orthogonal", { angles, rotation }, report) };
}
