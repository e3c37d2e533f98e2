// Daubechies (1992), "Ten Lectures on Wavelets", section 8.2. With c = cos^2(w / 2) and y = sin^2(w / 2), the lowpass
// c^K (P(y) + y^K f(w)) has the moments of a coiflet for any f of 2K taps. Newton's method from f = 0 makes it orthogonal.
import { flatPolynomial, nyquistZeros, SINE_SQUARED, tapsOfPolynomial } from "./daubechies.js";
import { magnitude, NEGLIGIBLE, product, solve, times, toLowpass } from "./fixed-point.js";

/** @type {(a: bigint[], b: bigint[], lag: number) => bigint} */
function correlation(a, b, lag) {
  let sum = 0n;
  for (let n = Math.max(0, -lag); n < a.length && n + lag < b.length; n++) sum += times(a[n], b[n + lag]);
  return sum;
}

/** The synthesis lowpass, of 6 `order` taps. @type {(order: number) => number[]} */
export function coiflet(order) {
  const zeros = nyquistZeros(2 * order);
  const interpolator = product([zeros, tapsOfPolynomial(flatPolynomial(order))]);
  const free = product([zeros, ...Array.from({ length: order }, () => SINE_SQUARED)]);
  const taps = Array.from({ length: 6 * order }, (_, n) => interpolator[n - 1] ?? 0n);
  // The moments already imply the conditions at the first K even lags.
  const lags = Array.from({ length: 2 * order }, (_, i) => 2 * (order + i));
  for (let round = 0; round < 50; round++) {
    const slopes = Array.from({ length: 14 * order }, (_, i) => correlation(free, taps, i - 6 * order));
    const steps = solve(
      lags.map((lag) => [
        ...lags.map((_, k) => slopes[6 * order + k + lag] + slopes[6 * order + k - lag]),
        correlation(taps, taps, lag),
      ]),
    );
    const change = product([free, steps]);
    change.forEach((value, n) => (taps[n] -= value));
    if (change.every((value) => magnitude(value) < NEGLIGIBLE)) return toLowpass(taps);
  }
  throw new Error(`the coiflet of order ${order} did not converge`);
}
