import { like, type DataInput, type Like, type RealArray } from "../arrays/data.js";
import { checkList, refuse } from "../errors/checks.js";
import { inCommonShape, zerosFor } from "./common-shape.js";

export interface MixOptions {
  /** One for all signals, or one each. Default 1. */
  gains?: ArrayLike<number>;
}

function accumulate(sum: RealArray, x: RealArray, gain: number): void {
  for (let n = 0; n < x.length; n++) sum[n] += gain * x[n];
}

/**
 * A weighted sum. Signals that are shorter along the last axis are padded with zeros.
 * @example mix([[1, 2], [10]], { gains: [1, -1] }) // -9, 2
 */
export function mix<T extends DataInput>(signals: readonly T[], options: MixOptions = {}): Like<T> {
  const arrays = inCommonShape("sum", signals);
  const gains = checkList("gains", options.gains ?? [1]);
  if (gains.length !== 1 && gains.length !== signals.length)
    refuse("gains", `one number or ${signals.length}, one for each input`, gains);
  const sum = zerosFor(arrays, arrays[0].shape);
  arrays.forEach(({ re, im }, i) => {
    accumulate(sum.re, re, gains[i % gains.length]);
    if (im && sum.im) accumulate(sum.im, im, gains[i % gains.length]);
  });
  return like(signals[0], sum);
}
