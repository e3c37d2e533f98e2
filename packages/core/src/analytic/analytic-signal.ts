import { toNdArray, toPrecision, type DataInput, type NdArray, type RealArray } from "../arrays/data.js";
import { checkAxis, mapLines, realLineOf } from "../arrays/lines.js";
import { watchNonFinite } from "../arrays/non-finite.js";
import { nyquistOf, type RateOptions } from "../designs/record.js";
import { checkNumber } from "../errors/checks.js";
import { DataError } from "../errors/errors.js";
import type { WarningOptions } from "../errors/feedback.js";
import { borrowRealFft } from "../fft/line-transforms.js";
import { hilbert } from "./hilbert.js";

export interface AnalyticSignalOptions extends RateOptions, WarningOptions {
  /**
   * A negative frequency at which the spectrum is made exactly 0, between the DFT's bins too. For even lengths only.
   * It moves energy towards DC and Nyquist, and the magnitude is then no longer the envelope.
   */
  nullFrequency?: number;
  /** Default: the last. */
  axis?: number;
}

/**
 * What to add to the even and to the odd imaginary samples so that the spectrum vanishes at `w` (Elfataoui and
 * Mirchandani, 2004). The factor that is 0 on a bin is cancelled, so there this gives the limit, a double zero.
 */
function nullOffsets(x: RealArray, w: number): [even: number, odd: number] {
  const n = x.length;
  const { re, im } = borrowRealFft(toPrecision(x, "float64"));
  let sumRe = 0;
  let sumIm = 0;
  for (let k = 0; k <= n / 2; k++) {
    const weight = k === 0 || k === n / 2 ? 1 : 2;
    const cotangent = 1 / Math.tan(w / 2 - (Math.PI * k) / n);
    sumRe += weight * (re[k] * cotangent - im[k]);
    sumIm += weight * (im[k] * cotangent + re[k]);
  }
  // With q = (j / 2) sin(w) exp(-jw) sum, b = -Im(q) / sin(w) and a = Re(q) - b cos(w) come down to this.
  return [sumRe / n, -(Math.cos(w) * sumRe + Math.sin(w) * sumIm) / n];
}

/**
 * The complex signal whose real part is `x` and whose DFT has no negative frequencies, as SciPy's `hilbert`.
 * @example analyticSignal([1, 0, -1, 0]).im // 0, 1, 0, -1
 */
export function analyticSignal(x: DataInput, options: AnalyticSignalOptions = {}): Required<NdArray> {
  const array = toNdArray(x);
  const axis = checkAxis(options.axis ?? -1, array.shape);
  const nyquist = nyquistOf(options);
  const { nullFrequency } = options;
  if (nullFrequency !== undefined) {
    checkNumber("nullFrequency", nullFrequency, { above: -nyquist, below: 0 });
    if (array.shape[axis] % 2 !== 0) {
      throw new DataError(`nullFrequency needs an even number of samples, got ${array.shape[axis]}`);
    }
  }
  const re = realLineOf("the analytic signal", array);
  watchNonFinite(options, "its whole line becomes NaN")(array);
  const im = mapLines(array, axis, (line) => {
    const out = hilbert(line.re);
    if (nullFrequency !== undefined && out.length > 0) {
      const offsets = nullOffsets(line.re, (Math.PI * nullFrequency) / nyquist);
      for (let n = 0; n < out.length; n++) out[n] += offsets[n % 2];
    }
    return { re: out };
  }).re;
  return { shape: array.shape, re: re.slice(), im };
}
