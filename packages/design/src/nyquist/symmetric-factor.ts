// Complex spectral factors with symmetric taps: Lawton's, and Zhang, Desai and Peng's of nearly linear phase.
import { complex, tapsFromZeros, type Complex } from "@subband/core/internal";
import type { ComplexTaps } from "./complex-taps.js";

export const SYMMETRIC_PHASES = ["symmetric", "near-linear"] as const;
export type SymmetricPhase = (typeof SYMMETRIC_PHASES)[number];

/**
 * The symmetric filter of sum 1 with the magnitude of the real one that has the zeros `onCircle` and `inner`. None of
 * `inner` may be real: of each four z, conj z, 1 / z and 1 / conj z it takes a reciprocal pair.
 */
export function symmetricFactor(
  onCircle: readonly Complex[],
  inner: readonly Complex[],
  phase: SymmetricPhase,
): ComplexTaps {
  const chosen = inner
    .filter((z) => z.im > 0)
    .sort((a, b) => complex.arg(a) - complex.arg(b))
    .map((z, i) => (phase === "near-linear" && i % 2 === 1 ? complex.conjugate(z) : z));
  const { re, im } = tapsFromZeros([...onCircle, ...chosen], chosen.map(complex.conjugate));
  const last = re.length - 1;
  const twiceSum = re.reduce((sum, tap, n) => complex.add(sum, complex.of(2 * tap, 2 * im[n])), complex.of(0));
  const taps = Array.from(re, (tap, n) =>
    complex.divide(complex.of(tap + re[last - n], im[n] + im[last - n]), twiceSum),
  );
  return { re: Float64Array.from(taps, (tap) => tap.re), im: Float64Array.from(taps, (tap) => tap.im) };
}
