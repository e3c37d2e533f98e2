import { irfft } from "@subband/core";
import { complex, nextPowerOfTwo, polynomialRoots } from "@subband/core/internal";
import type { Attempt } from "./cepstrum.js";

/** Zeros this near the unit circle count as on it. */
const ON_CIRCLE = 1e-7;

/** Moves each outer zero to 1 / conj z. The factors are multiplied on a grid: as polynomials they lose every digit. */
export function reflectRoots(h: Float64Array): Attempt {
  const zeros = polynomialRoots(h);
  const outer = zeros.filter((zero) => complex.abs(zero) > 1 + ON_CIRCLE);
  const gain = outer.reduce((product, zero) => product * complex.abs(zero), h[0]);
  const inner = zeros.map((zero) => (outer.includes(zero) ? complex.scale(zero, complex.abs(zero) ** -2) : zero));
  const size = nextPowerOfTwo(2 * h.length);
  const bins = Array.from({ length: size / 2 + 1 }, (_, k) => {
    const delay = complex.polar(1, (-2 * Math.PI * k) / size);
    const factors = inner.map((zero) => complex.subtract(complex.of(1), complex.multiply(zero, delay)));
    return factors.reduce(complex.multiply, complex.of(gain));
  });
  const taps = irfft({ shape: [bins.length], re: bins.map(({ re }) => re), im: bins.map(({ im }) => im) });
  return { taps: taps as Float64Array, outside: outer.length };
}
