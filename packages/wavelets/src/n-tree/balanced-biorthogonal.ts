// The members of the family of Cohen, Daubechies and Feauveau (1992) with near-equal lengths.
import type { BankDesign, Designed } from "@subband/core";
import { checkInteger, complex, designRecord, polynomialRoots, type Complex } from "@subband/core/internal";
import { symmetricFilter } from "../banks/symmetric-filter.js";
import { bankDesignOf, crossedBank } from "../banks/real-filters.js";
import { measureReconstruction } from "../banks/reconstruction.js";

export interface BalancedBiorthogonalOptions {
  /** K, 2 to 20: the analysis lowpass has 2K + 1 taps and the synthesis lowpass 2K - 1. Default 6. */
  order?: number;
}

export interface BalancedBiorthogonalReport {
  /** The sum of squares of both lowpass filters; 2 would be orthogonal. */
  energy: number;
  /** Of the analysis and the synthesis lowpass. */
  zerosAtPi: number[];
  reconstructionError: number;
}

/** The real roots and one of each conjugate pair, in y = sin^2(w/2), of the sum of C(K - 1 + k, k) y^k over k < K. */
function maxflatRoots(order: number): Complex[] {
  const inFourY = [1];
  for (let k = 1; k < order; k++) inFourY.unshift((inFourY[0] * (order - 1 + k)) / k);
  return polynomialRoots(inFourY.map((value, i) => value / 4 ** (order - 1 - i)))
    .filter(({ im }) => im >= 0)
    .map((root) => complex.scale(root, 1 / 4));
}

/** (1 - y)^power times the factors of `roots` and their conjugates. It is 1 at y = 0. */
function maxflatFactor(y: number, power: number, roots: readonly Complex[]): number {
  return roots.reduce(
    (product, { re, im }) => product * (im === 0 ? 1 - y / re : ((y - re) ** 2 + im * im) / (re * re + im * im)),
    (1 - y) ** power,
  );
}

/**
 * The symmetric biorthogonal bank of near-equal lengths that is closest to orthogonal. Order 4 is bior4.4.
 * @example balancedBiorthogonal({ order: 6 }).report.energy // 2.0278
 */
export function balancedBiorthogonal(
  options: BalancedBiorthogonalOptions = {},
): Designed<BankDesign<number[]>, BalancedBiorthogonalReport> {
  const order = checkInteger("order", options.order ?? 6, { min: 2, max: 20 });
  const roots = maxflatRoots(order);
  const candidates = Array.from({ length: 2 ** roots.length - 1 }, (_, index) => {
    const [own, others] = [1, 0].map((bit) => roots.filter((_root, i) => (((index + 1) >> i) & 1) === bit));
    const power = order - own.reduce((degree, { im }) => degree + (im === 0 ? 1 : 2), 0);
    const analysis = symmetricFilter(2 * order + 1, (w) => maxflatFactor(Math.sin(w / 2) ** 2, power, own));
    const synthesis = symmetricFilter(2 * order - 1, (w) => maxflatFactor(Math.sin(w / 2) ** 2, order - power, others));
    const energy = [...analysis.re, ...synthesis.re].reduce((sum, tap) => sum + tap * tap, 0);
    return { analysis, synthesis, energy, zerosAtPi: [2 * power, 2 * (order - power)] };
  });
  const { analysis, synthesis, energy, zerosAtPi } = candidates.reduce((best, next) =>
    next.energy < best.energy ? next : best,
  );
  const bank = crossedBank(analysis, synthesis);
  const reconstructionError = measureReconstruction(bank.analysis, bank.synthesis).error;
  return {
    ...bankDesignOf(bank),
    ...designRecord("balanced-biorthogonal", { order }, { energy, zerosAtPi, reconstructionError }),
  };
}
