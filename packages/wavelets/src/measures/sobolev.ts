// The Sobolev exponent of a scaling function, from the spectral radius of its transfer operator (Eirola; Villemoes).
import { addScaled, complex, dot, largest, solveLeastSquares, type Complex } from "@subband/core/internal";
import { expandAndConvolve, productFilterOf, sumOf } from "./short-filters.js";

const VANISHES = 1e-7;
const HIGH_ORDER = 12;
const STANDS_OUT = 1e3;
const FIRST_ZEROS = 8;
const MAX_SQUARINGS = 60;

/** The order of a lowpass's zeros at the aliasing frequencies: the vanishing moments that it gives the wavelets. */
export function vanishingMoments(h: Float64Array, bands: number): number {
  const x = h.map((_, n) => (2 * n) / (h.length - 1) - 1);
  const aliases = Array.from({ length: bands >> 1 }, (_, m) => m + 1);
  const momentOf = (weights: Float64Array): number => {
    const terms = h.map((tap, n) => tap * weights[n]);
    const turned = (m: number): Complex[] =>
      Array.from(terms, (term, n) => complex.polar(term, (2 * Math.PI * ((m * n) % bands)) / bands));
    return largest(aliases.map((m) => complex.abs(turned(m).reduce(complex.add)))) / sumOf(terms.map(Math.abs));
  };
  // A high power of x is nearly a sum of lower ones, and its moment vanishes with theirs. The orthogonal polynomial of
  // that degree holds only what is new, so its moment must not stand out from the rounding seen so far.
  const polynomials: Float64Array[] = [];
  for (let order = 0, rounding = Number.EPSILON; ; order++) {
    const raised = order === 0 ? x.map(() => 1) : polynomials[order - 1].map((value, n) => value * x[n]);
    polynomials.push(polynomials.reduce((rest, p) => addScaled(rest, -dot(rest, p) / dot(p, p), p), raised));
    const fresh = momentOf(polynomials[order]);
    const vanishes = momentOf(x.map((value) => value ** order)) < VANISHES;
    const standsOut = order >= HIGH_ORDER && fresh > STANDS_OUT * rounding;
    if (!vanishes || standsOut || (order + 1) * (bands - 1) >= h.length) return order;
    rounding = Math.max(rounding, fresh);
  }
}

/** Gelfand's formula on the powers 2, 4, 8, ... of a row-major matrix. */
function logSpectralRadius(matrix: Float64Array, size: number): number {
  let [power, logRadius, previous] = [matrix, 0, NaN];
  for (let step = 0; step < MAX_SQUARINGS; step++) {
    const norm = Math.sqrt(power.reduce((sum, value) => sum + value * value, 0));
    // Once one eigenvalue is left the norm repeats, and the rest of the series is geometric.
    if (Math.abs(norm - previous) < 1e-13 * norm && step > 6) return logRadius + Math.log(norm) / 2 ** (step - 1);
    logRadius += Math.log(norm) / 2 ** step;
    const square = new Float64Array(power.length);
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < size; k++) {
        const factor = power[i * size + k] / norm / norm;
        for (let j = 0; j < size; j++) square[i * size + j] += factor * power[k * size + j];
      }
    }
    [power, previous] = [square, norm];
  }
  return logRadius;
}

/** With `moments` zeros divided out: the lesser of that number and the exponent. */
function cappedExponent(h: Float64Array, bands: number, moments: number): number {
  const box = new Float64Array(bands).fill(1 / bands);
  let known: Float64Array = Float64Array.of(sumOf(h));
  for (let k = 0; k < moments; k++) known = expandAndConvolve(known, 1, box);
  const degree = h.length - known.length;
  const convolution = Array.from(h, (_, n) => Array.from({ length: degree + 1 }, (__, j) => known[n - j] ?? 0));
  const c = productFilterOf(solveLeastSquares(convolution, h));
  const lag = (k: number): number => c[degree + k] ?? 0;
  // The leading eigenvector is even, so the operator is folded onto the lags from 0 up.
  const size = Math.floor(degree / (bands - 1)) + 1;
  const transfer = new Float64Array(size * size).map((_, at) => {
    const [i, j] = [Math.floor(at / size), at % size];
    return bands * (lag(bands * i - j) + (j > 0 ? lag(bands * i + j) : 0));
  });
  return moments - logSpectralRadius(transfer, size) / (2 * Math.log(bands));
}

/** The exponent of a lowpass that has at least `moments` zeros at each aliasing frequency. It cannot exceed `moments`. */
export function sobolevExponent(h: Float64Array, bands: number, moments: number): number {
  // Each zero that is divided out costs digits, so no more are than the exponent needs.
  for (let zeros = Math.min(moments, FIRST_ZEROS); ; zeros++) {
    const exponent = cappedExponent(h, bands, zeros);
    if (zeros === moments || exponent < zeros - 0.5) return exponent;
  }
}
