// FLAC (RFC 9639), decoded frame by frame.
import type { Block, SignalStream } from "@subband/core";
import { warn } from "@subband/core/internal";
import { Fields } from "../../bytes/fields.js";
import { damaged } from "../../bytes/limits.js";
import type { ByteSource } from "../../bytes/source.js";
import type { ReadOptions } from "../../options.js";
import { extentOf, refuseEmptyExtent, settleRate } from "../../samples/extent.js";
import { speakers } from "../speakers.js";
import { afterId3 } from "../id3.js";
import { BitReader, OutOfBits } from "./bits.js";
import { BadFrame, decodeFrame, type Frame, type StreamLayout } from "./frame-decode.js";

const READ_BYTES = 1 << 18;
/** More than the longest frame that is stored verbatim. */
const MAX_FRAME_BYTES = 1 << 22;
/** The speakers of 1 to 8 channels, as WAV masks. */
const MASKS = [0, 3, 7, 0x33, 0x37, 0x3f, 0x70f, 0x63f];

interface Header extends StreamLayout {
  rate: number;
  /** 0 if unknown. */
  length: number;
  offset: number;
}

async function readHeader(source: ByteSource): Promise<Header> {
  const start = afterId3(await source.read(0, 10));
  const head = new Fields(await source.read(start, 42), "the FLAC header", false, start);
  if (head.text(0, 4) !== "fLaC" || (head.u32(4) & 0x7fffffff) !== 34)
    head.refuse("the signature", 0, "is not that of FLAC");
  const reader = new BitReader(head.slice(8, 34));
  const [, blockSize, , rate, channels, bits, length] = [16, 16, 48, 20, 3, 5, 36].map((count) =>
    reader.unsigned(count),
  );
  if (rate === 0 || bits < 3) head.refuse("the stream's description", 18, `gives ${rate} Hz and ${bits + 1} bits`);
  let offset = start + 42;
  for (let last = head.u8(4) > 127; !last;) {
    const word = new Fields(await source.read(offset, 4), "a metadata block", false, offset).u32(0);
    last = word >>> 31 === 1;
    offset += 4 + (word & 0xffffff);
  }
  return { blockSize, rate, channels: channels + 1, bits: bits + 1, length, offset };
}

/** The frames from `offset` on. What stopped them, if not the end of the file, is returned. */
async function* framesFrom(
  source: ByteSource,
  header: Header,
  offset: number,
): AsyncGenerator<Frame, string | undefined> {
  let bytes: Uint8Array = new Uint8Array(0);
  for (let at = offset; ;) {
    try {
      const frame = decodeFrame(bytes, header);
      bytes = bytes.subarray(frame.byteCount);
      at += frame.byteCount;
      yield frame;
    } catch (error) {
      if (error instanceof BadFrame) return `the frame at byte ${at} ${error.message}`;
      if (!(error instanceof OutOfBits)) throw error;
      const more = await source.read(
        at,
        Math.min(MAX_FRAME_BYTES, Math.max(READ_BYTES, 2 * bytes.length)),
        bytes.length + 1,
      );
      if (more.length === bytes.length) return bytes.length === 0 ? undefined : `the frame at byte ${at} is cut short`;
      bytes = more;
    }
  }
}

/** The first sound frame that starts within a read of `offset`. */
async function frameNear(
  source: ByteSource,
  header: Header,
  offset: number,
): Promise<(Frame & { offset: number }) | undefined> {
  const bytes = await source.read(offset, READ_BYTES);
  for (let at = bytes.indexOf(0xff); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    if ((bytes[at + 1] & 0xfe) !== 0xf8) continue;
    const next = await framesFrom(source, header, offset + at).next();
    if (!next.done) return { ...next.value, offset: offset + at };
  }
  return undefined;
}

/** A frame shortly before `sample`, found by bisection. */
async function seek(
  source: ByteSource,
  header: Header,
  sample: number,
): Promise<{ offset: number; firstSample: number }> {
  let found = { offset: header.offset, firstSample: 0 };
  for (let high = source.size ?? 0; sample > 0 && high - found.offset > READ_BYTES / 4;) {
    const middle = Math.floor((found.offset + high) / 2);
    const frame = await frameNear(source, header, middle);
    if (frame && frame.firstSample <= sample) found = frame;
    else high = middle;
  }
  return found;
}

/** How many samples the frames hold. A header may claim more, and what is collected is allocated by this. */
async function lengthHeld(source: ByteSource, header: Header, options: ReadOptions): Promise<number | undefined> {
  if (source.size === undefined) return undefined;
  const { offset, firstSample } = await seek(source, header, Infinity);
  let length = firstSample;
  const frames = framesFrom(source, header, offset);
  let next = await frames.next();
  for (; !next.done; next = await frames.next()) length += next.value.rows[0].length;
  if (length === 0 && next.value) damaged("the audio", header.offset, `cannot be read: ${next.value}`);
  if (length < header.length || (next.value && header.length === 0))
    warn(
      options,
      `${next.value ?? "the file ends early"}; ${length} samples of ${header.length || "an unknown number"} were read`,
    );
  return length;
}

export async function read(source: ByteSource, options: ReadOptions): Promise<SignalStream> {
  const header = await readHeader(source);
  const held = await lengthHeld(source, header, options);
  const base = {
    ...settleRate(header.rate, options),
    startTime: 0,
    channels: speakers(header.channels, MASKS[header.channels - 1]),
  };
  const { first, end, startTime } = extentOf(base, held ?? (header.length || Infinity), options);
  if (first === end && options.start) refuseEmptyExtent(options, startTime);
  const scale = 2 ** (1 - header.bits);
  const { blockSize = 65536 } = options;

  async function* blocks(): AsyncGenerator<Block> {
    const { offset, firstSample } = await seek(source, header, first);
    const frames = framesFrom(source, header, offset);
    let block: Float64Array[] = [];
    let filled = 0;
    for (let position = firstSample; position < end;) {
      const next = await frames.next();
      if (next.done) {
        const fault =
          next.value ?? (end < Infinity ? `the stream ends after ${position} of ${end} samples` : undefined);
        if (fault && held !== undefined)
          damaged("the audio", header.offset, `is damaged after ${position} samples: ${fault}`);
        if (fault) warn(options, fault);
        break;
      }
      const { rows } = next.value;
      const stop = Math.min(rows[0].length, end - position);
      for (let at = Math.max(0, first - position); at < stop;) {
        if (filled === 0) block = rows.map(() => new Float64Array(Math.min(blockSize, end - position - at)));
        const count = Math.min(stop - at, block[0].length - filled);
        for (const [channel, row] of rows.entries()) {
          const target = block[channel];
          for (let i = 0; i < count; i++) target[filled + i] = row[at + i] * scale;
        }
        at += count;
        filled = (filled + count) % block[0].length;
        if (filled === 0) yield block;
      }
      position += rows[0].length;
    }
    if (filled > 0) yield block.map((row) => row.slice(0, filled));
  }
  const storedAs = `pcm${8 * Math.ceil(header.bits / 8)}`;
  const length = held === undefined ? {} : { length: end - first };
  return {
    kind: "stream",
    segments: [
      {
        info: { ...base, startTime, storedAs, rowShape: [], ...length, complex: false, precision: "float64" },
        blocks: blocks(),
      },
    ],
  };
}
