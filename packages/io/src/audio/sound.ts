// What the writers of sound files share.
import { DataError, type StreamInfo } from "@subband/core";
import { warn } from "@subband/core/internal";
import type { WriteOptions } from "../options.js";
import { chooseEncoding, SampleEncoder } from "../samples/encode.js";
import { requireRate } from "../samples/records.js";
import { isCounts, type Encoding, type SampleType } from "../samples/types.js";

/** Sound files store a whole number of Hz. */
export function wholeRate(info: StreamInfo, format: string, most: number, options: WriteOptions): number {
  const exact = requireRate(info, format);
  const rate = Math.round(exact);
  if (rate > most || Math.abs(rate - exact) > 1e-3 * exact)
    throw new DataError(`${format} holds a whole rate from 1 to ${most} Hz, not ${exact} Hz; resample, or write .npz`);
  if (Math.abs(rate - exact) > 1e-12 * exact)
    warn(options, `${format} holds a whole rate, so ${exact} Hz was stored as ${rate} Hz`);
  return rate;
}

const bitsOf = (name = ""): number => Number(/^(?:pcm|u?int)(\d+)$/.exec(name)?.[1] ?? Infinity);

/** All of a sound file's integers are PCM, so `int16` is taken to mean `pcm16`. */
export function soundEncoder(
  { storedAs }: StreamInfo,
  format: string,
  { allowed, fallback, byte }: { allowed: Encoding[]; fallback: Encoding; byte: "int8" | "uint8" },
  options: WriteOptions,
): SampleEncoder {
  const asked = options.encoding?.replace(/^(int|uint(?=8))/, "pcm") as Encoding | undefined;
  const encoding = chooseEncoding(format, allowed, { encoding: asked, storedAs, fallback });
  const bits = bitsOf(encoding);
  const type = (bits === 8 ? byte : encoding.replace("pcm", "int")) as SampleType;
  const counts = isCounts(storedAs) && bits < Infinity && type !== "uint8";
  if (counts)
    warn(
      options,
      `the samples are counts, and were stored as they are; ${format} readers divide them by 2^${bits - 1}`,
    );
  else if (isCounts(storedAs)) warn(options, "the samples are counts, not scaled to [-1, 1); a player will clip them");
  const { dither = !counts && bits <= 16 && bitsOf(storedAs) > bits } = options;
  return new SampleEncoder({ type, littleEndian: true, scaled: !counts }, { ...options, dither });
}
