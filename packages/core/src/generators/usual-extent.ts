import type { ExtentOptions } from "./extent.js";

/** The extent asked for, with a generator's own usual rate and duration in place of those of audio. */
export function withExtent(
  { sampleRate, duration, length }: ExtentOptions,
  usualRate: number,
  usualDuration: number,
): ExtentOptions {
  return {
    sampleRate: sampleRate ?? usualRate,
    duration: duration ?? (length === undefined ? usualDuration : undefined),
    length,
  };
}
