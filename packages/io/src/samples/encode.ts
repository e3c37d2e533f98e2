import { DataError, ParameterError, type Block, type RealArray } from "@subband/core";
import { createRandom, warn, type Random } from "@subband/core/internal";
import { bytesOf } from "../bytes/fields.js";
import { optionName, type WriteOptions } from "../options.js";
import { swapBytes, TYPED_ARRAYS } from "./decode.js";
import { isFloat, rangeOf, SAMPLE_BYTES, scalingOf, type Encoding, type SampleFormat } from "./types.js";

type Stored = InstanceType<(typeof TYPED_ARRAYS)[keyof typeof TYPED_ARRAYS]>;

/** The encoding asked for, if the format has it; else the stored one, if it has that; else `fallback`. */
export function chooseEncoding<E extends Encoding>(
  format: string,
  allowed: readonly E[],
  { encoding, storedAs, fallback }: { encoding?: Encoding; storedAs?: string; fallback: E },
): E {
  const found = allowed.find((name) => name === (encoding ?? storedAs));
  if (found || encoding === undefined) return found ?? fallback;
  throw new ParameterError("encoding", `encoding must be one of ${allowed.join(", ")} for ${format}, got ${encoding}`);
}

/** A block's real arrays in the order in which they are interleaved. */
export function lanesOf(block: Block): RealArray[] {
  return block.flatMap((row) => ("re" in row ? (row.im ? [row.re, row.im] : [row.re]) : [row]));
}

/** Rounds, clips and interleaves samples, and counts what that loses. */
export class SampleEncoder {
  private clipped = 0;
  private rounded = 0;
  private peak = 0;
  /** One to a lane, so that the dither does not depend on the block size. */
  private readonly noise: Random[] = [];

  constructor(
    readonly format: SampleFormat,
    private readonly options: WriteOptions,
  ) {}

  /** The stored values, interleaved. 24-bit integers come as int32, and 64-bit ones as float64. */
  values(lanes: ArrayLike<number>[]): Stored {
    const { type } = this.format;
    const holder = type === "int24" ? "int32" : type in TYPED_ARRAYS ? (type as keyof typeof TYPED_ARRAYS) : "float64";
    const step = lanes.length;
    const stored = new TYPED_ARRAYS[holder](step * lanes[0].length);
    lanes.forEach((lane, first) => {
      if (!isFloat(type)) this.quantize(lane, stored, first, step);
      else if (step === 1 && lane.constructor === stored.constructor) stored.set(lane);
      else interleaveFloats(lane, stored, first, step, type === "float32" ? LARGEST_FLOAT32 : Infinity);
    });
    return stored;
  }

  bytes(lanes: ArrayLike<number>[]): Uint8Array {
    const { type, littleEndian } = this.format;
    const values = this.values(lanes);
    const bytes =
      type === "int24"
        ? packInt24(values)
        : bytesOf(type.endsWith("int64") ? BigInt64Array.from(values, BigInt) : values);
    return littleEndian ? bytes : swapBytes(bytes, SAMPLE_BYTES[type]);
  }

  /** Warns of what was lost. Rounding is expected of PCM and of pixels, and not of counts. */
  report(expectsRounding = this.format.scaled): void {
    const { type, scaled } = this.format;
    const range = scaled ? "-1 to 1" : rangeOf(type).join(" to ");
    const samples = (count: number): string => (count === 1 ? "1 sample was" : `${count} samples were`);
    if (this.clipped > 0) {
      const peak = Number(this.peak.toPrecision(6));
      warn(this.options, `${samples(this.clipped)} clipped to the range ${range}; the peak is ${peak}`);
    }
    if (this.rounded > 0 && !expectsRounding)
      warn(this.options, `${samples(this.rounded)} rounded to whole numbers, since ${type} is not scaled`);
  }

  private quantize(lane: ArrayLike<number>, stored: Stored, first: number, step: number): void {
    const [least, most] = rangeOf(this.format.type);
    const { gain, zero } = scalingOf(this.format);
    // PCM has no code for +1, which is within range all the same.
    const [floor, ceiling] = gain === 1 ? [least - 0.5, most + 0.5] : [least, most + 1];
    const { dither, seed = 0 } = this.options;
    const noise = dither ? (this.noise[first] ??= createRandom(seed * 65536 + first)) : undefined;
    let rounded = 0;
    for (let i = 0, at = first; i < lane.length; i++, at += step) {
      const exact = lane[i] * gain + zero;
      let value = Math.floor(exact + 0.5 + (noise ? triangular(noise) : 0));
      if (!(value >= least && value <= most)) {
        if (Number.isNaN(value))
          throw new DataError(
            `a sample is NaN, which an integer cannot hold; set ${optionName("encoding", "float32")}`,
          );
        value = value < least ? least : most;
        if (exact < floor || exact > ceiling) {
          this.clipped++;
          if (Math.abs(lane[i]) > Math.abs(this.peak)) this.peak = lane[i];
        }
      } else if (value !== exact) rounded++;
      stored[at] = value;
    }
    this.rounded += rounded;
  }
}

/** From -1 to 1: the difference of two uniform numbers, which are the high and low bits of one. */
function triangular(noise: Random): number {
  const both = noise.uniform() * 2 ** 26;
  const high = Math.floor(both);
  return high / 2 ** 26 - (both - high);
}

const LARGEST_FLOAT32 = 3.4028235e38;

function interleaveFloats(lane: ArrayLike<number>, stored: Stored, first: number, step: number, largest: number): void {
  for (let i = 0, at = first; i < lane.length; i++, at += step) {
    const value = lane[i];
    stored[at] = value;
    if (Math.abs(value) > largest && Number.isFinite(value))
      throw new DataError(`a sample is ${value}, too large for float32; use a format or encoding with float64`);
  }
}

function packInt24(values: Stored): Uint8Array {
  const bytes = new Uint8Array(3 * values.length);
  for (let i = 0, at = 0; i < values.length; i++, at += 3) {
    bytes[at] = values[i];
    bytes[at + 1] = values[i] >> 8;
    bytes[at + 2] = values[i] >> 16;
  }
  return bytes;
}
