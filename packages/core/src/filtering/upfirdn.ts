import { allocate, like, precisionOf, toNdArray, type DataInput, type Like, type NdArray } from "../arrays/data.js";
import { mapLines } from "../arrays/lines.js";
import { checkDesignRate, nyquistOf, type RateOptions } from "../designs/record.js";
import { delayOf, lineTapsOf } from "../designs/taps.js";
import type { FirInput } from "../designs/types.js";
import { checkInteger } from "../errors/checks.js";
import { readerOf, runPolyphase, type PolyphaseFilter } from "../kernels/polyphase.js";
import { complexProduct, streamingFilter, type ComplexParts, type StreamingFilter } from "./complex-stream.js";
import { PolyphaseStream, upfirdnLength } from "./polyphase-stream.js";

export interface UpfirdnOptions<F extends FirInput = FirInput> extends RateOptions {
  /** Runs at `up` times the input's rate. No gain is applied: scale the taps by `up` to keep the level. */
  filter: F;
  up?: number;
  down?: number;
  /** Default: the last. */
  axis?: number;
}

/** Complex taps make any input complex. */
export type Filtered<T extends DataInput, F> = F extends { im: unknown } | { taps: { im: unknown } }
  ? NdArray
  : Like<T>;

const MAX_FACTOR = 2 ** 24;

function prepare(options: UpfirdnOptions): ComplexParts<PolyphaseFilter> & { delay: number } {
  const up = checkInteger("up", options.up ?? 1, { min: 1, max: MAX_FACTOR });
  const down = checkInteger("down", options.down ?? 1, { min: 1, max: MAX_FACTOR });
  const taps = lineTapsOf("filter", options.filter);
  if (options.sampleRate !== undefined) checkDesignRate("filter", options.filter, 2 * nyquistOf(options) * up);
  return {
    re: { taps: taps.re, up, down },
    im: taps.im && { taps: taps.im, up, down },
    delay: delayOf(options.filter, taps) / down,
  };
}

/**
 * Inserts `up - 1` zeros after each sample, filters, and keeps every `down`-th sample. The result is the full
 * convolution, floor(((n - 1) up + taps - 1) / down) + 1 samples, as in SciPy.
 * @example upfirdn([1, 2, 3], { filter: [1, 1], up: 2 }) // 1, 1, 2, 2, 3, 3
 */
export function upfirdn<T extends DataInput, F extends FirInput>(x: T, options: UpfirdnOptions<F>): Filtered<T, F> {
  const parts = prepare(options);
  const result = mapLines(toNdArray(x), options.axis ?? -1, (line) =>
    complexProduct(line, parts, (samples, part) => {
      const out = allocate(upfirdnLength(samples.length, part.taps.length, part.up, part.down), precisionOf(samples));
      runPolyphase(part, readerOf([samples]), 0, out);
      return out;
    }),
  );
  return like(x, result) as Filtered<T, F>;
}

/** {@link upfirdn} in blocks. `flush` returns the filter's tail. */
export function createUpfirdn(options: Omit<UpfirdnOptions, "axis">): StreamingFilter {
  const { re, im, delay } = prepare(options);
  return streamingFilter({ re: () => new PolyphaseStream(re), im: im && (() => new PolyphaseStream(im)) }, delay);
}
