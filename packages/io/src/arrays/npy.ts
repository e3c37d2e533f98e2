// NumPy's .npy format, versions 1 to 3.
import { DataError, type Signal, type SignalStream, type StreamSegment } from "@subband/core";
import { sizeOf } from "@subband/core/internal";
import { Fields, pack } from "../bytes/fields.js";
import { checkLimit, damaged, MAX_BYTES } from "../bytes/limits.js";
import type { ByteSink } from "../bytes/sink.js";
import { seekable, type ByteSource } from "../bytes/source.js";
import type { ReadOptions, WriteOptions, Writer } from "../options.js";
import { takeLane, valuesOf } from "../samples/decode.js";
import { lanesOf } from "../samples/encode.js";
import { settleRate } from "../samples/extent.js";
import { interleavedStream } from "../samples/interleaved.js";
import { collectSegment, kindOf, lengthOf, writeOnlySegment } from "../samples/records.js";
import { isSampleType, SAMPLE_BYTES, type SampleFormat, type SampleType } from "../samples/types.js";
import { toArrays } from "./bundle-write.js";
import { arrayEncoder, encoderFor, reverseAxes, signalOfArray, type StoredArray } from "./stored-array.js";

/** An array of text, objects or records. */
export class NotNumericError extends DataError {}

interface Header {
  format: SampleFormat;
  complex: boolean;
  fortran: boolean;
  shape: number[];
  offset: number;
  byteCount: number;
}

const KINDS: Partial<Record<string, string>> = { b: "uint", u: "uint", i: "int", f: "float", c: "float" };
const MAX_HEADER_BYTES = 1 << 20;

async function readHeader(source: ByteSource): Promise<Header> {
  const start = new Fields(await source.read(0, 12), "the NPY header", true);
  if (start.text(0, 6) !== "\x93NUMPY") damaged("the signature", 0, "is not that of NPY");
  const version = start.u8(6);
  if (version < 1 || version > 3) damaged("the NPY version", 6, `is ${version}, not 1, 2 or 3`);
  const [at, length] = version === 1 ? [10, start.u16(8)] : [12, start.u32(8)];
  checkLimit("the header length at byte 8", length, MAX_HEADER_BYTES);
  const text = new Fields(await source.read(at, length), "the NPY header", true, at).text(0, length);
  const field = (name: string, pattern: string): string =>
    new RegExp(`['"]${name}['"]\\s*:\\s*${pattern}`).exec(text)?.[1] ??
    damaged("the NPY header", at, `has no valid ${name}`);
  const descr = field("descr", `['"]?(\\[|[^'"]+)`);
  const [, order, kind, size] = /^([<>|=]?)([a-z])(\d+)$/.exec(descr) ?? ["", "", "", ""];
  const complex = kind === "c";
  const type = `${KINDS[kind] ?? ""}${Number(size) * (complex ? 4 : 8)}`;
  if (!isSampleType(type)) {
    const what = descr === "[" ? "records" : descr;
    throw new NotNumericError(
      `the array's type is ${what}; only integers, floats and complex numbers of up to 64 bits a part are read`,
    );
  }
  const shape = (field("shape", "\\(([\\dL,\\s]*)\\)").match(/\d+/g) ?? []).map(Number);
  if (shape.length > 32 || sizeOf(shape.filter((axis) => axis > 0)) > (shape.includes(0) ? 2 ** 24 : 2 ** 50))
    damaged("the shape", at, `is too large: ${shape.join(" x ")}`);
  const fortran = field("fortran_order", "(True|False)") === "True";
  const format = { type, littleEndian: order !== ">" };
  return { format, complex, fortran, shape, offset: at + length, byteCount: sizeOf(shape) * Number(size) };
}

function checkHeld({ shape, offset, byteCount }: Header, size: number): void {
  if (offset + byteCount > size)
    damaged(
      "the array",
      offset,
      `is cut short: its shape ${shape.join(" x ")} needs ${byteCount} bytes and has ${size - offset}`,
    );
}

