import type { Taps } from "@subband/core";
import { nest, type TapArray } from "@subband/core/internal";

/** Checked taps, back in the form that a design stores. */
export function storedTaps({ shape, re, im }: TapArray): Taps {
  return im ? { re: nest(re, shape), im: nest(im, shape) } : nest(re, shape);
}
