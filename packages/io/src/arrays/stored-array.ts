import { DataError, type NdArray, type RealArray, type Signal } from "@subband/core";
import { allocate, precisionOf } from "@subband/core/internal";
import { optionName, type ReadOptions, type WriteOptions } from "../options.js";
import { chooseEncoding, SampleEncoder } from "../samples/encode.js";
import { unnamedChannels } from "../samples/interleaved.js";
import { signalFrom } from "../samples/records.js";

/** A numeric array in an NPY, NPZ or MAT file. */
export interface StoredArray extends NdArray {
  storedAs?: string;
}

const ALLOWED = ["float32", "float64", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64"] as const;

export function arrayEncoder(
  format: string,
  { storedAs, precision, complex }: { storedAs?: string; precision: "float32" | "float64"; complex: boolean },
  options: WriteOptions,
): SampleEncoder {
  const allowed = complex ? ALLOWED.slice(0, 2) : ALLOWED;
  const type = chooseEncoding(format, allowed, { encoding: options.encoding, storedAs, fallback: precision });
  return new SampleEncoder({ type, littleEndian: true }, options);
}

export function encoderFor(format: string, array: StoredArray, options: WriteOptions): SampleEncoder {
  return arrayEncoder(format, { ...array, precision: precisionOf(array), complex: array.im !== undefined }, options);
}

/** The array with its axes in reverse order, which turns column-major values into row-major ones and back. */
export function reverseAxes<T extends NdArray>(array: T): T {
  const shape = array.shape.toReversed();
  if (shape.filter((length) => length > 1).length < 2) return { ...array, shape };
  const strides = shape.map((_, axis) => shape.slice(0, axis).reduce((size, length) => size * length, 1));
  const reorder = (values: RealArray): RealArray => {
    const result = allocate(values.length, precisionOf(values));
    let filled = 0;
    const visit = (axis: number, start: number): void => {
      const [length, stride] = [shape[axis], strides[axis]];
      if (axis === shape.length - 1) for (let i = 0; i < length; i++) result[filled++] = values[start + i * stride];
      else for (let i = 0; i < length; i++) visit(axis + 1, start + i * stride);
    };
    if (values.length > 0) visit(0, 0);
    return result;
  };
  return { ...array, shape, re: reorder(array.re), ...(array.im && { im: reorder(array.im) }) };
}

/** One N-D signal, or `channels` of them along the first axis, or along the second of a matrix. */
export function signalOfArray(array: StoredArray, { channels }: Pick<ReadOptions, "channels">): Signal {
  const { shape } = array;
  if (channels === undefined) return signalFrom(array);
  const info = { channels: unnamedChannels(channels) };
  if (channels === 1)
    return signalFrom({ ...array, shape: shape.length === 2 && shape.includes(1) ? [array.re.length] : shape });
  if (shape.length > 1 && shape[0] === channels) return signalFrom(array, info);
  if (shape.length === 2 && shape[1] === channels) return signalFrom(reverseAxes(array), info);
  throw new DataError(`${optionName("channels")} is ${channels}, but the array is ${shape.join(" x ")}`);
}
