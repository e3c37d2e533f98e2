// Complex samples and complex taps, as two or four real filters.
import {
  like,
  precisionOf,
  toNdArray,
  type Data,
  type DataInput,
  type Like,
  type Precision,
  type RealArray,
} from "../arrays/data.js";
import type { Line } from "../arrays/lines.js";
import { watchNonFinite } from "../arrays/non-finite.js";
import { DataError } from "../errors/errors.js";
import type { WarningOptions } from "../errors/feedback.js";
import type { RealStream } from "./polyphase-stream.js";

/** The real and, if complex, imaginary part of a filter, each in the form `F`. */
export interface ComplexParts<F> {
  re: F;
  im?: F;
}

/** An operation in blocks of any size, whose pieces join to its one-shot result. Complex input or complex taps give `{ shape, re, im }`. */
export interface StreamingFilter {
  process<T extends DataInput>(block: T): Like<T>;
  /** Ends the input, returns what is left, and resets. */
  flush(): Data;
  reset(): void;
  /** How late the output is against the input, in output samples. */
  readonly delay: number;
}

/** (xr + j xi)(hr + j hi), given the real operation for each pair of parts. It must return a new array. */
export function complexProduct<X, F>(x: ComplexParts<X>, h: ComplexParts<F>, apply: (x: X, h: F) => RealArray): Line {
  const re = apply(x.re, h.re);
  if (x.im === undefined) return h.im === undefined ? { re } : { re, im: apply(x.re, h.im) };
  const im = apply(x.im, h.re);
  if (h.im === undefined) return { re, im };
  const realByImaginary = apply(x.re, h.im);
  const imaginaryByImaginary = apply(x.im, h.im);
  for (let n = 0; n < re.length; n++) {
    re[n] -= imaginaryByImaginary[n];
    im[n] += realByImaginary[n];
  }
  return { re, im };
}

/** Wraps real streams, one for each pair of an input part and a filter part, as a public streaming object. */
export function streamingFilter(parts: ComplexParts<() => RealStream>, delay: number): StreamingFilter {
  type Streams = Map<() => RealStream, RealStream>;
  let state: { streams: ComplexParts<Streams>; precision: Precision; plain: boolean } | undefined;
  const start = (): Streams => new Map((parts.im ? [parts.re, parts.im] : [parts.re]).map((make) => [make, make()]));
  const run = (streams: ComplexParts<Streams>, step: (stream: RealStream, imaginary: boolean) => RealArray): Line =>
    complexProduct(streams, parts, (side, make) => step(side.get(make) as RealStream, side === streams.im));

  return {
    delay,
    process(block) {
      const { shape, re, im } = toNdArray(block);
      if (shape.length !== 1) throw new DataError(`a block must be 1-D, got ${shape.join(" x ")}`);
      state ??= { streams: { re: start(), im: im && start() }, precision: precisionOf(re), plain: !("re" in block) };
      if (Boolean(im) !== Boolean(state.streams.im)) {
        throw new DataError("blocks must be all real or all complex; call reset() between signals");
      }
      const out = run(state.streams, (stream, imaginary) => stream.process(imaginary && im ? im : re));
      return like(block, { shape: [out.re.length], ...out });
    },
    flush() {
      const { streams, precision, plain } = state ?? { streams: { re: start() }, precision: "float64", plain: true };
      state = undefined;
      const out = run(streams, (stream) => stream.flush(precision));
      return plain && !out.im ? out.re : { shape: [out.re.length], ...out };
    },
    reset() {
      state = undefined;
    },
  };
}

/** `stream`, warning of the first sample in each signal that is not finite. `effect` says what that does. */
export function watched(stream: StreamingFilter, options: WarningOptions, effect: string): StreamingFilter {
  let watch = watchNonFinite(options, effect);
  return {
    delay: stream.delay,
    process(block) {
      const out = stream.process(block);
      watch(toNdArray(block));
      return out;
    },
    flush() {
      watch = watchNonFinite(options, effect);
      return stream.flush();
    },
    reset() {
      watch = watchNonFinite(options, effect);
      stream.reset();
    },
  };
}
