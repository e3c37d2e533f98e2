import {
  allocate,
  like,
  precisionOf,
  sizeOf,
  toNdArray,
  type DataInput,
  type Like,
  type NdArray,
} from "../arrays/data.js";
import { checkList, refuse } from "../errors/checks.js";
import { DataError } from "../errors/errors.js";

export interface MixOptions {
  /** One for all signals, or one each. Default 1. */
  gains?: ArrayLike<number>;
}

/**
 * A weighted sum. Signals that are shorter along the last axis are padded with zeros.
 * @example mix([[1, 2], [10]], { gains: [1, -1] }) // -9, 2
 */
export function mix<T extends DataInput>(signals: readonly T[], options: MixOptions = {}): Like<T> {
  if (signals.length === 0) refuse("signals", "a list of at least one signal", signals);
  const gains = checkList("gains", options.gains ?? [1]);
  if (gains.length !== 1 && gains.length !== signals.length)
    refuse("gains", `one number or ${signals.length}, one for each input`, gains);
  const arrays = signals.map(toNdArray);
  const rowShape = arrays[0].shape.slice(0, -1);
  const other = arrays.find(({ shape }) => shape.slice(0, -1).join() !== rowShape.join());
  if (other) throw new DataError(`cannot mix arrays of ${arrays[0].shape.join(" x ")} and ${other.shape.join(" x ")}`);
  const length = Math.max(...arrays.map(({ shape }) => shape.at(-1) ?? 1));
  const precision = arrays.every((array) => precisionOf(array) === "float32") ? "float32" : "float64";
  const rows = sizeOf(rowShape);
  const sum: NdArray = { shape: [...rowShape, length], re: allocate(rows * length, precision) };
  if (arrays.some((array) => array.im)) sum.im = allocate(rows * length, precision);
  arrays.forEach((array, i) => {
    const gain = gains[i % gains.length];
    const own = array.shape.at(-1) ?? 1;
    for (const [to, from] of [
      [sum.re, array.re],
      [sum.im, array.im],
    ]) {
      if (!to || !from) continue;
      for (let row = 0; row < rows; row++)
        for (let n = 0; n < own; n++) to[row * length + n] += gain * from[row * own + n];
    }
  });
  return like(signals[0], sum);
}
