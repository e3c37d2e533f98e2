// Aberth (1973), with the starting points of Bini (1996), "Numerical computation of polynomial zeros by means of
// Aberth's method".
import { DataError } from "../errors/errors.js";
import type { ProgressOptions } from "../errors/feedback.js";
import * as complex from "./complex.js";
import type { Complex } from "./complex.js";
import { evaluatePolynomial, type ComplexPolynomial } from "./polynomial.js";

interface Coefficients {
  re: Float64Array;
  im: Float64Array;
  size: Float64Array;
}

const MAX_SWEEPS = 2000;

/** Points on circles whose radii come from the upper convex hull of (power, log |coefficient|). */
function startingPoints(size: Float64Array): Complex[] {
  const height = size.map(Math.log);
  const hull: number[] = [];
  const slope = (a: number, b: number): number => (height[b] - height[a]) / (b - a);
  for (let n = 0; n < size.length; n++) {
    if (size[n] === 0) continue;
    while (hull.length > 1 && slope(hull[hull.length - 2], hull[hull.length - 1]) <= slope(hull[hull.length - 1], n)) {
      hull.pop();
    }
    hull.push(n);
  }
  return hull.slice(1).flatMap((end, edge) => {
    const count = end - hull[edge];
    const radius = Math.min(Math.exp(slope(hull[edge], end)), 1e300);
    // The golden angle turns each circle, so that no two start alike and none is symmetric about the real axis.
    return Array.from({ length: count }, (_, k) => complex.polar(radius, (2 * Math.PI * k) / count + 2.4 * edge + 0.7));
  });
}

/** Value and slope, in plain arithmetic while that has digits left. `noise` is the rounding to expect in the value. */
function evaluate(p: Coefficients, z: Complex): { value: Complex; slope: Complex; noise: number } {
  const radius = complex.abs(z);
  const { re: x, im: y } = z;
  let re = 0;
  let im = 0;
  let slopeRe = 0;
  let slopeIm = 0;
  let bound = 0;
  for (let n = 0; n < p.re.length; n++) {
    const nextSlope = slopeRe * x - slopeIm * y + re;
    slopeIm = slopeRe * y + slopeIm * x + im;
    slopeRe = nextSlope;
    const next = re * x - im * y + p.re[n];
    im = re * y + im * x + p.im[n];
    re = next;
    bound = bound * radius + p.size[n];
  }
  const noise = Number.EPSILON * bound;
  if (Math.hypot(re, im) > 8 * p.re.length * noise)
    return { value: { re, im }, slope: { re: slopeRe, im: slopeIm }, noise };
  return { ...evaluatePolynomial(p, z), noise: 4 * p.re.length * Number.EPSILON * noise };
}

/** p'(z) / p(z), or undefined at a root. Outside the unit circle the reversed polynomial avoids overflow. */
function logSlope(forward: Coefficients, reversed: Coefficients, z: Complex): Complex | undefined {
  const degree = forward.re.length - 1;
  const outside = degree * Math.log(complex.abs(z)) > 200;
  const at = outside ? complex.divide(complex.of(1), z) : z;
  const { value, slope, noise } = evaluate(outside ? reversed : forward, at);
  if (complex.abs(value) <= noise) return undefined;
  const ratio = complex.divide(slope, value);
  return outside ? complex.multiply(at, complex.subtract(complex.of(degree), complex.multiply(at, ratio))) : ratio;
}

function aberth(forward: Coefficients, { onProgress }: ProgressOptions): Complex[] {
  const reversed = { re: forward.re.toReversed(), im: forward.im.toReversed(), size: forward.size.toReversed() };
  const roots = startingPoints(forward.size);
  let moving = roots.map((_, i) => i);
  for (let sweep = 0; sweep < MAX_SWEEPS && moving.length > 0; sweep++) {
    onProgress?.(1 - moving.length / roots.length);
    moving = moving.filter((i) => {
      const z = roots[i];
      const pull = logSlope(forward, reversed, z);
      if (!pull) return false;
      for (const other of roots) {
        const dx = z.re - other.re;
        const dy = z.im - other.im;
        const square = dx * dx + dy * dy;
        if (square === 0) continue;
        pull.re -= dx / square;
        pull.im += dy / square;
      }
      const step = complex.divide(complex.of(1), pull);
      if (!Number.isFinite(step.re + step.im)) return false;
      roots[i] = complex.subtract(z, step);
      return complex.abs(step) > 4 * Number.EPSILON * complex.abs(z);
    });
  }
  if (moving.length > 0) throw new DataError(`${moving.length} of ${roots.length} polynomial roots could not be found`);
  return roots;
}

/** Makes each root exactly real, or the exact conjugate of the one nearest to its mirror image. */
function pairConjugates(roots: Complex[]): Complex[] {
  const left = roots.toSorted((a, b) => Math.abs(a.im) - Math.abs(b.im));
  const paired: Complex[] = [];
  for (let root = left.pop(); root; root = left.pop()) {
    const mirror = complex.conjugate(root);
    let partner = -1;
    let nearest = 2 * Math.abs(root.im);
    left.forEach((other, i) => {
      if (Math.abs(other.re - mirror.re) >= nearest) return;
      const gap = complex.distance(other, mirror);
      if (gap < nearest) [partner, nearest] = [i, gap];
    });
    if (partner < 0) paired.push(complex.of(root.re));
    else {
      const [other] = left.splice(partner, 1);
      const upper = complex.of((root.re + other.re) / 2, Math.abs(root.im - other.im) / 2);
      paired.push(upper, complex.conjugate(upper));
    }
  }
  return paired;
}

/**
 * All roots, by rising real part. Coefficients run from the highest power down; leading zeros are dropped. For real
 * coefficients each root is exactly real or has its exact conjugate. A simple root is right to the last bits unless its
 * condition exceeds 1e16; one of multiplicity m has about 30 / m digits, so divide out those that are known.
 */
export function polynomialRoots(
  coefficients: ArrayLike<number> | ComplexPolynomial,
  options: ProgressOptions = {},
): Complex[] {
  const given: ComplexPolynomial = "re" in coefficients ? coefficients : { re: coefficients };
  const re = Float64Array.from(given.re);
  const im = given.im ? Float64Array.from(given.im) : new Float64Array(re.length);
  const size = re.map((real, n) => Math.hypot(real, im[n]));
  if (!size.every(Number.isFinite)) throw new DataError("a polynomial's coefficients must be finite");
  const first = size.findIndex((value) => value > 0);
  if (first < 0) return [];
  const last = size.findLastIndex((value) => value > 0);
  // A power of two changes no digit.
  const unit = 2 ** Math.floor(Math.log2(size.reduce((a, b) => Math.max(a, b))));
  const trim = (part: Float64Array): Float64Array => part.slice(first, last + 1).map((value) => value / unit);
  const found = aberth({ re: trim(re), im: trim(im), size: trim(size) }, options);
  const atOrigin = Array.from({ length: re.length - 1 - last }, () => complex.of(0));
  const roots = im.every((value) => value === 0) ? pairConjugates(found) : found;
  return [...roots, ...atOrigin].sort((a, b) => a.re - b.re || a.im - b.im);
}
