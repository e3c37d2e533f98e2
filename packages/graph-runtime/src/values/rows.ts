// Moving samples about. The runtime may use only core's types, so it has these few array helpers of its own.
import type { Block, Data, NdArray, Precision, RealArray, StreamInfo } from "@subband/core";

export const product = (shape: readonly number[]): number => shape.reduce((size, length) => size * length, 1);

export function isData(value: unknown): value is Data {
  if (value instanceof Float64Array || value instanceof Float32Array) return true;
  return typeof value === "object" && value !== null && "shape" in value && "re" in value;
}

export function asNdArray(data: Data): NdArray {
  return "re" in data ? data : { shape: [data.length], re: data };
}

export function asData(array: NdArray): Data {
  return array.shape.length === 1 && !array.im ? array.re : array;
}

export function zeros(length: number, precision: Precision): RealArray {
  return precision === "float32" ? new Float32Array(length) : new Float64Array(length);
}

/** A view of `shape` values of `array`, from flat index `start`. */
export function viewOf({ re, im }: NdArray, start: number, shape: number[]): NdArray {
  const end = start + product(shape);
  return im
    ? { shape, re: re.subarray(start, end), im: im.subarray(start, end) }
    : { shape, re: re.subarray(start, end) };
}

/** Views of each line along the last axis. */
export function rowsOf(array: NdArray): Block {
  const length = array.shape.at(-1) ?? 1;
  return Array.from({ length: product(array.shape.slice(0, -1)) }, (_, row) =>
    asData(viewOf(array, row * length, [length])),
  );
}

export const rowCount = (info: StreamInfo): number => info.channels.length * product(info.rowShape);

export const blockLength = (block: Block): number => (block.length === 0 ? 0 : asNdArray(block[0]).re.length);

export function sliceBlock(block: Block, start: number, end: number): Block {
  if (start === 0 && end === blockLength(block)) return block;
  return block.map((row) => asData(viewOf(asNdArray(row), start, [end - start])));
}

export function zeroBlock(info: StreamInfo, length: number): Block {
  const part = zeros(length, info.precision);
  return Array.from({ length: rowCount(info) }, () => (info.complex ? { shape: [length], re: part, im: part } : part));
}

/** Arrays of one shape, along a new first axis. */
export function stackArrays(arrays: NdArray[]): NdArray {
  const { shape, re } = arrays[0];
  const other = arrays.find((array) => array.shape.join() !== shape.join());
  if (other)
    throw new Error(`the channels' results differ in shape: ${shape.join(" x ")} and ${other.shape.join(" x ")}`);
  const precision = arrays.every((array) => array.re instanceof Float32Array) ? "float32" : "float64";
  const stacked: NdArray = { shape: [arrays.length, ...shape], re: zeros(arrays.length * re.length, precision) };
  if (arrays.some((array) => array.im)) stacked.im = zeros(stacked.re.length, precision);
  arrays.forEach((array, i) => {
    stacked.re.set(array.re, i * re.length);
    if (array.im) stacked.im?.set(array.im, i * re.length);
  });
  return stacked;
}

/** Calls `visit` for each typed array inside a value. */
export function forEachArray(value: unknown, visit: (array: ArrayBufferView) => void): void {
  if (ArrayBuffer.isView(value)) visit(value);
  else if (Array.isArray(value) && typeof value[0] === "number") return;
  else if (typeof value === "object" && value !== null)
    for (const item of Object.values(value)) forEachArray(item, visit);
}
