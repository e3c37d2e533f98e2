import type { DataInput, Like, StreamingFilter, WarningOptions } from "@subband/core";
import { checkInteger, checkNumber, isList, like, refuse, streamingFilter, streamLines } from "@subband/core/internal";
import { checkAxis, toNdArray, watched, watchNonFinite, type RealStream } from "@subband/core/internal";
import { FarrowStream, lagrangePolynomials } from "./farrow-stream.js";

export interface FarrowDelayOptions extends WarningOptions {
  /** In samples: one number, or one for each sample. Negative brings the signal forward. Default 0. */
  delay?: number | ArrayLike<number>;
  /** Of the interpolating polynomial, which is odd. Default 7. */
  order?: number;
  /** The largest delay either way, which bounds a stream's memory. Default 2^20. */
  maxDelay?: number;
  /** Default: the last. */
  axis?: number;
}

export interface StreamingFarrowDelay extends StreamingFilter {
  /** `delay` is for this block alone: one number, or one for each of its samples. */
  process<T extends DataInput>(block: T, delay?: number | ArrayLike<number>): Like<T>;
}

export const FARROW_LIMITS = { order: 31, maxDelay: 2 ** 28 } as const;
const SPREAD = "it spoils the outputs that are interpolated from it";

type Delay = NonNullable<FarrowDelayOptions["delay"]>;

function prepare(options: FarrowDelayOptions): {
  check: (delay: Delay, count: number, position: number) => ArrayLike<number>;
  start: (delays: () => ArrayLike<number>) => RealStream;
} {
  const order = checkInteger("order", options.order ?? 7, { min: 1, max: FARROW_LIMITS.order });
  if (order % 2 === 0) refuse("order", "odd", order);
  const maxDelay = checkNumber("maxDelay", options.maxDelay ?? 2 ** 20, { min: 0, max: FARROW_LIMITS.maxDelay });
  const allowed = `a number from ${-maxDelay} to ${maxDelay} (maxDelay)`;
  const fits = (delay: unknown): delay is number => typeof delay === "number" && Math.abs(delay) <= maxDelay;
  const polynomials = lagrangePolynomials(order);
  return {
    check(delay, count, position) {
      if (!isList(delay)) return new Float64Array(count).fill(fits(delay) ? delay : refuse("delay", allowed, delay));
      if (delay.length !== count)
        refuse("delay", `one number or ${count}, one for each sample`, `${delay.length} numbers`);
      for (let n = 0; n < count; n++) if (!fits(delay[n])) refuse(`delay[${position + n}]`, allowed, delay[n]);
      return delay;
    },
    start: (delays) => new FarrowStream({ polynomials, maxDelay, blockDelays: delays }),
  };
}

/**
 * y[n] = x(n - delay[n]), by Lagrange interpolation. The size is kept, the signal is 0 beyond its ends, and no delay
 * is added to the one asked for.
 * @example farrowDelay([0, 2, 4, 6], { delay: 0.5, order: 1 }) // 0, 1, 3, 5
 */
export function farrowDelay<T extends DataInput>(x: T, options: FarrowDelayOptions): Like<T> {
  const { check, start } = prepare(options);
  const array = toNdArray(x);
  const axis = checkAxis(options.axis ?? -1, array.shape);
  const delays = check(options.delay ?? 0, array.shape[axis], 0);
  watchNonFinite(options, SPREAD)(array);
  return like(
    x,
    streamLines(array, { axis }, () => start(() => delays)),
  );
}

/** {@link farrowDelay} in blocks. The option `delay` serves those blocks that bring none. */
export function createFarrowDelay(
  options: Omit<FarrowDelayOptions, "axis" | "delay"> & { delay?: number } = {},
): StreamingFarrowDelay {
  const { check, start } = prepare(options);
  const usual = checkNumber("delay", options.delay ?? 0);
  let delays = check(usual, 0, 0);
  let position = 0;
  const stream = watched(streamingFilter({ re: () => start(() => delays) }, usual), options, SPREAD);
  return {
    delay: usual,
    process(block, delay = usual) {
      delays = check(delay, toNdArray(block).re.length, position);
      const out = stream.process(block);
      position += delays.length;
      return out;
    },
    flush() {
      position = 0;
      return stream.flush();
    },
    reset() {
      position = 0;
      stream.reset();
    },
  };
}
