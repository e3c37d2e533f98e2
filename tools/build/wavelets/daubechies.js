// The families that factor Daubechies' polynomial P(y) = sum over k < N of C(N - 1 + k, k) y^k, y = sin^2(w / 2).
// Daubechies (1992), "Ten Lectures on Wavelets", sections 6.4, 8.1 and 8.3.
import {
  complexMinus,
  complexOver,
  complexTimes,
  fromNumber,
  magnitude,
  NEGLIGIBLE,
  ONE,
  product,
  times,
  toLowpass,
  toNumber,
} from "./fixed-point.js";

/** @typedef {import("./fixed-point.js").Complex} Complex */

/** y as taps. */
export const SINE_SQUARED = [-ONE / 4n, ONE / 2n, -ONE / 4n];

/** The taps of `count` zeros at Nyquist, with a gain of 1 at DC. @type {(count: number) => bigint[]} */
export const nyquistZeros = (count) => product(Array.from({ length: count }, () => [ONE / 2n, ONE / 2n]));

/** The coefficients of P, lowest power first. @type {(order: number) => bigint[]} */
export function flatPolynomial(order) {
  const coefficients = [ONE];
  for (let k = 1; k < order; k++) coefficients.push((coefficients[k - 1] * BigInt(order - 1 + k)) / BigInt(k));
  return coefficients;
}

/** A polynomial in y as symmetric taps. @type {(coefficients: bigint[]) => bigint[]} */
export function tapsOfPolynomial(coefficients) {
  let taps = coefficients.slice(-1);
  for (const coefficient of coefficients.slice(0, -1).reverse()) {
    taps = product([taps, SINE_SQUARED]);
    taps[(taps.length - 1) / 2] += coefficient;
  }
  return taps;
}

/** @type {(y: Complex) => boolean} */
const isReal = (y) => magnitude(y[1]) < NEGLIGIBLE;

/** The roots of P, one of each conjugate pair, by rising real part. @type {(order: number) => Complex[]} */
export function flatRoots(order) {
  const coefficients = flatPolynomial(order).reverse();
  // Weierstrass' iteration, from the curve |4 y (1 - y)| = 1 that the roots approach.
  const roots = Array.from({ length: order - 1 }, (_, k) => {
    const half = (Math.PI * (k + 1.01)) / order;
    const radius = Math.sqrt(2 * Math.sin(half));
    const angle = half / 2 - Math.PI / 4;
    const [re, im] = [(1 - radius * Math.cos(angle)) / 2, (-radius * Math.sin(angle)) / 2];
    return /** @type {Complex} */ ([fromNumber(1.1 * re), fromNumber(1.1 * im)]);
  });
  for (let round = 0; round < 200; round++) {
    const steps = roots.map((y, k) => {
      let value = /** @type {Complex} */ ([0n, 0n]);
      for (const coefficient of coefficients) value = complexMinus(complexTimes(value, y), [-coefficient, 0n]);
      let slope = /** @type {Complex} */ ([coefficients[0], 0n]);
      for (let j = 0; j < roots.length; j++) if (j !== k) slope = complexTimes(slope, complexMinus(y, roots[j]));
      const step = complexOver(value, slope);
      roots[k] = complexMinus(y, step);
      return magnitude(step[0]) + magnitude(step[1]);
    });
    if (steps.every((step) => step < NEGLIGIBLE))
      return roots.filter((y) => isReal(y) || y[1] > 0n).sort((a, b) => toNumber(a[0] - b[0]));
  }
  throw new Error(`the roots of Daubechies' polynomial of order ${order} did not converge`);
}

/** The real polynomial with the root r, and its conjugate. Highest power first. @type {(r: Complex) => bigint[]} */
function realFactor(r) {
  return isReal(r) ? [ONE, -r[0]] : [ONE, -2n * r[0], times(r[0], r[0]) + times(r[1], r[1])];
}

/** The z inside the unit circle with z + 1 / z = 2 - 4 y, by Newton's method from 0. @type {(y: Complex) => Complex} */
function innerZero(y) {
  const sum = /** @type {Complex} */ ([2n * ONE - 4n * y[0], -4n * y[1]]);
  let z = /** @type {Complex} */ ([0n, 0n]);
  for (let i = 0; i < 16; i++) {
    z = complexOver(complexMinus(complexTimes(z, z), [ONE, 0n]), complexMinus([2n * z[0], 2n * z[1]], sum));
  }
  return z;
}

/**
 * An orthonormal lowpass. Letter k of `sides` puts the zeros of root k inside ("i", the default) or outside ("o") the unit circle.
 * @type {(order: number, roots: Complex[], sides?: string) => number[]}
 */
export function spectralFactor(order, roots, sides = "") {
  const factors = roots.map((y, k) =>
    sides[k] === "o" ? realFactor(innerZero(y)).reverse() : realFactor(innerZero(y)),
  );
  return toLowpass(product([nyquistZeros(order), ...factors]));
}

/** A symmetric lowpass with `zeros` at Nyquist and the given roots of P. @type {(zeros: number, roots: Complex[]) => number[]} */
export function symmetricFactor(zeros, roots) {
  return toLowpass(product([nyquistZeros(zeros), ...roots.map((y) => tapsOfPolynomial(realFactor(y).reverse()))]));
}
