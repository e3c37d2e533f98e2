import type { DataInput, Like, StreamingFilter } from "@subband/core";
import {
  allocate,
  checkInteger,
  like,
  precisionOf,
  streamingFilter,
  streamLines,
  toNdArray,
} from "@subband/core/internal";
import type { AxesOptions, RealStream } from "@subband/core/internal";

export interface UpsampleOptions extends AxesOptions {
  up: number;
  /** Where among its `up` outputs each sample goes, from 0 (the default) to `up` - 1. */
  phase?: number;
}

export const MAX_RATE_FACTOR = 2 ** 24;

function streamsFor(options: UpsampleOptions): () => RealStream {
  const up = checkInteger("up", options.up, { min: 1, max: MAX_RATE_FACTOR });
  const phase = checkInteger("phase", options.phase ?? 0, { min: 0, max: up - 1 });
  return () => ({
    process(x) {
      const out = allocate(x.length * up, precisionOf(x));
      for (let n = 0; n < x.length; n++) out[n * up + phase] = x[n];
      return out;
    },
    flush: (precision) => allocate(0, precision),
  });
}

/**
 * Inserts `up - 1` zeros after each sample: Y(z) = X(z^up). There is no filter, so the images stay.
 * @example upsample([1, -2], { up: 3 }) // 1, 0, 0, -2, 0, 0
 */
export function upsample<T extends DataInput>(x: T, options: UpsampleOptions): Like<T> {
  return like(x, streamLines(toNdArray(x), options, streamsFor(options)));
}

/** {@link upsample} in blocks. */
export function createUpsampler(options: Omit<UpsampleOptions, "axis">): StreamingFilter {
  return streamingFilter({ re: streamsFor(options) }, options.phase ?? 0);
}
