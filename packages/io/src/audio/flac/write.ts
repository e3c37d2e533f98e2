import crypto from "node:crypto";
import type { StreamSegment } from "@subband/core";
import { concat, pack } from "../../bytes/fields.js";
import { checkLimit } from "../../bytes/limits.js";
import type { ByteSink } from "../../bytes/sink.js";
import type { WriteOptions, Writer } from "../../options.js";
import { valuesOf } from "../../samples/decode.js";
import { lanesOf } from "../../samples/encode.js";
import { channelCount, requireReal, writeOnlySegment } from "../../samples/records.js";
import { fitsFloat32, isCounts, SAMPLE_BYTES, type Encoding } from "../../samples/types.js";
import { soundEncoder, wholeRate } from "../sound.js";
import { BitWriter } from "./bits.js";
import { encodeFrame } from "./frame-encode.js";

const BLOCK_SIZE = 4096;
const ALLOWED: Encoding[] = ["pcm8", "pcm16", "pcm24", "pcm32"];

/** The signature and STREAMINFO. A length of 0 and a digest of zeros mean "unknown". */
function headerOf(
  rate: number,
  channels: number,
  bits: number,
  length: number,
  digest: Uint8Array = new Uint8Array(16),
): Uint8Array {
  const writer = new BitWriter(18);
  const fields = [
    [BLOCK_SIZE, 16],
    [BLOCK_SIZE, 16],
    [0, 48],
    [rate, 20],
    [channels - 1, 3],
    [bits - 1, 5],
    [length < 2 ** 36 ? length : 0, 36],
  ];
  for (const [value, count] of fields) writer.put(value, count);
  return pack(["fLaC", [0x80, 1], [34, 3], writer.bytes(), digest], false);
}

async function writeSegment({ info, blocks }: StreamSegment, sink: ByteSink, options: WriteOptions): Promise<void> {
  requireReal(info, "FLAC");
  const channels = channelCount(info, "FLAC");
  checkLimit("the signal for FLAC", channels, 8, "channels");
  const rate = wholeRate(info, "FLAC", 2 ** 20 - 1, options);
  const fallback = isCounts(info.storedAs) && !fitsFloat32(info.storedAs) ? "pcm32" : "pcm24";
  const encoder = soundEncoder(info, "FLAC", { allowed: ALLOWED, fallback, byte: "int8" }, options);
  const width = SAMPLE_BYTES[encoder.format.type];
  const digest = crypto.createHash("md5");
  const rows = Array.from({ length: channels }, () => new Float64Array(BLOCK_SIZE));
  let [frames, filled] = [0, 0];
  await sink.write(headerOf(rate, channels, 8 * width, info.length ?? 0));
  for await (const block of blocks) {
    const bytes = encoder.bytes(lanesOf(block));
    digest.update(bytes);
    const values = valuesOf(bytes, encoder.format);
    const ready: Uint8Array[] = [];
    for (let at = 0; at < values.length;) {
      for (let channel = 0; channel < channels; channel++) rows[channel][filled] = values[at++];
      if (++filled < BLOCK_SIZE) continue;
      ready.push(encodeFrame(rows, frames++, 8 * width, rate));
      filled = 0;
    }
    await sink.write(concat(ready));
  }
  if (filled > 0)
    await sink.write(
      encodeFrame(
        rows.map((row) => row.subarray(0, filled)),
        frames,
        8 * width,
        rate,
      ),
    );
  await sink.patch?.(0, headerOf(rate, channels, 8 * width, frames * BLOCK_SIZE + filled, digest.digest()));
  encoder.report();
}

export const write: Writer = (value, sink, options) =>
  writeOnlySegment(value, "FLAC", (segment) => writeSegment(segment, sink, options));
