// Levenberg-Marquardt rounds on the orthogonality cost plus a stopband energy, whose weights follow Lawson's rule towards
// the least peak and whose share falls until the cost is met.
import { ParameterError, type ProgressOptions } from "@subband/core";
import { applyRows, dot, minimizeSquares, nullSpace, pointAt, sinc } from "@subband/core/internal";
import { chebyshevRow } from "../hilbert-pairs/orthonormal-family.js";
import { correlationsOf, orthogonalityResiduals, stopbandRows, type Parts } from "./conjugate-measures.js";

export interface ConjugateRequest {
  length: number;
  moments: number;
  transition: number;
  tolerance: number;
}

const [MIN_ROUNDS, MAX_ROUNDS] = [11, 200];
const SUM_WEIGHT = 1e3;

/** For h0, s and a: orthonormal bases of the filters with the right symmetry and moments. */
function basesOf({ length, moments }: ConjugateRequest): Float64Array[][] {
  const middle = (length - 1) / 2;
  const polynomials = Array.from({ length: moments }, (_, k) => chebyshevRow(length, k));
  const symmetry = (sign: number): number[][] =>
    Array.from({ length: middle + 1 }, (_, i) =>
      Array.from({ length }, (_tap, n) => Number(n === i) - sign * Number(n === length - 1 - i)),
    );
  const atThird = polynomials.flatMap((row) =>
    [Math.cos, Math.sin].map((part) => row.map((value, n) => value * part((2 * Math.PI * ((n - middle) % 3)) / 3))),
  );
  return [
    [...symmetry(1), ...atThird],
    [...symmetry(1), ...polynomials],
    [...symmetry(-1), ...polynomials],
  ].map(nullSpace);
}

/** Windowed ideal filters. The lowpass's gain at Nyquist must be negative, or the cost sticks near 0.2. */
function idealParts(length: number): number[][] {
  const windowed = (tap: (n: number) => number): number[] =>
    Array.from({ length }, (_, i) => i - (length - 1) / 2).map((n) => tap(n) * Math.cos((Math.PI * n) / (length + 1)));
  return [
    windowed((n) => (n % 2 === 0 ? 0 : sinc(n / 6) / Math.sqrt(3))),
    ...[Math.cos, Math.sin].map((part) => windowed((n) => Math.sqrt(2 / 3) * sinc(n / 3) * part((Math.PI * n) / 2))),
  ];
}

export function optimizeParts(request: ConjugateRequest, { onProgress }: ProgressOptions): Parts {
  const { length, transition, tolerance } = request;
  const bases = basesOf(request);
  const firsts = bases.map((_, part) => bases.slice(0, part).flat().length);
  const partsAt = (u: Float64Array): Parts =>
    bases.map((basis, part) => pointAt({ point: new Float64Array(length), basis }, u.subarray(firsts[part])));
  const reduced = (row: Float64Array): Float64Array =>
    Float64Array.from(bases.flatMap((basis, part) => [...applyRows(basis, row.subarray(part * length))]));
  const stopbands = stopbandRows(length, transition, length).flat().map(reduced);
  const sumRow = reduced(new Float64Array(3 * length).fill(SUM_WEIGHT, 0, length));
  const correlations = correlationsOf(length);
  const correlationRows = (u: Float64Array): Float64Array[] => {
    const parts = partsAt(u);
    return correlations.map(({ p, q, lag, weight }) => {
      const row = new Float64Array(u.length);
      const later = parts[p].subarray(lag);
      bases[p].forEach((vector, i) => (row[firsts[p] + i] += weight * dot(vector.subarray(lag), parts[q])));
      bases[q].forEach((vector, i) => (row[firsts[q] + i] += weight * dot(later, vector)));
      return row;
    });
  };

  let u = reduced(Float64Array.from(idealParts(length).flat()));
  let weights = stopbands.map(() => 1 / stopbands.length);
  let [share, cost, firstCost, progress] = [1, Infinity, Infinity, 0];
  for (let round = 1; round <= MAX_ROUNDS; round++) {
    const weighted = stopbands.map((row, m) => row.map((value) => value * Math.sqrt(share * weights[m])));
    const residuals = {
      values: (x: Float64Array) => [
        ...orthogonalityResiduals(partsAt(x)),
        ...applyRows(weighted, x),
        dot(sumRow, x) - SUM_WEIGHT * Math.sqrt(3),
      ],
      jacobian: (x: Float64Array) => [...correlationRows(x), ...weighted, sumRow],
    };
    u = minimizeSquares(residuals, u, {
      maxSteps: 30,
      leastGain: 1e-4,
      damping: round === 1 ? 1e-9 : 1e-13,
      onProgress: () => onProgress?.(progress),
    }).x;
    const [lowpass, s, a] = partsAt(u);
    const sum = lowpass.reduce((total, tap) => total + tap, 0);
    const parts = [lowpass.map((tap) => (tap * Math.sqrt(3)) / sum), s, a];
    cost = orthogonalityResiduals(parts).reduce((total, value) => total + value * value, 0);
    if (round >= MIN_ROUNDS && cost <= tolerance) return parts;
    if (cost > tolerance) share *= 0.8;
    const raised = weights.map((weight, m) => weight * Math.abs(dot(stopbands[m], u)));
    const total = raised.reduce((all, weight) => all + weight, 0);
    weights = raised.map((weight) => (0.99 * weight) / total + 0.01 / raised.length);
    if (round === 1) firstCost = Math.max(cost, 2 * tolerance);
    progress = Math.max(
      progress,
      Math.min(0.99, round / MIN_ROUNDS, Math.log(firstCost / cost) / Math.log(firstCost / tolerance)),
    );
  }
  throw new ParameterError(
    "tolerance",
    `the orthogonality cost came down only to ${cost.toExponential(1)}, where tolerance is ${tolerance}; raise tolerance or length, or lower moments`,
  );
}
