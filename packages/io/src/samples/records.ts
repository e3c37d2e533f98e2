// Signals, lists of segments and streams, and the ways between them.
import { DataError } from "@subband/core";
import type { Block, Data, NdArray, Signal, SignalInfo, SignalStream, StreamInfo, StreamSegment } from "@subband/core";
import { allocate, precisionOf, sizeOf, toData, toNdArray } from "@subband/core/internal";
import { optionName, type Contents } from "../options.js";

const BLOCK_VALUES = 1 << 17;

/** "signal" for a list of segments too, and undefined for plain JSON. */
export function kindOf(value: unknown): string | undefined {
  if (Array.isArray(value)) return ["signal", "transform"].find((kind) => kind === kindOf(value[0]));
  const kind = typeof value === "object" && value !== null && "kind" in value ? value.kind : undefined;
  return ["signal", "stream", "transform", "table", "fir", "iir", "bank", "trees"].find((known) => known === kind);
}

export function isDesign(value: unknown): boolean {
  return ["fir", "iir", "bank", "trees"].includes(kindOf(value) ?? "");
}

export function signalFrom(array: NdArray, info: Partial<SignalInfo> = {}): Signal {
  return { kind: "signal", ...array, startTime: 0, channels: [{}], ...info };
}

export function infoOf({ kind: _kind, shape: _shape, re: _re, im: _im, ...info }: Signal): SignalInfo {
  return info;
}

/** One segment stands alone. */
export function recordOf(segments: Signal[]): Signal | Signal[] {
  return segments.length === 1 ? segments[0] : segments;
}

export function lengthOf(block: Block): number {
  return toNdArray(block[0]).re.length;
}

/** Views of the samples `first` to `end` of each line along the last axis. */
export function rowsOf({ shape, re, im }: NdArray, first = 0, end = shape.at(-1) ?? 1): Block {
  const length = shape.at(-1) ?? 1;
  return Array.from({ length: sizeOf(shape.slice(0, -1)) }, (_, row): Data => {
    const [from, to] = [row * length + first, row * length + end];
    return toData({ shape: [end - first], re: re.subarray(from, to), ...(im && { im: im.subarray(from, to) }) });
  });
}

export function segmentFrom(signal: Signal): StreamSegment {
  const { shape, im } = signal;
  const length = shape.at(-1) ?? 1;
  const step = Math.ceil(BLOCK_VALUES / Math.max(1, sizeOf(shape.slice(0, -1))));
  function* blocks(): Generator<Block> {
    for (let at = 0; at < length; at += step) yield rowsOf(signal, at, Math.min(length, at + step));
  }
  const rowShape = shape.slice(signal.channels.length > 1 ? 1 : 0, -1);
  const info = { ...infoOf(signal), rowShape, length, complex: im !== undefined, precision: precisionOf(signal) };
  return { info, blocks: blocks() };
}

/** Blocks laid end to end. */
export function joinBlocks(info: StreamInfo, blocks: Block[]): Signal {
  const { rowShape, length: _length, complex, precision, ...rest } = info;
  const length = blocks.reduce((sum, block) => sum + lengthOf(block), 0);
  const shape = [...(info.channels.length > 1 ? [info.channels.length] : []), ...rowShape, length];
  const re = allocate(sizeOf(shape), precision);
  const im = complex ? allocate(re.length, precision) : undefined;
  let filled = 0;
  for (const block of blocks) {
    block.map(toNdArray).forEach((row, index) => {
      re.set(row.re, index * length + filled);
      if (row.im) im?.set(row.im, index * length + filled);
    });
    filled += lengthOf(block);
  }
  return signalFrom({ shape, re, ...(im && { im }) }, rest);
}

export async function collectSegment({ info, blocks }: StreamSegment): Promise<Signal> {
  const all: Block[] = [];
  for await (const block of blocks) all.push(block);
  return joinBlocks(info, all);
}

/**
 * Reads a stream to its end; any other value is returned as it is.
 * @example const signal = await collect(await read(bytes));
 */
export async function collect(value: Contents): Promise<Contents> {
  if (kindOf(value) !== "stream") return value;
  const segments: Signal[] = [];
  for await (const segment of (value as SignalStream).segments) segments.push(await collectSegment(segment));
  return recordOf(segments);
}

/** The segments of a value that `format` is to store as samples. */
export function segmentsToWrite(value: Contents, format: string): SignalStream["segments"] {
  const kind = kindOf(value);
  if (kind === "stream") return (value as SignalStream).segments;
  if (kind === "signal") return ([value].flat() as Signal[]).map(segmentFrom);
  const what =
    kind === "transform" ? "several named arrays" : kind === "table" ? "a table" : kind ? "a design" : "JSON";
  const choose = kind === "transform" ? `, or choose one on reading with ${optionName("array")}` : "";
  throw new DataError(`${format} holds a signal, but this is ${what}; write it as .npz, .mat or .json${choose}`);
}

/** Writes the one segment of a record, for a format that cannot hold a gap. */
export async function writeOnlySegment(
  value: Contents,
  format: string,
  write: (segment: StreamSegment) => Promise<void>,
): Promise<void> {
  let count = 0;
  for await (const segment of segmentsToWrite(value, format)) {
    if (count++ === 0) await write(segment);
    else {
      const ways = `write .mseed, .sigmf-meta or .npz, or set ${optionName("fillGaps")} or ${optionName("select")} on reading`;
      throw new DataError(`${format} cannot hold a record of several segments; ${ways}`);
    }
  }
  if (count === 0) throw new DataError("there is no signal to write");
}

/** How many channels a format of 1-D channels will store. The rows of a flat 2-D array count as channels. */
export function channelCount({ channels, rowShape, spatial, length = 0 }: StreamInfo, format: string): number {
  if (rowShape.length === 0) return channels.length;
  if (rowShape.length === 1 && channels.length === 1 && !spatial && rowShape[0] > 0 && rowShape[0] <= length)
    return rowShape[0];
  const shape = [...rowShape, length].join(" x ");
  const hint = spatial ? "" : `, or set ${optionName("channels")} on reading`;
  throw new DataError(`${format} holds 1-D channels, but this array is ${shape}; write .npy, .mat or .tif${hint}`);
}

export function requireRate({ sampleRate }: SignalInfo, format: string): number {
  if (sampleRate !== undefined) return sampleRate;
  throw new DataError(`${format} needs a sample rate, and the signal has none; set ${optionName("sampleRate")}`);
}

export function requireReal({ complex }: StreamInfo, format: string): void {
  if (complex) throw new DataError(`${format} cannot hold complex samples; write .sigmf-meta, .cf32, .npy or .mat`);
}
