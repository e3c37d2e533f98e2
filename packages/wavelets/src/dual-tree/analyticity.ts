// How one-sided the spectrum of psi_0 + j psi_1 is: E1 compares the peaks of its two sides, and E2 their energies.
import type { BandFilter } from "../banks/band-filter.js";
import { zeroSpectrum, type Spectrum } from "../banks/spectra.js";

/** One ratio for each wavelet band. */
export interface Analyticity {
  e1: number[];
  e2: number[];
}

/** The limit wavelets are sampled at the first `points` multiples of `step`, from `factors` factors. */
export interface Grid {
  points: number;
  step: number;
  factors: number;
}

export const FULL_GRID: Grid = { points: 4096, step: Math.PI / 64, factors: 15 };
/** Good enough to search by. */
export const ROUGH_GRID: Grid = { points: 192, step: Math.PI / 16, factors: 9 };

/** exp(-j k step) for k = 1..count. */
export function phasors(count: number, step: number): Spectrum {
  const { re, im } = zeroSpectrum(count);
  for (let k = 0; k < count; k++) {
    re[k] = Math.cos((k + 1) * step);
    im[k] = -Math.sin((k + 1) * step);
  }
  return { re, im };
}

/** Multiplies `product` by the polynomial with these taps, at each z^-1 of `points`. */
export function multiplyByResponse(product: Spectrum, taps: ArrayLike<number>, points: Spectrum): void {
  for (let k = 0; k < points.re.length; k++) {
    const x = points.re[k];
    const y = points.im[k];
    let re = 0;
    let im = 0;
    for (let n = taps.length - 1; n >= 0; n--) {
      const next = re * x - im * y + taps[n];
      im = re * y + im * x;
      re = next;
    }
    const real = product.re[k] * re - product.im[k] * im;
    product.im[k] = product.re[k] * im + product.im[k] * re;
    product.re[k] = real;
  }
}

/** The index about which the taps balance. */
export function centroidOf(taps: ArrayLike<number>): number {
  let [sum, moment] = [0, 0];
  for (let n = 0; n < taps.length; n++) [sum, moment] = [sum + taps[n], moment + n * taps[n]];
  return sum === 0 ? 0 : moment / sum;
}

/** Each wavelet's spectrum, where `points[k]` is z^-1 for the filter at depth k and `step` the first frequency at depth 0. */
function waveletSpectra(
  [lowpass, ...others]: BandFilter[],
  points: Spectrum[],
  step: number,
  tail: boolean,
): Spectrum[] {
  const last = 2 ** (1 - points.length);
  const delay = -lowpass.origin * (1 - last) + (tail ? (centroidOf(lowpass.re) - lowpass.origin) * last : 0);
  const scaling = phasors(points[0].re.length, step * delay);
  const taps = lowpass.re.map((tap) => tap / Math.SQRT2);
  for (const at of points.slice(1)) multiplyByResponse(scaling, taps, at);
  return others.map(({ re, origin }) => {
    const wavelet = { re: scaling.re.slice(), im: scaling.im.slice() };
    multiplyByResponse(wavelet, re, points[0]);
    multiplyByResponse(wavelet, [0, 1], phasors(wavelet.re.length, -step * origin));
    return wavelet;
  });
}

/**
 * Of two trees' synthesis filters, or reversed analysis filters. With `cascadeLevels` the filters of that level stand
 * in for the limit wavelets.
 */
export function measureAnalyticity(trees: BandFilter[][], cascadeLevels = 0, grid = FULL_GRID): Analyticity {
  // A finite cascade is sampled on (0, pi), with at least 64 points to a period of its last filter.
  const count = cascadeLevels === 0 ? grid.points : Math.max(grid.points, 2 ** (cascadeLevels + 4)) - 1;
  const step = cascadeLevels === 0 ? grid.step / 2 : (2 ** (cascadeLevels - 1) * Math.PI) / (count + 1);
  const points = Array.from({ length: cascadeLevels || grid.factors }, (_, depth) => phasors(count, step / 2 ** depth));
  const [first, second] = trees.map((filters) => waveletSpectra(filters, points, step, cascadeLevels === 0));
  const ratios = first.map((a, band) => {
    const b = second[band];
    let [peakPlus, peakMinus, plus, minus] = [0, 0, 0, 0];
    for (let k = 0; k < count; k++) {
      const positive = (a.re[k] - b.im[k]) ** 2 + (a.im[k] + b.re[k]) ** 2;
      const negative = (a.re[k] + b.im[k]) ** 2 + (a.im[k] - b.re[k]) ** 2;
      peakPlus = Math.max(peakPlus, positive);
      peakMinus = Math.max(peakMinus, negative);
      plus += positive;
      minus += negative;
    }
    return plus > 0 ? [Math.sqrt(peakMinus / peakPlus), minus / plus] : [1, 1];
  });
  return { e1: ratios.map(([e1]) => e1), e2: ratios.map(([, e2]) => e2) };
}
