// Kaiser (1974), "Nonrecursive digital filter design using the I0-sinh window function".

/** The modified Bessel function of the first kind and order 0. All terms are positive, so no digits are lost. */
export function besselI0(x: number): number {
  const quarterSquare = (x * x) / 4;
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-17 * sum; k++) {
    term *= quarterSquare / (k * k);
    sum += term;
  }
  return sum;
}

/** The window's shape parameter for a filter whose ripple in both bands is `attenuationDb` below 1. */
export function kaiserBetaFor(attenuationDb: number): number {
  if (attenuationDb > 50) return 0.1102 * (attenuationDb - 8.7);
  return attenuationDb > 21 ? 0.5842 * (attenuationDb - 21) ** 0.4 + 0.07886 * (attenuationDb - 21) : 0;
}

/** An estimate of that filter's number of taps. `width` is the transition's, where 1 is Nyquist. */
export function kaiserLengthFor(attenuationDb: number, width: number): number {
  return Math.ceil((Math.max(attenuationDb, 21) - 7.95) / (2.285 * Math.PI * width) + 1);
}
