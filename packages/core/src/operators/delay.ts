import { allocate, like, precisionOf, toNdArray } from "../arrays/data.js";
import type { DataInput, Like, Precision, RealArray } from "../arrays/data.js";
import { nyquistOf, type RateOptions } from "../designs/record.js";
import { checkInteger, checkNumber, refuse } from "../errors/checks.js";
import { warn, type WarningOptions } from "../errors/feedback.js";
import { streamingFilter, type StreamingFilter } from "../filtering/complex-stream.js";
import type { RealStream } from "../filtering/polyphase-stream.js";
import { SampleBuffer } from "../filtering/sample-buffer.js";
import { streamLines, type AxesOptions } from "../filtering/stream-lines.js";

export interface DelayOptions extends RateOptions, AxesOptions, WarningOptions {
  /** A whole number; negative brings the signal forward. Default 1. */
  samples?: number;
  /** In place of `samples`, with `sampleRate`. It is rounded to whole samples. */
  seconds?: number;
  /** Lengthen the signal by the delay, so that its end is not lost. Default false. */
  tail?: boolean;
}

export const MAX_DELAY = 2 ** 31 - 1;

/** A time as a number of samples, not rounded. `name` is the parameter that errors blame. */
export function samplesIn(name: string, seconds: number, options: RateOptions): number {
  if (options.sampleRate === undefined) refuse(name, "left out for a signal of unknown sample rate", seconds);
  return checkNumber(name, seconds) * 2 * nyquistOf(options);
}

function shiftOf(options: DelayOptions): number {
  const { samples, seconds } = options;
  if (seconds === undefined) return checkInteger("samples", samples ?? 1, { min: -MAX_DELAY, max: MAX_DELAY });
  if (samples !== undefined) refuse("samples", "left out when seconds is given", samples);
  const exact = samplesIn("seconds", seconds, options);
  const longest = MAX_DELAY / (2 * nyquistOf(options));
  checkNumber("seconds", seconds, { min: -longest, max: longest });
  const shift = Math.round(exact);
  if (Math.abs(exact - shift) > 1e-6) {
    const shown = Number(exact.toFixed(6));
    warn(options, `${seconds} s is ${shown} samples, rounded to ${shift}; farrow-delay takes fractions`);
  }
  return shift;
}

function delayStream(shift: number, tail = false): RealStream {
  const input = new SampleBuffer();
  let produced = 0;
  const emit = (end: number, precision: Precision): RealArray => {
    const out = allocate(Math.max(0, end - produced), precision);
    input.read(out, produced - shift);
    produced += out.length;
    input.forget(produced - shift);
    return out;
  };
  return {
    process(x) {
      input.append(x);
      return emit(input.end + Math.min(0, shift), precisionOf(x));
    },
    flush: (precision) => emit(input.end + (tail ? Math.max(0, shift) : 0), precision),
  };
}

/**
 * Shifts a signal by whole samples, filling with zeros and keeping its size.
 * @example delay([1, 2, 3], { samples: 1 }) // 0, 1, 2
 */
export function delay<T extends DataInput>(x: T, options: DelayOptions): Like<T> {
  const shift = shiftOf(options);
  return like(
    x,
    streamLines(toNdArray(x), options, () => delayStream(shift, options.tail)),
  );
}

/** {@link delay} in blocks. */
export function createDelay(options: Omit<DelayOptions, "axis">): StreamingFilter {
  const shift = shiftOf(options);
  return streamingFilter({ re: () => delayStream(shift, options.tail) }, shift);
}
