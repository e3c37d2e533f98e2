import { allocate, precisionOf, toNdArray, type DataInput, type NdArray } from "../arrays/data.js";
import { checkAxis, mapLines } from "../arrays/lines.js";
import { watchNonFinite } from "../arrays/non-finite.js";
import type { Transform } from "../arrays/results.js";
import { Frames, type FrameOptions } from "./frames.js";

export type StftOptions = FrameOptions;

export interface Stft extends Transform {
  /** Of shape [frequencies, times], after any leading axes of the input. */
  coefficients: Required<NdArray>;
  /** Ascending: from 0 for real samples, and from minus Nyquist for complex ones. */
  frequency: Float64Array;
  /** The centre of each frame, counted from the first sample, in the units of 1 / `sampleRate`. */
  time: Float64Array;
}

/**
 * The short-time Fourier transform along the last axis, as SciPy's `stft`: frame m is centred on sample m hop, with
 * zeros beyond the ends, and is divided by the window's sum.
 * @example stft(new Float64Array(1024), { windowLength: 256 }).coefficients.shape // 129, 9
 */
export function stft(x: DataInput, options: StftOptions = {}): Stft {
  const array = toNdArray(x);
  const length = array.shape[checkAxis(-1, array.shape)];
  const frames = new Frames(options, array.im !== undefined);
  const { bins, hop, fftLength, windowSum, complex } = frames;
  const before = Math.floor(frames.length / 2);
  const count = Math.max(0, Math.ceil((length + 2 * before - frames.length) / hop)) + 1;
  watchNonFinite(options, "frames that hold one are NaN")(array);
  const coefficients = mapLines(array, -1, (line) => {
    const out = { re: allocate(bins * count, precisionOf(array)), im: allocate(bins * count, precisionOf(array)) };
    for (let frame = 0; frame < count; frame++) {
      const { re, im } = frames.transform(line, frame * hop - before);
      for (let k = 0; k < bins; k++) {
        out.re[k * count + frame] = re[k] / windowSum;
        out.im[k * count + frame] = im[k] / windowSum;
      }
    }
    return out;
  }) as Required<NdArray>;
  const { window = "hann", kaiserBeta, sidelobeDb, tukeyTaper, gaussianWidth } = options;
  const shaping = Object.entries({ kaiserBeta, sidelobeDb, tukeyTaper, gaussianWidth }).filter(
    ([, value]) => value !== undefined,
  );
  return {
    kind: "transform",
    method: "stft",
    settings: { window, ...Object.fromEntries(shaping), windowLength: frames.length, hop, fftLength, complex },
    shape: array.shape,
    timing: { coefficients: { offset: 0, step: hop } },
    coefficients: { ...coefficients, shape: [...array.shape.slice(0, -1), bins, count] },
    frequency: frames.frequencies(),
    time: frames.times(count, 0),
  };
}
