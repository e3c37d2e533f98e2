// Banks from their free parts. Spread the result and `designRecord` into a design.
import type { BankDesign } from "@subband/core";

export type RealBank = Pick<BankDesign<number[]>, "kind" | "analysis" | "synthesis"> & { decimation: number[] };

/**
 * An orthonormal bank of equally long analysis filters; the synthesis filters are their reverses. The origins centre
 * the filters on the blocks that start at samples 0, M, 2M, ...
 */
export function paraunitaryBank(filters: readonly ArrayLike<number>[]): RealBank {
  const { length } = filters[0];
  const origin = Math.floor((length + filters.length) / 2) - 1;
  return {
    kind: "bank",
    analysis: filters.map((taps) => ({ taps: Array.from(taps), origin })),
    synthesis: filters.map((taps) => ({ taps: Array.from(taps).reverse(), origin: length - 1 - origin })),
    decimation: filters.map(() => filters.length),
  };
}

/** Adding 0 turns -0, which JSON cannot hold, into 0. */
const alternate = (taps: number[], sign: number): number[] =>
  taps.map((tap, n) => (n % 2 === 0 ? sign : -sign) * tap + 0);

/** Two orthonormal bands from an analysis lowpass h of even length L, with the highpass (-1)^n h[L - 1 - n]. */
export function orthogonalBank(lowpass: ArrayLike<number>): RealBank {
  return paraunitaryBank([lowpass, alternate(Array.from(lowpass).reverse(), 1)]);
}

/** The index of the largest tap of the product of two filters: the middle of a half-band product. */
function productPeak(h: number[], g: number[]): number {
  const product = new Float64Array(h.length + g.length - 1);
  h.forEach((left, i) => g.forEach((right, j) => (product[i + j] += left * right)));
  // The middle of a half-band is the only tap of its parity, though a neighbour may be larger.
  const rest = (peak: number): number =>
    product.reduce((sum, tap, n) => ((n - peak) % 2 === 0 && n !== peak ? sum + Math.abs(tap) : sum), 0);
  const misfits = product.map((tap, n) => Math.abs(tap - 1) + rest(n));
  return misfits.reduce((best, misfit, n) => (misfit < misfits[best] ? n : best), 0);
}

/**
 * Two bands from two lowpass filters whose product is a half-band. All four filters are padded with zeros to one even
 * length, with PyWavelets' alignment and highpass signs.
 */
export function biorthogonalBank(analysisLowpass: ArrayLike<number>, synthesisLowpass: ArrayLike<number>): RealBank {
  const [h, g] = [Array.from(analysisLowpass), Array.from(synthesisLowpass)];
  const peak = productPeak(h, g);
  const length = 2 * Math.ceil(Math.max(h.length, g.length, peak + 1, h.length + g.length - 1 - peak) / 2);
  // The leading zeros of both must bring the peak to length - 1.
  const zeros = length - 1 - peak;
  const leading = Math.min(zeros, Math.max(zeros - (length - g.length), Math.ceil((length - h.length) / 2)));
  const pad = (taps: number[], before: number): number[] => Array.from({ length }, (_, n) => taps[n - before] ?? 0);
  const [analysis, synthesis] = [pad(h, leading), pad(g, zeros - leading)];
  return {
    kind: "bank",
    analysis: [analysis, alternate(synthesis, -1)].map((taps) => ({ taps, origin: length / 2 })),
    synthesis: [synthesis, alternate(analysis, 1)].map((taps) => ({ taps, origin: length / 2 - 1 })),
    decimation: [2, 2],
  };
}
