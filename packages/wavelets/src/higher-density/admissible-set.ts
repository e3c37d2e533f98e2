// The tight frames of one size. With x = sin^2(w/2), R = |A|^2 and P = |B|^2 are polynomials in x, listed here by rising
// power, and (1 - x)^K R(x) + (1 - x) x^(K-1) R(1 - x) + 2 x^(K-1) P(x) = 2. That fixes all but L coefficients of R.
import {
  addScaled,
  dot,
  findRoot,
  minimizeScalar,
  multiplyPolynomials,
  solveLinear,
  spectrumZeros,
  type Complex,
} from "@subband/core/internal";

const FREQUENCIES = 1024;

export interface FrameFamily {
  /** K, the lowpass's zeros at pi. */
  zerosAtPi: number;
  /** The open interval of r_0. */
  range: number[];
  /** The interval of r_1 at one r_0. */
  rangeAt(r0: number): number[];
  /** Undefined unless R and P are positive on the whole unit circle. */
  factor(point: ArrayLike<number>): Factored | undefined;
}

/** The zeros of A and B inside the unit circle, and B(1). */
export interface Factored {
  a: Complex[];
  b: Complex[];
  gainB: number;
}

/** The sum of p_i u^i v^(degree - i), for polynomials u and v of two coefficients. */
function substitute(p: ArrayLike<number>, u: number[], v: number[]): Float64Array {
  let [sum, power]: ArrayLike<number>[] = [[p[0]], [1]];
  for (let i = 1; i < p.length; i++) {
    power = multiplyPolynomials(power, u);
    sum = addScaled(multiplyPolynomials(sum, v), p[i], power);
  }
  return Float64Array.from(sum);
}

/** The lag-k coefficient in z of x^i. */
function lagOfPower(i: number, k: number): number {
  let value = (k % 2 === 0 ? 1 : -1) / 4 ** i;
  for (let j = 1; j <= i + k; j++) value *= (2 * i + 1 - j) / j;
  return value;
}

/** R and P for the given highest coefficients of R. */
function spectraOf(zeros: number, highest: ArrayLike<number>): Float64Array[] {
  const fixed = [2];
  for (let k = 1; k < zeros - 1; k++) fixed.push((fixed[k - 1] * (zeros - 1 + k)) / k);
  const r = Float64Array.from([...fixed, ...Array.from(highest)]);
  let lowpass = Array.from(r);
  for (let k = 0; k < zeros; k++) lowpass = multiplyPolynomials(lowpass, [1, -1]);
  const bandpass = multiplyPolynomials(substitute(r, [1, -1], [1, 0]), [1, -1]);
  return [r, new Float64Array(zeros + 1).map((_, i) => -(lowpass[zeros - 1 + i] + bandpass[i]) / 2)];
}

export function frameFamily(zerosAtPi: number, free: number): FrameFamily {
  const none = Array.from({ length: free }, () => 0);
  const lagRows = none.map((_, k) => Array.from({ length: zerosAtPi - 1 + free }, (_power, i) => lagOfPower(i, k)));
  const fixedLags = lagRows.map((row) => dot(row, spectraOf(zerosAtPi, none)[0]));
  const spectraAt = (point: ArrayLike<number>): Float64Array[] =>
    spectraOf(
      zerosAtPi,
      solveLinear(
        lagRows.map((row) => row.slice(-free)),
        addScaled(point, -1, fixedLags),
      ) ?? none,
    );

  const grid = Array.from({ length: FREQUENCIES }, (_, i) => Math.sin((Math.PI * i) / (2 * (FREQUENCIES - 1))) ** 2);
  const sampled = (point: number[]): number[] =>
    spectraAt(point).flatMap((p) => grid.map((x) => p.reduceRight((sum, value) => sum * x + value, 0)));
  const base = sampled(none);
  const slopes = none.map((_, k) => addScaled(sampled(none.with(k, 1)), -1, base));
  /** Where offsets + t slope stays positive. */
  const ratioTest = (offsets: ArrayLike<number>, slope: Float64Array): number[] => {
    let [low, high] = [-Infinity, Infinity];
    for (let i = 0; i < slope.length; i++) {
      if (slope[i] > 0) low = Math.max(low, -offsets[i] / slope[i]);
      else if (slope[i] < 0) high = Math.min(high, -offsets[i] / slope[i]);
    }
    return [low, high];
  };
  const rangeAt = (r0: number): number[] => ratioTest(addScaled(base, r0, slopes[0]), slopes[1]);
  // The set is convex, so the width of r_1's interval is concave in r_0, and the ends of r_0's are its two zeros.
  const overlap = (logarithm: number): number => rangeAt(Math.exp(logarithm)).reduce((low, high) => low - high);
  const rangeOfTwo = (): number[] => {
    const inside = minimizeScalar(overlap, -5, 20).x;
    return [-5, 20].map((end) => Math.exp(findRoot(overlap, end, inside, 1e-12)));
  };
  return {
    zerosAtPi,
    range: free === 1 ? ratioTest(base, slopes[0]) : rangeOfTwo(),
    rangeAt,
    factor(point) {
      const spectra = spectraAt(point);
      // In t = tan^2(w/2), x is t / (1 + t).
      const inT = spectra.map((p) => substitute(p, [0, 1], [1, 1]));
      if (!inT.every((c) => c[0] > 0 && c[c.length - 1] > 0 && c.every(Number.isFinite))) return undefined;
      const [a, b] = inT.map(spectrumZeros);
      if (a.crossings.length + b.crossings.length > 0) return undefined;
      return { a: a.zeros, b: b.zeros, gainB: Math.sqrt(spectra[1][0]) };
    },
  };
}
