// Savitzky and Golay (1964). The fit uses polynomials orthogonal over the window, since powers lose all their digits
// in long windows.
import type { Designed, FirDesign, RateOptions } from "@subband/core";
import { checkInteger, checkNumber, designRecord, nyquistOf, refuse } from "@subband/core/internal";

export interface SavitzkyGolayOptions extends RateOptions {
  /** Default 11. */
  length?: number;
  /** The polynomial's degree, below `length`. Default 2. */
  order?: number;
  /** 0 (the default) smooths. A derivative is per second if `sampleRate` is given, and else per sample. */
  derivative?: number;
  /** Where the fit is read, in samples before the newest: 0 to length - 1. Default: the middle. */
  delay?: number;
}

export interface SavitzkyGolayReport {
  length: number;
  /** The factor on the standard deviation of white noise. */
  noiseGain: number;
}

/** A polynomial's values over the window, and its derivatives 0, 1, ... at the point that is read. */
interface Polynomial {
  values: Float64Array;
  derivatives: Float64Array;
}

const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, n) => sum + value * b[n], 0);

/** Time times the last polynomial, made orthogonal to all before it; twice, to remove the first pass's rounding. */
function nextPolynomial(earlier: Polynomial[], centre: number, readAt: number): Polynomial {
  const last = earlier[earlier.length - 1];
  const values = last.values.map((value, n) => (centre - n) * value);
  const derivatives = last.derivatives.map((value, d) => readAt * value + (d > 0 ? d * last.derivatives[d - 1] : 0));
  for (const other of [...earlier, ...earlier]) {
    const share = dot(values, other.values);
    other.values.forEach((value, n) => (values[n] -= share * value));
    other.derivatives.forEach((value, d) => (derivatives[d] -= share * value));
  }
  const norm = Math.sqrt(dot(values, values));
  return { values: values.map((value) => value / norm), derivatives: derivatives.map((value) => value / norm) };
}

/**
 * The filter that fits a polynomial to each window and reads its value or a derivative: SciPy's `savgol_coeffs`.
 * @example savitzkyGolay({ length: 5, order: 2 }).taps // [-3, 12, 17, 12, -3] / 35
 */
export function savitzkyGolay(options: SavitzkyGolayOptions = {}): Designed<FirDesign<number[]>, SavitzkyGolayReport> {
  const length = checkInteger("length", options.length ?? 11, { min: 1, max: 65537 });
  const order = checkInteger("order", options.order ?? 2, { min: 0, max: Math.min(40, length - 1) });
  const derivative = checkInteger("derivative", options.derivative ?? 0, { min: 0, max: order });
  const centre = (length - 1) / 2;
  const delay = checkNumber("delay", options.delay ?? centre, { min: 0, max: length - 1 });
  const perSecond = options.sampleRate === undefined ? 1 : (2 * nyquistOf(options)) ** derivative;
  if (perSecond > 1e100)
    refuse("derivative", `low enough for the taps to fit a number at ${options.sampleRate ?? 0} Hz`, derivative);

  const level = 1 / Math.sqrt(length);
  const polynomials: Polynomial[] = [
    { values: new Float64Array(length).fill(level), derivatives: new Float64Array(derivative + 1).fill(level, 0, 1) },
  ];
  while (polynomials.length <= order) polynomials.push(nextPolynomial(polynomials, centre, centre - delay));
  const fitted = Array.from(
    { length },
    (_, n) => perSecond * polynomials.reduce((sum, p) => sum + p.derivatives[derivative] * p.values[n], 0),
  );
  const taps =
    delay === centre ? fitted.map((tap, n) => (tap + (-1) ** derivative * fitted[length - 1 - n]) / 2) : fitted;
  const report = { length, noiseGain: Math.sqrt(taps.reduce((sum, tap) => sum + tap * tap, 0)) };
  return {
    kind: "fir",
    taps,
    delay,
    ...designRecord("savitzky-golay", { ...options, length, order, derivative, delay }, report),
  };
}
