import type { DataInput, FirInput, Like, RateOptions, StreamingFilter } from "@subband/core";
import {
  checkDesignRate,
  checkInteger,
  like,
  nyquistOf,
  refuse,
  streamingFilter,
  streamLines,
  toNdArray,
} from "@subband/core/internal";
import { mirroredTapsOf } from "./mirror.js";
import { PlanStream } from "./plan-stream.js";
import { planSymmetric, productsOf, type Plan } from "./plan.js";

export const MAX_SYMMETRIC_FACTOR = 65536;

export interface SymmetricUpfirdnOptions extends RateOptions {
  /** Symmetric or antisymmetric. It runs at `up` times the input's rate, and no gain is applied. */
  filter: FirInput;
  /** Coprime with `down`. Default 1. */
  up?: number;
  /** Default 1. */
  down?: number;
}

const commonFactor = (a: number, b: number): number => (b === 0 ? a : commonFactor(b, a % b));

export function symmetricPlanOf(options: SymmetricUpfirdnOptions): Plan {
  const up = checkInteger("up", options.up ?? 1, { min: 1, max: MAX_SYMMETRIC_FACTOR });
  const down = checkInteger("down", options.down ?? 1, { min: 1, max: MAX_SYMMETRIC_FACTOR });
  const common = commonFactor(up, down);
  if (common > 1)
    refuse("down", `coprime with up ${up} (the same ratio is up ${up / common}, down ${down / common})`, down);
  const filter = mirroredTapsOf("filter", options.filter);
  if (options.sampleRate !== undefined) checkDesignRate("filter", options.filter, 2 * nyquistOf(options) * up);
  return planSymmetric(filter, up, down);
}

/**
 * What `upfirdn` gives along the last axis, with about half the products, for a linear-phase filter. `products` is the
 * number of multiplications for each `up` outputs.
 * @example symmetricUpfirdn([1, 2, 3], { filter: [1, 1], up: 2 }) // { out: [1, 1, 2, 2, 3, 3], products: 1 }
 */
export function symmetricUpfirdn<T extends DataInput>(
  x: T,
  options: SymmetricUpfirdnOptions,
): { out: Like<T>; products: number } {
  const plan = symmetricPlanOf(options);
  return {
    out: like(
      x,
      streamLines(toNdArray(x), {}, () => new PlanStream(plan)),
    ),
    products: productsOf(plan),
  };
}

/** {@link symmetricUpfirdn} in blocks. `flush` returns the filter's tail. */
export function createSymmetricUpfirdn(
  options: SymmetricUpfirdnOptions,
): StreamingFilter & { readonly products: number } {
  const plan = symmetricPlanOf(options);
  return {
    ...streamingFilter({ re: () => new PlanStream(plan) }, (plan.length - 1) / 2 / plan.down),
    products: productsOf(plan),
  };
}
