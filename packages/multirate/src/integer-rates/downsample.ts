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
import { MAX_RATE_FACTOR } from "./upsample.js";

export interface DownsampleOptions extends AxesOptions {
  down: number;
  /** The first sample kept, from 0 (the default) to `down` - 1. */
  phase?: number;
}

export function downsampledLength(length: number, down: number, phase: number): number {
  return Math.max(0, Math.ceil((length - phase) / down));
}

function streamsFor(options: DownsampleOptions): () => RealStream {
  const down = checkInteger("down", options.down, { min: 1, max: MAX_RATE_FACTOR });
  const phase = checkInteger("phase", options.phase ?? 0, { min: 0, max: down - 1 });
  return () => {
    let next = phase;
    return {
      process(x) {
        const out = allocate(downsampledLength(x.length, down, next), precisionOf(x));
        for (let m = 0; m < out.length; m++) out[m] = x[next + m * down];
        next += out.length * down - x.length;
        return out;
      },
      flush: (precision) => allocate(0, precision),
    };
  };
}

/**
 * Keeps every `down`-th sample. There is no filter, so whatever lies above the new Nyquist frequency aliases.
 * @example downsample([1, 2, 3, 4, 5], { down: 2 }) // 1, 3, 5
 */
export function downsample<T extends DataInput>(x: T, options: DownsampleOptions): Like<T> {
  return like(x, streamLines(toNdArray(x), options, streamsFor(options)));
}

/** {@link downsample} in blocks. */
export function createDownsampler(options: Omit<DownsampleOptions, "axis">): StreamingFilter {
  return streamingFilter({ re: streamsFor(options) }, 0 - (options.phase ?? 0) / options.down);
}