export async function readArray(source: ByteSource): Promise<StoredArray> {
  const header = await readHeader(source);
  const { format, complex, fortran, shape, offset, byteCount } = header;
  checkHeld(header, source.size ?? Infinity);
  checkLimit("the array", byteCount, MAX_BYTES);
  const values = valuesOf(await source.read(offset, byteCount), format);
  const parts = {
    re: takeLane(values, 0, complex ? 2 : 1, format),
    ...(complex && { im: takeLane(values, 1, 2, format) }),
  };
  const array = { shape, ...parts, storedAs: format.type };
  return fortran ? reverseAxes({ ...array, shape: shape.toReversed() }) : array;
}

export async function read(given: ByteSource, options: ReadOptions): Promise<Signal | SignalStream> {
  const source = await seekable(given);
  const header = await readHeader(source);
  if (header.shape.length !== 1 || (options.channels ?? 1) > 1) return signalOfArray(await readArray(source), options);
  checkHeld(header, source.size);
  const info = { ...settleRate(undefined, options), startTime: 0, channels: [{}] };
  return interleavedStream(source, [{ ...header, info }], options);
}

/** Its length does not depend on the last axis, so that a stream's header can be corrected. */
function headerOf(type: SampleType, complex: boolean, shape: number[]): Uint8Array {
  const size = SAMPLE_BYTES[type] * (complex ? 2 : 1);
  const descr = `${size === 1 ? "|" : "<"}${complex ? "c" : type[0]}${size}`;
  const text = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape.join(", ")}${shape.length === 1 ? "," : ""}), }`;
  const length = 64 * Math.ceil((text.length + 27 - String(shape.at(-1) ?? "").length) / 64) - 10;
  return pack([[0x93, 1], "NUMPY", [1, 2], [length, 2], `${text.padEnd(length - 1)}\n`]);
}

/** The header and the values. */
export function encodeArray(array: StoredArray, options: WriteOptions): Uint8Array[] {
  const encoder = encoderFor("NPY", array, options);
  const values = encoder.bytes(lanesOf([array]));
  encoder.report();
  return [headerOf(encoder.format.type, array.im !== undefined, array.shape), values];
}

async function writeSegment(segment: StreamSegment, sink: ByteSink, options: WriteOptions): Promise<void> {
  const { info, blocks } = segment;
  const leading = [...(info.channels.length > 1 ? [info.channels.length] : []), ...info.rowShape];
  const streams =
    leading.length === 0 ? (sink.patch ?? info.length) !== undefined : sink.patch && info.length !== undefined;
  if (!streams) {
    for (const part of encodeArray(await collectSegment(segment), options)) await sink.write(part);
    return;
  }
  const encoder = arrayEncoder("NPY", info, options);
  const { type } = encoder.format;
  const header = headerOf(type, info.complex, [...leading, info.length ?? 0]);
  const size = SAMPLE_BYTES[type] * (info.complex ? 2 : 1);
  await sink.write(header);
  // Rows lie one after another, so room is made for all and each block is put in its places.
  const room = leading.length === 0 ? 0 : sizeOf(leading) * (info.length ?? 0) * size;
  const zeros = new Uint8Array(Math.min(room, 1 << 22));
  for (let made = 0; made < room; made += zeros.length) await sink.write(zeros.subarray(0, room - made));
  let length = 0;
  for await (const block of blocks) {
    for (const [row, data] of block.entries()) {
      const bytes = encoder.bytes(lanesOf([data]));
      await (room === 0
        ? sink.write(bytes)
        : sink.patch?.(header.length + (row * (info.length ?? 0) + length) * size, bytes));
    }
    length += lengthOf(block);
  }
  await sink.patch?.(0, headerOf(type, info.complex, [...leading, length]));
  encoder.report();
}

export const write: Writer = async (value, sink, options) => {
  const kind = kindOf(value);
  if (kind === "stream" || (kind === "signal" && Array.isArray(value)))
    return writeOnlySegment(value, "NPY", (segment) => writeSegment(segment, sink, options));
  const arrays = [...toArrays({ out: value }, options).arrays].filter(([name]) => name !== "sampleRate");
  if (arrays.length !== 1) {
    const names = arrays.map(([name]) => name).join(", ");
    throw new DataError(`NPY holds one array, but this has ${arrays.length} (${names}); write it as .npz or .json`);
  }
  for (const part of encodeArray(arrays[0][1], options)) await sink.write(part);
};
