// A symmetric filter of even length as a palindromic chain of plane rotations, whose gain cannot pass 1.
import { addScaled, largest, solveLinear } from "@subband/core/internal";

export interface Lattice {
  /** tan(angle) for each rotation, a palindrome as long as the filter. */
  coefficients: number[];
  /** The largest error in a tap. */
  error: number;
}

const MAX_STEPS = 100;
const MAX_STALLS = 8;
const TOLERANCE = 1e-15;

type Pair = [p: Float64Array, q: Float64Array];

/** Delays q by one sample and turns the pair, in place. Taps beyond the arrays' length are dropped. */
function rotate([p, q]: Pair, cos: number, sin: number): void {
  for (let i = p.length - 1; i >= 0; i--) {
    const late = i > 0 ? q[i - 1] : 0;
    q[i] = sin * p[i] + cos * late;
    p[i] = cos * p[i] - sin * late;
  }
}

/** The first half of the taps for the first half of the angles, and their derivatives with a row for each tap. */
function linearize(angles: Float64Array): { taps: Float64Array; jacobian: Float64Array[] } {
  const n = angles.length;
  const pair = (): Pair => [new Float64Array(n), new Float64Array(n)];
  const value = pair();
  const slopes = Array.from(angles, pair);
  value[0][0] = 1;
  for (let m = 0; m < 2 * n; m++) {
    const free = Math.min(m, 2 * n - 1 - m);
    const [cos, sin] = [Math.cos(angles[free]), Math.sin(angles[free])];
    rotate(value, cos, sin);
    for (let k = 0; k < Math.min(m, n); k++) rotate(slopes[k], cos, sin);
    // The derivative of a rotation is a further quarter turn.
    slopes[free] = [addScaled(slopes[free][0], -1, value[1]), addScaled(slopes[free][1], 1, value[0])];
  }
  return { taps: value[1], jacobian: Array.from(angles, (_, i) => angles.map((_angle, k) => slopes[k][1][i])) };
}

/**
 * The rotations that give `taps`, whose gain must stay below 1. Newton's method, undamped and from zero: other
 * solutions exist, and this start selects the one with small coefficients.
 */
export function fitLattice(taps: ArrayLike<number>): Lattice {
  const wanted = Float64Array.from(taps).subarray(0, taps.length / 2);
  let angles: Float64Array = new Float64Array(wanted.length);
  let best = { angles, error: Infinity };
  for (let step = 0, stalls = 0; step < MAX_STEPS && stalls < MAX_STALLS; step++) {
    const { taps: reached, jacobian } = linearize(angles);
    const residual = addScaled(wanted, -1, reached);
    const error = largest(residual);
    if (error < best.error) [best, stalls] = [{ angles, error }, 0];
    else stalls++;
    const change = error > TOLERANCE ? solveLinear(jacobian, residual) : undefined;
    if (!change) break;
    angles = addScaled(angles, 1, change);
  }
  const half = Array.from(best.angles, Math.tan);
  // A coefficient stands for an angle within a quarter turn of 0; a half turn more, made twice, changes nothing.
  return { coefficients: [...half, ...half.toReversed()], error: best.error };
}
