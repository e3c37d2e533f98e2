import { allocate, like, toNdArray, type DataInput } from "../arrays/data.js";
import { mapLines } from "../arrays/lines.js";
import { checkDesignRate, nyquistOf, type RateOptions } from "../designs/record.js";
import { delayOf, lineTapsOf } from "../designs/taps.js";
import type { FirInput } from "../designs/types.js";
import { streamingFilter, type StreamingFilter } from "./complex-stream.js";
import { PolyphaseStream, type RealStream } from "./polyphase-stream.js";
import type { Filtered } from "./upfirdn.js";

export interface FilterOptions<F extends FirInput = FirInput> extends RateOptions {
  filter: F;
  /** Default: the last. */
  axis?: number;
}

function causalFir(taps: Float64Array): () => RealStream {
  const part = { taps, up: 1, down: 1 };
  return () => {
    const stream = new PolyphaseStream(part);
    return { process: (x) => stream.process(x), flush: (precision) => allocate(0, precision) };
  };
}

/** {@link filter} in blocks. Each block comes back at its own length, so `flush` returns nothing. */
export function createFilter(options: Omit<FilterOptions, "axis">): StreamingFilter {
  const taps = lineTapsOf("filter", options.filter);
  if (options.sampleRate !== undefined) checkDesignRate("filter", options.filter, 2 * nyquistOf(options));
  return streamingFilter({ re: causalFir(taps.re), im: taps.im && causalFir(taps.im) }, delayOf(options.filter, taps));
}

/**
 * Filters causally from rest. The result has the input's length, as with SciPy's `lfilter`.
 * @example filter([1, 2, 3], { filter: [0.5, 0.5] }) // 0.5, 1.5, 2.5
 */
export function filter<T extends DataInput, F extends FirInput>(x: T, options: FilterOptions<F>): Filtered<T, F> {
  const stream = createFilter(options);
  const result = mapLines(toNdArray(x), options.axis ?? -1, (line) => {
    stream.reset();
    return stream.process({ shape: [line.re.length], ...line });
  });
  return like(x, result) as Filtered<T, F>;
}
