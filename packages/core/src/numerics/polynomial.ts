// Coefficients run from the highest power down, so a filter's taps are the polynomial whose roots are its zeros.
import { productError, sumError } from "./compensated.js";
import * as complex from "./complex.js";
import type { Complex } from "./complex.js";

export interface ComplexPolynomial {
  re: ArrayLike<number>;
  im?: ArrayLike<number>;
}

/** The product of two polynomials, which is the convolution of two short filters. */
export function multiplyPolynomials(a: ArrayLike<number>, b: ArrayLike<number>): number[] {
  const product = new Float64Array(a.length + b.length - 1);
  for (let i = 0; i < a.length; i++) for (let j = 0; j < b.length; j++) product[i + j] += a[i] * b[j];
  return Array.from(product);
}

/** Horner's state (real and imaginary part, then their rounding errors) at `at` becomes state * z + addend. */
function hornerStep(state: Float64Array, at: number, x: number, y: number, addRe: number, addIm: number): void {
  const re = state[at];
  const im = state[at + 1];
  const rx = re * x;
  const iy = im * y;
  const ry = re * y;
  const ix = im * x;
  const real = rx - iy;
  const imaginary = ry + ix;
  state[at] = real + addRe;
  state[at + 1] = imaginary + addIm;
  const lostRe =
    productError(re, x, rx) - productError(im, y, iy) + sumError(rx, -iy, real) + sumError(real, addRe, state[at]);
  const lostIm =
    productError(re, y, ry) +
    productError(im, x, ix) +
    sumError(ry, ix, imaginary) +
    sumError(imaginary, addIm, state[at + 1]);
  const errorRe = state[at + 2];
  state[at + 2] = errorRe * x - state[at + 3] * y + lostRe;
  state[at + 3] = errorRe * y + state[at + 3] * x + lostIm;
}

/** The value and derivative at `z`, as if worked in twice the precision (Graillat and Ménissier-Morain, 2012). */
export function evaluatePolynomial({ re, im }: ComplexPolynomial, z: Complex): { value: Complex; slope: Complex } {
  const state = new Float64Array(8);
  for (let n = 0; n < re.length; n++) {
    hornerStep(state, 4, z.re, z.im, state[0], state[1]);
    state[6] += state[2];
    state[7] += state[3];
    hornerStep(state, 0, z.re, z.im, re[n], im ? im[n] : 0);
  }
  return {
    value: complex.of(state[0] + state[2], state[1] + state[3]),
    slope: complex.of(state[4] + state[6], state[5] + state[7]),
  };
}

/** Each next root is the farthest from those before it (Leja), which keeps the partial products small. */
export function lejaOrder(roots: readonly Complex[]): Complex[] {
  const left = roots.map((root) => ({ root, score: 1e-9 * complex.abs(root) }));
  return roots.map(() => {
    const best = left.reduce((top, { score }, i) => (score > left[top].score ? i : top), 0);
    const [{ root }] = left.splice(best, 1);
    for (const other of left) other.score += Math.log(complex.distance(root, other.root) + 1e-3);
    return root;
  });
}

/** The polynomial with these roots and a leading 1. `im` is only rounding if the roots come in conjugate pairs. */
export function polynomialFromRoots(roots: readonly Complex[]): { re: number[]; im: number[] } {
  const re = [1, ...roots.map(() => 0)];
  const im = re.map(() => 0);
  lejaOrder(roots).forEach((root, degree) => {
    for (let n = degree + 1; n > 0; n--) {
      re[n] -= root.re * re[n - 1] - root.im * im[n - 1];
      im[n] -= root.re * im[n - 1] + root.im * re[n - 1];
    }
  });
  return { re, im };
}
