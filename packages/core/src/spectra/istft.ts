import { precisionOf, toData, toNdArray, toPrecision, type Data, type DataInput } from "../arrays/data.js";
import { mapLines, type Line } from "../arrays/lines.js";
import type { Transform } from "../arrays/results.js";
import { checkInteger, showValue } from "../errors/checks.js";
import { DataError, ParameterError } from "../errors/errors.js";
import { borrowInverseRealFft, complexFft } from "../fft/line-transforms.js";
import { Frames, rotate, type FrameOptions } from "./frames.js";

/** Needed only for coefficients that have lost their settings, as in another program's file. */
export interface IstftOptions extends Omit<FrameOptions, "sampleRate" | "onWarning"> {
  /** Whether the signal was complex, so that all bins are there. */
  complex?: boolean;
  /** The number of samples. */
  length?: number;
}

/** Below this share of its peak, the sum of squared windows would turn rounding into signal. */
const LEAST_COVER = 1e-16;

/** The sum of the squared windows over each sample, counted from the start of the first frame. */
function coverOf({ window, hop }: Frames, count: number): Float64Array {
  const cover = new Float64Array((count - 1) * hop + window.length);
  for (let frame = 0; frame < count; frame++) {
    for (let i = 0; i < window.length; i++) cover[frame * hop + i] += window[i] ** 2;
  }
  return cover;
}

/** Inverts each frame, windows it again, and adds it in at its place. */
function overlapAdd(frames: Frames, line: Line, count: number): Float64Array[] {
  const { window, hop, bins, fftLength, negativeBins } = frames;
  const sums = Array.from(
    { length: frames.complex ? 2 : 1 },
    () => new Float64Array((count - 1) * hop + window.length),
  );
  const [re, im] = [new Float64Array(bins), new Float64Array(bins)];
  for (let frame = 0; frame < count; frame++) {
    for (let k = 0; k < bins; k++) {
      re[k] = line.re[k * count + frame];
      im[k] = line.im ? line.im[k * count + frame] : 0;
    }
    const samples: Line = frames.complex
      ? complexFft({ re: rotate(re, bins - negativeBins), im: rotate(im, bins - negativeBins) }, true)
      : { re: borrowInverseRealFft({ re, im }, fftLength) };
    for (const [part, values] of (samples.im ? [samples.re, samples.im] : [samples.re]).entries()) {
      for (let i = 0; i < window.length; i++) sums[part][frame * hop + i] += window[i] * values[i];
    }
  }
  return sums;
}

/**
 * The inverse of `stft`. For changed coefficients it is the signal whose transform is nearest to them, in the sense of
 * least squares (Griffin and Lim, 1984).
 * @example istft(stft([1, 2, 3], { windowLength: 4 })) // 1, 2, 3
 */
export function istft(transform: Transform, options: IstftOptions = {}): Data {
  const given = (transform as Partial<Transform> | null | undefined)?.coefficients;
  if (given === undefined) throw new DataError('istft needs the result of stft, with its array "coefficients"');
  const { shape, re, im } = toNdArray(given as DataInput);
  const [bins, count] = shape.slice(-2);
  if (!(count > 0)) throw new DataError(`coefficients must be of shape [frequencies, times], got ${showValue(shape)}`);
  const stated = Object.entries(options).filter(([, value]) => value !== undefined);
  const settings: IstftOptions = { ...transform.settings, ...Object.fromEntries(stated) };
  const frames = new Frames(settings, settings.complex ?? false);
  if (frames.bins !== bins) {
    throw new DataError(
      `there are ${bins} frequencies, but fftLength ${frames.fftLength} gives ${frames.bins}; state the settings of the stft`,
    );
  }
  const before = Math.floor(frames.length / 2);
  const cover = coverOf(frames, count).subarray(before);
  const asked = settings.length ?? transform.shape?.at(-1) ?? cover.length - before;
  const length = checkInteger("length", asked, { min: 0, max: cover.length });
  const least = LEAST_COVER * cover.reduce((peak, value) => Math.max(peak, value), 0);
  const lost = cover.subarray(0, length).findIndex((value) => value <= least);
  if (lost >= 0) {
    throw new ParameterError(
      "hop",
      `with hop ${frames.hop} no window covers sample ${lost}, so there is no inverse; use a smaller hop`,
    );
  }
  const lines = { shape: [...shape.slice(0, -2), bins * count], re, im };
  return toData(
    mapLines(lines, -1, (line) => {
      const parts = overlapAdd(frames, line, count).map((sums) => {
        const samples = sums.subarray(before, before + length).map((sum, n) => (sum * frames.windowSum) / cover[n]);
        return toPrecision(samples, precisionOf(re));
      });
      return { re: parts[0], im: parts.at(1) };
    }),
  );
}
