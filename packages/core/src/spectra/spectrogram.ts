import { allocate, precisionOf, toNdArray, type DataInput, type NdArray } from "../arrays/data.js";
import { checkAxis, mapLines } from "../arrays/lines.js";
import { watchNonFinite } from "../arrays/non-finite.js";
import type { Transform } from "../arrays/results.js";
import { fitWindow, powerFrames, powerScale, type PowerOptions } from "./power.js";

export type SpectrogramOptions = PowerOptions;

export interface Spectrogram extends Transform {
  /** Of shape [frequencies, times], after any leading axes of the input. */
  power: NdArray;
  /** Ascending: from 0 for real samples, and from minus Nyquist for complex ones. */
  frequency: Float64Array;
  /** The centre of each frame, counted from the first sample, in the units of 1 / `sampleRate`. */
  time: Float64Array;
}

/**
 * The power spectrum of each whole frame along the last axis. Its mean over time is what `spectrum` gives.
 * @example spectrogram(new Float64Array(1024), { windowLength: 256 }).power.shape // 129, 7
 */
export function spectrogram(x: DataInput, options: SpectrogramOptions = {}): Spectrogram {
  const array = toNdArray(x);
  const length = array.shape[checkAxis(-1, array.shape)];
  const asked = powerFrames(options, array.im !== undefined);
  const frames = length < asked.length ? powerFrames(fitWindow(options, length), asked.complex) : asked;
  const { bins, hop } = frames;
  const count = Math.floor((length - frames.length) / hop) + 1;
  const scale = powerScale(frames, options);
  watchNonFinite(options, "frames that hold one are NaN")(array);
  const power = mapLines(array, -1, (line) => {
    const values = allocate(bins * count, precisionOf(array));
    for (let frame = 0; frame < count; frame++) {
      const { re, im } = frames.transform(line, frame * hop);
      for (let k = 0; k < bins; k++) values[k * count + frame] = scale(re[k] * re[k] + im[k] * im[k], k);
    }
    return { re: values };
  });
  const { scaling = "density", decibels = false } = options;
  return {
    kind: "transform",
    method: "spectrogram",
    settings: { windowLength: frames.length, hop, fftLength: frames.fftLength, scaling, decibels },
    shape: array.shape,
    timing: { power: { offset: frames.length / 2, step: hop } },
    power: { shape: [...array.shape.slice(0, -1), bins, count], re: power.re },
    frequency: frames.frequencies(),
    time: frames.times(count, frames.length / 2),
  };
}
