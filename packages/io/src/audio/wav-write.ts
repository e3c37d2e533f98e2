import type { StreamSegment } from "@subband/core";
import { pack, type Field } from "../bytes/fields.js";
import { checkLimit } from "../bytes/limits.js";
import type { ByteSink } from "../bytes/sink.js";
import type { WriteOptions, Writer } from "../options.js";
import { lanesOf } from "../samples/encode.js";
import { channelCount, requireReal, writeOnlySegment } from "../samples/records.js";
import { fitsFloat32, isFloat, SAMPLE_BYTES, type Encoding } from "../samples/types.js";
import { soundEncoder, wholeRate } from "./sound.js";
import { maskOf } from "./speakers.js";

export interface WavLayout {
  rate: number;
  channels: number;
  /** Bytes in a sample. */
  width: number;
  float: boolean;
  mask: number;
  /** Leaves room for the 64-bit sizes of RF64. */
  mayBeLong: boolean;
}

const ALLOWED: Encoding[] = ["pcm8", "pcm16", "pcm24", "pcm32", "pcm64", "float32", "float64"];
const MOST = 0xffffffff;
const SUBFORMAT_TAIL = Uint8Array.of(0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71);

function chunk(id: string, fields: Field[]): Uint8Array {
  const body = pack(fields);
  return pack([id, [body.length, 4], body]);
}

/** All that comes before the samples. Its length does not depend on `frames`, which is undefined if unknown. */
export function wavHeader({ rate, channels, width, float, mask, mayBeLong }: WavLayout, frames?: number): Uint8Array {
  const tag = float ? 3 : 1;
  // SoX warns about extensible float files, so they are written only to keep the speakers' places.
  const extensible = float ? mask > 3 : channels > 2 || width > 2 || mask > 3;
  const frameBytes = channels * width;
  const format = chunk("fmt ", [
    [extensible ? 0xfffe : tag, 2],
    [channels, 2],
    [rate, 4],
    [Math.min(MOST, rate * frameBytes), 4],
    [frameBytes, 2],
    [8 * width, 2],
    extensible ? pack([[22, 2], [8 * width, 2], [mask, 4], [tag, 4], SUBFORMAT_TAIL]) : new Uint8Array(float ? 2 : 0),
  ]);
  const fact = float ? chunk("fact", [[Math.min(MOST, frames ?? MOST), 4]]) : new Uint8Array(0);
  const size = (frames ?? 0) * frameBytes;
  const total = 4 + (mayBeLong ? 36 : 0) + format.length + fact.length + 8 + size + (size % 2);
  const long = total >= MOST;
  const sizes = long
    ? chunk("ds64", [
        [total, 8],
        [size, 8],
        [frames ?? 0, 8],
        [0, 4],
      ])
    : chunk("JUNK", [new Uint8Array(28)]);
  const short = (value: number): Field => [long || frames === undefined ? MOST : value, 4];
  return pack([
    long ? "RF64" : "RIFF",
    short(total),
    "WAVE",
    mayBeLong ? sizes : "",
    format,
    fact,
    "data",
    short(size),
  ]);
}

async function writeSegment({ info, blocks }: StreamSegment, sink: ByteSink, options: WriteOptions): Promise<void> {
  requireReal(info, "WAV");
  const channels = channelCount(info, "WAV");
  const fallback = info.storedAs === undefined || fitsFloat32(info.storedAs) ? "float32" : "float64";
  const encoder = soundEncoder(info, "WAV", { allowed: ALLOWED, fallback, byte: "uint8" }, options);
  const width = SAMPLE_BYTES[encoder.format.type];
  checkLimit("a WAV frame", channels * width, 65535);
  const layout = {
    rate: wholeRate(info, "WAV", MOST, options),
    channels,
    width,
    float: isFloat(encoder.format.type),
    mask: maskOf(info.channels),
    mayBeLong: (info.length ?? Infinity) * channels * width > MOST - 200,
  };
  await sink.write(wavHeader(layout, info.length));
  let size = 0;
  for await (const block of blocks) {
    const bytes = encoder.bytes(lanesOf(block));
    size += bytes.length;
    await sink.write(bytes);
  }
  // Without a size in the header, a pad byte would be read as a sample.
  if (size % 2 === 1 && (sink.patch || info.length !== undefined)) await sink.write(new Uint8Array(1));
  await sink.patch?.(0, wavHeader(layout, size / (channels * width)));
  encoder.report();
}

export const write: Writer = (value, sink, options) =>
  writeOnlySegment(value, "WAV", (segment) => writeSegment(segment, sink, options));
