// One polynomial in 1/z, evaluated on the unit circle. Angles are in radians per sample.
import { complex, delayOf, evaluatePolynomial, planFft, type Complex } from "@subband/core/internal";
import { hasLinearPhase, type Coefficients } from "./stages.js";

export interface Grid {
  angles: Float64Array;
  /** If set, the angles are successive bins of a DFT of this length. */
  period?: number;
}

export interface Values {
  re: Float64Array;
  im: Float64Array;
}

const BY_FFT_FROM = 9;
/** Taps times frequencies in extended precision. A long filter's whole stopband would take minutes. */
const CAREFUL_WORK = 1e7;

function byFft({ re, im }: Coefficients, angles: Float64Array, period: number): Values {
  const [real, imaginary] = [new Float64Array(period), new Float64Array(period)];
  for (let n = 0; n < re.length; n++) {
    real[n % period] += re[n];
    if (im) imaginary[n % period] += im[n];
  }
  planFft(period)(real, imaginary);
  const first = period + Math.round((angles[0] * period) / (2 * Math.PI));
  return {
    re: angles.map((_, k) => real[(first + k) % period]),
    im: angles.map((_, k) => imaginary[(first + k) % period]),
  };
}

function byHorner({ re, im }: Coefficients, angle: number): Complex {
  const x = Math.cos(angle);
  const y = -Math.sin(angle);
  let real = 0;
  let imaginary = 0;
  for (let n = re.length - 1; n >= 0; n--) {
    const next = real * x - imaginary * y + re[n];
    imaginary = real * y + imaginary * x + (im ? im[n] : 0);
    real = next;
  }
  return complex.of(real, imaginary);
}

/** A section, expanded about DC or Nyquist, so that roots close to either cost no digits. */
function bySection(re: Float64Array, angle: number): Complex {
  const [c0, c1 = 0, c2 = 0] = re;
  const side = Math.cos(angle) > 0 ? 1 : -1;
  const versine = 2 * (side > 0 ? Math.sin(angle / 2) : Math.cos(angle / 2)) ** 2;
  const centred = complex.of(side * (c0 + side * c1 + c2 - (c0 + c2) * versine), (c0 - c2) * Math.sin(angle));
  return complex.multiply(centred, complex.polar(1, -angle));
}

export function valuesOn(coefficients: Coefficients, { angles, period }: Grid): Values {
  if (period && coefficients.re.length >= BY_FFT_FROM) return byFft(coefficients, angles, period);
  const isSection = coefficients.re.length <= 3 && !coefficients.im;
  const values = { re: new Float64Array(angles.length), im: new Float64Array(angles.length) };
  angles.forEach((angle, k) => {
    const value = isSection ? bySection(coefficients.re, angle) : byHorner(coefficients, angle);
    values.re[k] = value.re;
    values.im[k] = value.im;
  });
  return values;
}

const sizeOf = ({ re, im }: Coefficients): number =>
  re.reduce((sum, value, n) => sum + Math.abs(value) + (im ? Math.abs(im[n]) : 0), 0);

/** The delay where plain arithmetic has no digits left. At a zero on the circle it is the limit from both sides. */
function carefulDelay(descending: Coefficients, angle: number, size: number): number {
  const delayAt = (at: number): number | undefined => {
    const w = complex.polar(1, -at);
    const { value, slope } = evaluatePolynomial(descending, w);
    if (complex.abs(value) <= Math.max(1e-6 * complex.abs(slope), 1e-24 * size)) return undefined;
    return complex.divide(complex.multiply(w, slope), value).re;
  };
  const direct = delayAt(angle);
  if (direct !== undefined) return direct;
  for (let step = 2e-5; step < 2; step *= 3) {
    const [below, above] = [delayAt(angle - step), delayAt(angle + step)];
    if (below !== undefined && above !== undefined) return (below + above) / 2;
  }
  return 0;
}

/** The group delay in samples: the real part of (sum of n h[n] w^n) / H. */
export function delayOn(coefficients: Coefficients, grid: Grid, values: Values): Float64Array {
  const { re, im } = coefficients;
  if (hasLinearPhase(coefficients)) return new Float64Array(grid.angles.length).fill(centreOf(coefficients));
  const ramped = valuesOn({ re: re.map((value, n) => n * value), im: im?.map((value, n) => n * value) }, grid);
  const descending = { re: re.toReversed(), im: im?.toReversed() };
  const size = sizeOf(coefficients);
  const doubtful: { k: number; gain: number }[] = [];
  const delays = grid.angles.map((_, k) => {
    const [value, slope] = [complex.of(values.re[k], values.im[k]), complex.of(ramped.re[k], ramped.im[k])];
    const gain = complex.abs(value);
    if (gain <= Math.max(1e-9 * size, 1e-6 * complex.abs(slope))) doubtful.push({ k, gain });
    return gain > 0 ? complex.divide(slope, value).re : 0;
  });
  const loudest = doubtful.sort((a, b) => b.gain - a.gain).slice(0, Math.ceil(CAREFUL_WORK / re.length));
  for (const { k } of loudest) delays[k] = carefulDelay(descending, grid.angles[k], size);
  return delays;
}

/** The centre of the taps' energy, which for linear phase is a multiple of a half. */
function centreOf(coefficients: Coefficients): number {
  return Math.round(2 * delayOf(coefficients.re, { shape: [coefficients.re.length], ...coefficients })) / 2;
}

/** The unwrapped phase. The bulk delay is taken out first, so that a coarse grid does not lose whole turns. */
export function phaseOn(coefficients: Coefficients, { angles }: Grid, values: Values): Float64Array {
  const centre = centreOf(coefficients);
  const floor = coefficients.re.length > 3 ? 8 * Number.EPSILON * sizeOf(coefficients) : 1e-30 * sizeOf(coefficients);
  const excess = angles.map((angle, k) =>
    Math.hypot(values.re[k], values.im[k]) > floor ? Math.atan2(values.im[k], values.re[k]) + centre * angle : NaN,
  );
  // A zero of the response has no phase of its own and keeps its neighbour's.
  let previous = excess.find((value) => !Number.isNaN(value)) ?? 0;
  return excess.map((value, k) => {
    // The jump at a sign change is half a turn either way; the bias makes it always upward.
    if (!Number.isNaN(value)) previous = value - 2 * Math.PI * Math.round((value - previous - 0.01) / (2 * Math.PI));
    return previous - centre * angles[k];
  });
}
