import type { Block, Precision, RealArray } from "@subband/core";
import { allocate } from "@subband/core/internal";
import { SAMPLE_BYTES, scalingOf, type SampleFormat, type SampleType } from "./types.js";

/** Every platform that Node.js and browsers support in practice is little-endian, and so are typed arrays. */
export const TYPED_ARRAYS = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  float32: Float32Array,
  float64: Float64Array,
};

export function precisionFor(type: SampleType): Precision {
  return type === "float32" || type === "float16" ? "float32" : "float64";
}

/** A copy with the bytes of each `size`-byte value reversed. */
export function swapBytes(bytes: Uint8Array, size: number): Uint8Array {
  const swapped = new Uint8Array(bytes.length);
  for (let k = 0; k < size; k++) {
    for (let at = 0; at < bytes.length; at += size) swapped[at + k] = bytes[at + size - 1 - k];
  }
  return swapped;
}

function halfToNumber(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const special = fraction === 0 ? Infinity : NaN;
  const size =
    exponent === 0 ? fraction * 2 ** -24 : exponent === 31 ? special : (1024 + fraction) * 2 ** (exponent - 25);
  return bits & 0x8000 ? -size : size;
}

/** The whole values in `stored`, unscaled. The result may share its memory. */
export function valuesOf(stored: Uint8Array, { type, littleEndian }: SampleFormat): ArrayLike<number> {
  const size = SAMPLE_BYTES[type];
  const count = Math.floor(stored.length / size);
  let bytes = stored.subarray(0, count * size);
  if (!littleEndian && size > 1) bytes = swapBytes(bytes, size);
  if (type === "int24") {
    const values = new Int32Array(count);
    for (let i = 0, at = 0; i < count; i++, at += 3)
      values[i] = ((bytes[at] << 8) | (bytes[at + 1] << 16) | (bytes[at + 2] << 24)) >> 8;
    return values;
  }
  if (bytes.byteOffset % size !== 0) bytes = new Uint8Array(bytes);
  const [buffer, start] = [bytes.buffer as ArrayBuffer, bytes.byteOffset];
  if (type === "float16") return Float32Array.from(new Uint16Array(buffer, start, count), halfToNumber);
  if (type !== "int64" && type !== "uint64") return new TYPED_ARRAYS[type](buffer, start, count);
  const words = new (type === "int64" ? Int32Array : Uint32Array)(buffer, start, 2 * count);
  return new Float64Array(count).map((_, i) => words[2 * i + 1] * 2 ** 32 + (words[2 * i] >>> 0));
}

/** Every `step`-th value from `first`, scaled, in a new array. */
export function takeLane(values: ArrayLike<number>, first: number, step: number, format: SampleFormat): RealArray {
  const lane = allocate(Math.floor(values.length / step), precisionFor(format.type));
  const { gain, zero } = scalingOf(format);
  const scale = 1 / gain;
  if (step === 1 && gain === 1) lane.set(values);
  else for (let i = 0, at = first; i < lane.length; i++, at += step) lane[i] = (values[at] - zero) * scale;
  return lane;
}

export function decodeSamples(bytes: Uint8Array, format: SampleFormat): RealArray {
  return takeLane(valuesOf(bytes, format), 0, 1, format);
}

/** Interleaved frames as one row for each channel. Complex samples are real then imaginary. */
export function decodeFrames(bytes: Uint8Array, format: SampleFormat, channels: number, complex: boolean): Block {
  const values = valuesOf(bytes, format);
  return Array.from({ length: channels }, (_, channel) => {
    if (!complex) return takeLane(values, channel, channels, format);
    const [re, im] = [0, 1].map((part) => takeLane(values, 2 * channel + part, 2 * channels, format));
    return { shape: [re.length], re, im };
  });
}
