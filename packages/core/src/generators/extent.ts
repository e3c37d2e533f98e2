import { allocate } from "../arrays/data.js";
import { checkInteger, checkNumber } from "../errors/checks.js";
import { ParameterError } from "../errors/errors.js";

export interface ExtentOptions {
  /** In Hz. Default 48000. */
  sampleRate?: number;
  /** In seconds. Default 1. */
  duration?: number;
  /** In samples, in place of `duration`. */
  length?: number;
}

/** Returns the next `count` samples at each call. The samples do not depend on how they are asked for. */
export type SampleSource<T = Float64Array> = (count: number) => T;

export function generatedRate({ sampleRate = 48000 }: ExtentOptions): number {
  return checkNumber("sampleRate", sampleRate, { above: 0 });
}

export function generatedLength(options: ExtentOptions): number {
  const { duration, length } = options;
  if (length === undefined)
    return Math.round(checkNumber("duration", duration ?? 1, { min: 0 }) * generatedRate(options));
  if (duration !== undefined)
    throw new ParameterError("length", `give duration (${duration}) or length (${length}), not both`);
  return checkInteger("length", length, { min: 0 });
}

/** A source of `valueAt(0)`, `valueAt(1)`, ... */
export function sourceOf(valueAt: (n: number) => number): SampleSource {
  let position = 0;
  return (count) => {
    const samples = allocate(count, "float64") as Float64Array;
    for (let n = 0; n < count; n++) samples[n] = valueAt(position++);
    return samples;
  };
}

/** sin(2 pi cycles + phase). Whole cycles are taken off first, so that late samples lose no digits. */
export function sineAt(cycles: number, phase = 0): number {
  return Math.sin(2 * Math.PI * (cycles - Math.round(cycles)) + phase);
}
