import { checkChoice } from "../errors/checks.js";
import { DataError } from "../errors/errors.js";
import { warn } from "../errors/feedback.js";
import { DEFAULT_WINDOW_LENGTH, Frames, type Detrend, type FrameOptions } from "./frames.js";

export const SCALINGS = ["density", "power"] as const;

export interface PowerOptions extends FrameOptions {
  /** What is taken out of each frame first. Default "constant": its mean. */
  detrend?: Detrend;
  /** "density" (default) is per unit of frequency, and suits noise. "power" reads a tone's mean square at its peak. */
  scaling?: (typeof SCALINGS)[number];
  /** Gives 10 log10 of the result, and -400 for silence. */
  decibels?: boolean;
}

const SILENCE = 1e-40;

export function powerFrames(options: PowerOptions, complex: boolean): Frames {
  checkChoice("scaling", options.scaling ?? "density", SCALINGS);
  return new Frames(options, complex, options.detrend ?? "constant");
}

/** `options` with a window of at most `length` samples. Warns if that overrules what was asked for. */
export function fitWindow<T extends PowerOptions>(options: T, length: number): T {
  if (length === 0) throw new DataError("a spectrum needs at least 1 sample, got 0");
  if (length >= (options.windowLength ?? DEFAULT_WINDOW_LENGTH)) return options;
  if (options.windowLength !== undefined) {
    warn(options, `windowLength is ${options.windowLength} but there are only ${length} samples, so it is cut to that`);
  }
  return { ...options, windowLength: length, hop: undefined };
}

/** Turns the squared magnitude of a bin into what `options` ask for. Real signals fold their negative frequencies in. */
export function powerScale(frames: Frames, options: PowerOptions): (squared: number, bin: number) => number {
  const energy = frames.window.reduce((sum, value) => sum + value * value, 0);
  const scale = 1 / (options.scaling === "power" ? frames.windowSum ** 2 : frames.sampleRate * energy);
  return (squared, bin) => {
    const folded = !frames.complex && bin > 0 && 2 * bin < frames.fftLength;
    const power = squared * (folded ? 2 * scale : scale);
    return options.decibels ? 10 * Math.log10(Math.max(power, SILENCE)) : power;
  };
}
