// Windowed frames and their transforms: what spectra, spectrograms and the STFT have in common.
import type { Line } from "../arrays/lines.js";
import { nyquistOf, type RateOptions } from "../designs/record.js";
import { checkChoice, checkInteger, refuse } from "../errors/checks.js";
import type { WarningOptions } from "../errors/feedback.js";
import { borrowRealFft } from "../fft/line-transforms.js";
import { planFft } from "../fft/plan.js";
import type { ComplexLine } from "../kernels/fft.js";
import { windowFunction, type WindowOptions } from "../windows/window-function.js";

export interface FrameOptions extends WindowOptions, RateOptions, WarningOptions {
  /** Samples in a frame. Default 256. */
  windowLength?: number;
  /** Samples from one frame to the next, at most `windowLength`. Default: half of it, rounded up. */
  hop?: number;
  /** Each frame is padded with zeros to this length. Default: `windowLength`. */
  fftLength?: number;
}

export const DETRENDS = ["none", "constant", "linear"] as const;
export type Detrend = (typeof DETRENDS)[number];
export const DEFAULT_WINDOW_LENGTH = 256;
export const MAX_FRAME_LENGTH = 2 ** 26;

export function removeTrend(x: Float64Array, length: number, detrend: Detrend): void {
  const centre = (length - 1) / 2;
  let mean = 0;
  let slope = 0;
  for (let i = 0; i < length; i++) mean += x[i];
  mean /= length;
  if (detrend === "linear" && length > 1) {
    for (let i = 0; i < length; i++) slope += (i - centre) * (x[i] - mean);
    slope *= 12 / (length * (length * length - 1));
  }
  for (let i = 0; i < length; i++) x[i] -= mean + slope * (i - centre);
}

/** Real samples give the bins from 0 to Nyquist. Complex ones give all bins, from the most negative frequency up. */
export class Frames {
  readonly length: number;
  readonly hop: number;
  readonly fftLength: number;
  readonly bins: number;
  /** How many bins lie below 0 Hz. */
  readonly negativeBins: number;
  readonly sampleRate: number;
  readonly window: Float64Array;
  readonly windowSum: number;
  private readonly re: Float64Array;
  private readonly im: Float64Array;

  constructor(
    options: FrameOptions,
    readonly complex: boolean,
    private readonly detrend: Detrend = "none",
  ) {
    const max = MAX_FRAME_LENGTH;
    checkChoice("detrend", detrend, DETRENDS);
    this.length = checkInteger("windowLength", options.windowLength ?? DEFAULT_WINDOW_LENGTH, { min: 1, max });
    this.hop = checkInteger("hop", options.hop ?? Math.ceil(this.length / 2), { min: 1, max: this.length });
    this.fftLength = checkInteger("fftLength", options.fftLength ?? this.length, { min: this.length, max });
    this.negativeBins = complex ? Math.floor(this.fftLength / 2) : 0;
    this.bins = complex ? this.fftLength : Math.floor(this.fftLength / 2) + 1;
    this.sampleRate = 2 * nyquistOf(options);
    this.window = windowFunction({ ...options, length: this.length, periodic: true });
    this.windowSum = this.window.reduce((sum, value) => sum + value, 0);
    if (!(this.windowSum > 1e-100)) refuse("window", `wide enough to hold a sample of ${this.length}`, options.window);
    this.re = new Float64Array(this.fftLength);
    this.im = new Float64Array(complex ? this.fftLength : 0);
  }

  frequencies(): Float64Array {
    return Float64Array.from(
      { length: this.bins },
      (_, k) => ((k - this.negativeBins) * this.sampleRate) / this.fftLength,
    );
  }

  /** The times of `count` frames, the first of which is centred on sample `first`. */
  times(count: number, first: number): Float64Array {
    return Float64Array.from({ length: count }, (_, frame) => (first + frame * this.hop) / this.sampleRate);
  }

  /** The bins of the frame from sample `start` on, with zeros outside `x`. They hold until the next transform. */
  transform(x: Line, start: number): ComplexLine {
    const { re, im, negativeBins } = this;
    this.cut(x.re, start, re);
    if (!x.im) return borrowRealFft(re);
    this.cut(x.im, start, im);
    planFft(this.fftLength)(re, im);
    return { re: rotate(re, negativeBins), im: rotate(im, negativeBins) };
  }

  private cut(x: Line["re"], start: number, frame: Float64Array): void {
    const { length, window } = this;
    frame.fill(0);
    frame.set(x.subarray(Math.max(0, start), Math.max(0, start + length)), Math.min(length, Math.max(0, -start)));
    if (this.detrend !== "none") removeTrend(frame, length, this.detrend);
    for (let i = 0; i < length; i++) frame[i] *= window[i];
  }
}

/** Moves the last `count` values to the front, in place. */
export function rotate(x: Float64Array, count: number): Float64Array {
  x.reverse();
  x.subarray(0, count).reverse();
  x.subarray(count).reverse();
  return x;
}
