// RIFF WAVE with its big-endian (RIFX) and 64-bit (RF64, BW64: EBU Tech 3306) forms.
import type { SignalStream } from "@subband/core";
import { warn } from "@subband/core/internal";
import { Fields, latin1 } from "../bytes/fields.js";
import { damaged } from "../bytes/limits.js";
import type { ByteSource } from "../bytes/source.js";
import type { ReadOptions } from "../options.js";
import { settleRate } from "../samples/extent.js";
import { interleavedStream, type InterleavedRun } from "../samples/interleaved.js";
import type { SampleType } from "../samples/types.js";
import { ForeignCodecError } from "./foreign.js";
import { speakers } from "./speakers.js";

const TYPES: Partial<Record<number, Partial<Record<number, SampleType>>>> = {
  1: { 1: "uint8", 2: "int16", 3: "int24", 4: "int32", 8: "int64" },
  3: { 4: "float32", 8: "float64" },
};
const EXTENSIBLE = 0xfffe;
const UNKNOWN_SIZE = 0xffffffff;

function parseFormat(chunk: Fields, options: ReadOptions): Pick<InterleavedRun, "info" | "format"> {
  const extensible = chunk.u16(0) === EXTENSIBLE;
  const tag = extensible ? chunk.u32(24) : chunk.u16(0);
  const [channels, rate, frameBytes, bits] = [chunk.u16(2), chunk.u32(4), chunk.u16(12), chunk.u16(14)];
  const types = TYPES[tag];
  if (!types) throw new ForeignCodecError(`the format tag at byte ${chunk.base} is ${tag}, neither PCM nor float`);
  if (channels === 0) chunk.refuse("the channel count", 2, "is 0");
  if (rate === 0 && options.sampleRate === undefined) chunk.refuse("the sample rate", 4, "is 0");
  const width = frameBytes / channels;
  const type = types[width];
  if (
    !type ||
    bits > 8 * width ||
    (bits <= 8 * width - 8 && !(bits > 16 && width === 4 && tag === 1) && !(bits > 32 && tag === 1))
  )
    return chunk.refuse(
      "the block align",
      12,
      `is ${frameBytes}, which does not fit ${channels} channels of ${bits} bits`,
    );
  return {
    format: { type, littleEndian: chunk.littleEndian, scaled: true },
    info: {
      ...settleRate(rate || undefined, options),
      startTime: 0,
      channels: speakers(channels, extensible ? chunk.u32(20) : 0),
    },
  };
}

/** Whether a chunk's header, or the end of the file, lies at `offset`. */
async function chunkFollows(source: ByteSource, offset: number): Promise<boolean> {
  const next = await source.read(offset, 8);
  return next.length < 8 || /^[ -~]{4}$/.test(latin1(next.subarray(0, 4)));
}

/** The bytes of samples that are really there. */
async function dataBytes(source: ByteSource, offset: number, declared: number, options: ReadOptions): Promise<number> {
  // Writers to a pipe cannot know the size, and put 0 or a huge one.
  if (source.size === undefined) return declared === 0 || declared >= 0x7fff0000 ? Infinity : declared;
  const held = source.size - offset;
  if (declared === UNKNOWN_SIZE) return held;
  const unfinished = declared === 0 && !(await chunkFollows(source, offset));
  if (declared <= held && !unfinished) return declared;
  warn(options, `the data size at byte ${offset - 4} is ${declared}, but ${held} bytes follow; those were read`);
  return held;
}

export async function read(source: ByteSource, options: ReadOptions): Promise<SignalStream> {
  const riff = new Fields(await source.read(0, 12), "the RIFF header", true);
  if (!/^(RIFF|RIFX|RF64|BW64)....WAVE$/s.test(riff.text(0, 12))) damaged("the signature", 0, "is not that of WAV");
  const littleEndian = riff.text(0, 4) !== "RIFX";
  let layout: ReturnType<typeof parseFormat> | undefined;
  let data: { offset: number; byteCount: number } | undefined;
  let longSize: number | undefined;
  for (let at = 12; !layout || !data;) {
    const header = new Fields(await source.read(at, 8), "a chunk's header", littleEndian, at);
    if (header.bytes.length < 8 || !/^[ -~]{4}$/.test(header.text(0, 4)))
      damaged("the list of chunks", at, `ends without a "${layout ? "data" : "fmt"}" chunk`);
    const id = header.text(0, 4);
    let size = header.u32(4);
    at += 8;
    if (id === "data") {
      if (!layout && source.size === undefined) damaged("the data chunk", at - 8, "comes before the format, in a pipe");
      size = await dataBytes(source, at, size === UNKNOWN_SIZE ? (longSize ?? size) : size, options);
      data = { offset: at, byteCount: size };
    } else if (id === "fmt " || id === "ds64") {
      const chunk = new Fields(await source.read(at, Math.min(size, 40)), `the "${id.trim()}" chunk`, littleEndian, at);
      if (id === "ds64") longSize = chunk.u64(8);
      else layout = parseFormat(chunk, options);
    }
    at += size + (size % 2);
  }
  return interleavedStream(source, [{ ...layout, ...data, complex: false }], options);
}
