import { complex, polynomialRoots, tapsFromZeros } from "@subband/core/internal";
import type { Attempt } from "./cepstrum.js";

/** Zeros this near the unit circle count as on it. */
const ON_CIRCLE = 1e-7;

/** Moves each outer zero to 1 / conj z. */
export function reflectRoots(h: Float64Array): Attempt {
  const zeros = polynomialRoots(h);
  const outer = zeros.filter((zero) => complex.abs(zero) > 1 + ON_CIRCLE);
  const gain = outer.reduce((product, zero) => product * complex.abs(zero), h[0]);
  const inner = zeros.map((zero) => (outer.includes(zero) ? complex.scale(zero, complex.abs(zero) ** -2) : zero));
  return { taps: tapsFromZeros(inner).re.map((tap) => gain * tap), outside: outer.length };
}
