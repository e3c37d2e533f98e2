// Complex scalars, for design-time arithmetic. Inner loops keep real and imaginary parts in arrays instead.

export interface Complex {
  re: number;
  im: number;
}

export const of = (re: number, im = 0): Complex => ({ re, im });
export const polar = (radius: number, angle: number): Complex => of(radius * Math.cos(angle), radius * Math.sin(angle));
export const add = (a: Complex, b: Complex): Complex => of(a.re + b.re, a.im + b.im);
export const subtract = (a: Complex, b: Complex): Complex => of(a.re - b.re, a.im - b.im);
export const multiply = (a: Complex, b: Complex): Complex => of(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const scale = (a: Complex, factor: number): Complex => of(a.re * factor, a.im * factor);
export const conjugate = (a: Complex): Complex => of(a.re, -a.im);
export const abs = (a: Complex): number => Math.hypot(a.re, a.im);
export const arg = (a: Complex): number => Math.atan2(a.im, a.re);
export const distance = (a: Complex, b: Complex): number => Math.hypot(a.re - b.re, a.im - b.im);

/** Smith's (1962) form, which does not overflow where the quotient is representable. */
export function divide(a: Complex, b: Complex): Complex {
  if (Math.abs(b.re) >= Math.abs(b.im)) {
    const ratio = b.im / b.re;
    const size = b.re + b.im * ratio;
    return of((a.re + a.im * ratio) / size, (a.im - a.re * ratio) / size);
  }
  const ratio = b.re / b.im;
  const size = b.re * ratio + b.im;
  return of((a.re * ratio + a.im) / size, (a.im * ratio - a.re) / size);
}

/** The root whose real part is not negative. */
export function sqrt(a: Complex): Complex {
  const large = Math.sqrt((abs(a) + Math.abs(a.re)) / 2);
  if (large === 0) return of(0);
  const small = Math.abs(a.im) / (2 * large);
  const sign = a.im < 0 ? -1 : 1;
  return a.re >= 0 ? of(large, sign * small) : of(small, sign * large);
}
