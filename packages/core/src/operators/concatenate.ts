import { like, sizeOf, type DataInput, type Like } from "../arrays/data.js";
import { checkAxis } from "../arrays/lines.js";
import { DataError } from "../errors/errors.js";
import { arraysFrom, copyRuns, zerosFor } from "./common-shape.js";

export interface ConcatenateOptions {
  /** Default: the last. All other axes must agree. */
  axis?: number;
}

/**
 * Joins signals end to end.
 * @example concatenate([[1, 2], [3]]) // 1, 2, 3
 */
export function concatenate<T extends DataInput>(signals: readonly T[], options: ConcatenateOptions = {}): Like<T> {
  const arrays = arraysFrom(signals);
  const { shape } = arrays[0];
  const axis = checkAxis(options.axis ?? -1, shape);
  const other = arrays.find(
    (array) => array.shape.length !== shape.length || array.shape.some((size, i) => i !== axis && size !== shape[i]),
  );
  if (other) {
    throw new DataError(`cannot join arrays of ${shape.join(" x ")} and ${other.shape.join(" x ")} along axis ${axis}`);
  }
  const total = arrays.reduce((sum, array) => sum + array.shape[axis], 0);
  const out = zerosFor(arrays, shape.with(axis, total));
  const [count, inner] = [sizeOf(shape.slice(0, axis)), sizeOf(shape.slice(axis + 1))];
  let toStart = 0;
  for (const array of arrays) {
    const length = array.shape[axis] * inner;
    copyRuns(array, out, { count, length, fromStep: length, toStep: total * inner, toStart });
    toStart += length;
  }
  return like(signals[0], out);
}
