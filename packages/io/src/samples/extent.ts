// The rate that a file is read at, and the part of it that is wanted.
import { DataError, ParameterError, type SignalInfo } from "@subband/core";
import { warn } from "@subband/core/internal";
import { optionName, type ReadOptions } from "../options.js";

/** The rate asked for, or else the file's own. */
export function settleRate(own: number | undefined, options: ReadOptions): { sampleRate?: number } {
  const { sampleRate = own } = options;
  if (own !== undefined && sampleRate !== undefined && Math.abs(sampleRate - own) > 1e-9 * own)
    warn(options, `the file's sample rate is ${own} Hz; it is read as ${sampleRate} Hz, as asked, without resampling`);
  return sampleRate === undefined ? {} : { sampleRate };
}

/**
 * The samples `first` to `end` of a segment that `start` and `duration` select, and the time of the first. `origin`
 * is the start time of the whole record, and `length` may be Infinity.
 */
export function extentOf(
  { sampleRate, startTime }: SignalInfo,
  length: number,
  { start, duration }: ReadOptions,
  origin = startTime,
): { first: number; end: number; startTime: number } {
  if (start === undefined && duration === undefined) return { first: 0, end: length, startTime };
  if (sampleRate === undefined) {
    const message = `start and duration are in seconds, but the file has no sample rate; set ${optionName("sampleRate")}`;
    throw new ParameterError("sampleRate", message);
  }
  const from = Math.round((origin - startTime + (start ?? 0)) * sampleRate);
  const [first, end] = [from, from + Math.round((duration ?? Infinity) * sampleRate)].map((index) =>
    Math.max(0, Math.min(length, index)),
  );
  return { first, end, startTime: startTime + first / sampleRate };
}

export function refuseEmptyExtent({ start = 0 }: ReadOptions, seconds: number): never {
  throw new DataError(`there are no samples from start ${start} s; the record is ${Number(seconds.toFixed(6))} s long`);
}
