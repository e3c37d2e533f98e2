import { like, precisionOf, toNdArray, toPrecision } from "../arrays/data.js";
import type { DataInput, Like, RealArray } from "../arrays/data.js";
import { checkAxis, mapLines, realLineOf } from "../arrays/lines.js";
import { checkInteger, refuse } from "../errors/checks.js";
import { DataError } from "../errors/errors.js";
import { warn, type WarningOptions } from "../errors/feedback.js";
import { borrowInverseRealFft, borrowRealFft } from "../fft/line-transforms.js";
import { largest } from "../numerics/vectors.js";

export const MAX_CEPSTRUM_LENGTH = 2 ** 24;

export interface CepstrumOptions extends WarningOptions {
  /** The length of the result, at least the input's. Default 4096. */
  fftLength?: number;
  /** Default: the last. */
  axis?: number;
}

/** Lag -n lies at index `fftLength` - n. */
export interface Cepstrum<T> {
  /** The inverse DFT of ln |X|. */
  real: T;
  /** The inverse DFT of ln X, after the sign and the delay in whole samples are taken out. */
  complex: T;
}

/** Of the peak magnitude: below it a bin is rounding. */
const FLOOR = 1e-15;

/** The complex cepstrum, and whether the phase could be followed from bin to bin. */
function complexCepstrum(x: RealArray, size: number): { values: Float64Array; smooth: boolean } {
  const peak = largest(x);
  if (!Number.isFinite(peak)) throw new DataError(`the cepstrum needs finite samples, got ${peak}`);
  if (peak === 0) throw new DataError("the cepstrum needs a sample that is not 0");
  // With the largest sample at time 0, a late signal does not make the phase steep.
  const lag = x.findIndex((value) => Math.abs(value) === peak);
  const centred = new Float64Array(size);
  for (let n = 0; n < x.length; n++) centred[(n - lag + size) % size] = x[n] / peak;
  const { re, im } = borrowRealFft(centred);
  const gains = re.map((real, k) => Math.hypot(real, im[k]));
  const floor = FLOOR * largest(gains);
  const sign = re[gains.findIndex((gain) => gain > floor)] < 0 ? -1 : 1;
  let smooth = true;
  let phase = 0;
  for (let k = 0; k < re.length; k++) {
    const turn = Math.atan2(sign * im[k], sign * re[k]) - phase;
    const step = turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI));
    if (gains[k] > floor) phase += step;
    smooth &&= gains[k] > floor && Math.abs(step) < Math.PI / 2;
    re[k] = Math.log(Math.max(gains[k], floor)) + Math.log(peak);
    im[k] = phase;
  }
  const advance = Math.round(phase / Math.PI);
  for (let k = 0; k < im.length; k++) im[k] -= (2 * Math.PI * advance * k) / size;
  return { values: Float64Array.from(borrowInverseRealFft({ re, im }, size)), smooth };
}

/**
 * The real and the complex cepstrum. A complex cepstrum that vanishes at negative lags shows minimum phase.
 * @example cepstrum([2, -1]).complex // ln 2, -0.5, -0.125, ...
 */
export function cepstrum<T extends DataInput>(x: T, options: CepstrumOptions = {}): Cepstrum<Like<T>> {
  const array = toNdArray(x);
  const axis = checkAxis(options.axis ?? -1, array.shape);
  const size = checkInteger("fftLength", options.fftLength ?? 4096, { min: 2, max: MAX_CEPSTRUM_LENGTH });
  if (size < array.shape[axis]) refuse("fftLength", `at least the ${array.shape[axis]} samples of the input`, size);
  let roughLines = 0;
  const whole = mapLines(array, axis, (line) => {
    const { values, smooth } = complexCepstrum(realLineOf("the cepstrum", line), size);
    if (!smooth) roughLines++;
    return { re: toPrecision(values, precisionOf(array)) };
  });
  if (roughLines > 0) {
    warn(
      options,
      "the spectrum has zeros on or near the unit circle, so its phase jumps between bins and the complex cepstrum is unreliable; " +
        "a larger fftLength helps unless they lie on it",
    );
  }
  const even = mapLines(whole, axis, ({ re }) => ({ re: re.map((value, n) => (value + re[(size - n) % size]) / 2) }));
  return { real: like(x, even), complex: like(x, whole) };
}
