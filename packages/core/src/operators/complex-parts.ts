import { allocate, like, precisionOf, toNdArray, type DataInput, type Like } from "../arrays/data.js";

/** @example real({ shape: [1], re: [3], im: [4] }).re // 3 */
export function real<T extends DataInput>(x: T): Like<T> {
  const { shape, re } = toNdArray(x);
  return like(x, { shape, re: re.slice() });
}

/**
 * The imaginary part, as real samples; zeros for a real signal.
 * @example imaginary({ shape: [1], re: [3], im: [4] }).re // 4
 */
export function imaginary<T extends DataInput>(x: T): Like<T> {
  const { shape, re, im } = toNdArray(x);
  return like(x, { shape, re: im?.slice() ?? allocate(re.length, precisionOf(re)) });
}

/** `Math.hypot` is several times slower, so it is kept for squares that would overflow or vanish. */
export function modulus(re: number, im: number): number {
  const square = re * re + im * im;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(re, im);
}

/**
 * The absolute value of each sample.
 * @example magnitude({ shape: [1], re: [3], im: [4] }).re // 5
 */
export function magnitude<T extends DataInput>(x: T): Like<T> {
  const { shape, re, im } = toNdArray(x);
  const out = allocate(re.length, precisionOf(re));
  for (let n = 0; n < re.length; n++) out[n] = im ? modulus(re[n], im[n]) : Math.abs(re[n]);
  return like(x, { shape, re: out });
}
