// The zeros of a power spectrum |H(w)|^2, found in t = tan^2(w / 2). There a spectrum of degree n is c(t) / (1 + t)^n,
// the Bernstein form in sin^2(w / 2): well conditioned, and each zero of H at pi merely lowers the degree of c.
import * as complex from "./complex.js";
import type { Complex } from "./complex.js";
import { polynomialRoots } from "./polynomial-roots.js";

export interface SpectrumZeros {
  /** One of each pair z, 1 / conj z: the one that is not outside the unit circle. */
  zeros: Complex[];
  /** The frequencies, in radians, at which the spectrum changes sign. If there are any, it has no factor. */
  crossings: number[];
}

/** Real roots this near each other, in radians, are one double zero that rounding has split. */
const SPLIT = 1e-6;

/** From the coefficients of c(t), by rising power, without the highest ones that are 0 for the zeros at pi. */
export function spectrumZeros(c: ArrayLike<number>): SpectrumZeros {
  // An exactly multiple root cannot be resolved, whereas the ring that one ulp makes of it multiplies back exactly.
  const nudged = Array.from(c, (value, power) => (power === 0 ? value * (1 + Number.EPSILON) : value));
  const roots = polynomialRoots(nudged.reverse());
  const onCircle = (t: Complex): boolean => t.im === 0 && t.re > 0;
  const zeros = roots
    .filter((t) => !onCircle(t))
    .map((t) => {
      const s = complex.sqrt(complex.scale(t, -1));
      return complex.divide(complex.of(1 - s.re, -s.im), complex.of(1 + s.re, s.im));
    });
  const angles = roots.filter(onCircle).map((t) => 2 * Math.atan(Math.sqrt(t.re)));
  const crossings: number[] = [];
  for (let i = 0; i < angles.length; i++) {
    if (angles[i + 1] - angles[i] < SPLIT) {
      const zero = complex.polar(1, (angles[i] + angles[++i]) / 2);
      zeros.push(zero, complex.conjugate(zero));
    } else crossings.push(angles[i]);
  }
  return { zeros, crossings };
}

/**
 * From the lags 0, 1, ... of the autocorrelation of H, in any scale, with `zerosAtPi` known zeros of H divided out.
 * The change of variable is exact, so integers lose nothing before the last rounding.
 */
export function autocorrelationZeros(lags: readonly number[] | readonly bigint[], zerosAtPi = 0): SpectrumZeros {
  const unit = 2 ** Math.floor(Math.log2(Math.abs(Number(lags[0]))) - 120);
  const exact = lags.map((lag) => (typeof lag === "bigint" ? lag : BigInt(Math.round(lag / unit))));
  // Horner's rule in 1 + t, with (1 + t)^k cos kw = the sum over i of C(2k, 2i) (-t)^i.
  let c = [exact[0]];
  for (let k = 1; k < exact.length; k++) {
    const previous = c;
    let term = 2n * exact[k];
    c = Array.from({ length: k + 1 }, (_, i) => {
      const sum = (previous[i] ?? 0n) + (previous[i - 1] ?? 0n) + term;
      term = (-term * BigInt((2 * k - 2 * i) * (2 * k - 2 * i - 1))) / BigInt((2 * i + 1) * (2 * i + 2));
      return sum;
    });
  }
  const spare = BigInt(Math.max(0, ...c.map((value) => value.toString(2).length - 900)));
  return spectrumZeros(c.slice(0, c.length - zerosAtPi).map((value) => Number(value >> spare)));
}
