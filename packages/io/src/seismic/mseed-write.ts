import { DataError, type StreamInfo, type StreamSegment } from "@subband/core";
import { warn } from "@subband/core/internal";
import { crc32c } from "../bytes/crc.js";
import { bytesOf, concat, pack, utf8, viewOf, type Field } from "../bytes/fields.js";
import type { ByteSink } from "../bytes/sink.js";
import type { WriteOptions, Writer } from "../options.js";
import { swapBytes } from "../samples/decode.js";
import { chooseEncoding, lanesOf, SampleEncoder } from "../samples/encode.js";
import { requireRate, requireReal, segmentsToWrite } from "../samples/records.js";
import { dayOfYear, splitTime, type Instant } from "../samples/time.js";
import { fitsFloat32, isCounts, SAMPLE_BYTES } from "../samples/types.js";
import { codesOf, type Codes } from "./ids.js";
import { ENCODING_CODES, nominalRate, type SeedEncoding } from "./mseed-record.js";
import { encodeSteim, steimCapacity } from "./steim.js";

const RECORD_BYTES = 4096;
const ALLOWED = ["steim1", "steim2", "int16", "int32", "float32", "float64"] as const;
const MOST = 32767;

/** Makes a whole record of `count` samples. */
interface Recorder {
  payloadBytes: number;
  littleEndian: boolean;
  record(codes: Codes, start: Instant, count: number, payload: Uint8Array): Uint8Array;
}

function dateFields(date: Date): Field[] {
  const year = date.getUTCFullYear();
  if (!(year >= 1678 && year <= 2262))
    throw new DataError(`miniSEED holds times from 1678 to 2262, and this is in ${year}`);
  return [
    [year, 2],
    [dayOfYear(date), 2],
    [date.getUTCHours(), 1],
    [date.getUTCMinutes(), 1],
    [date.getUTCSeconds(), 1],
  ];
}

/** The 16-bit factor and multiplier that come nearest to the rate. */
function rateFields(rate: number): [number, number] {
  let best: [number, number] = rate >= 1 ? [MOST, MOST] : [-MOST, -MOST];
  const errorOf = (pair: [number, number]): number => Math.abs(nominalRate(...pair) / rate - 1);
  for (let k = 1; k <= MOST && errorOf(best) > 1e-15; k++) {
    const forms =
      rate >= 1
        ? [
            [rate / k, k],
            [rate * k, -k],
          ]
        : [
            [-1 / rate / k, k === 1 ? 1 : -k],
            [-k / rate, k],
          ];
    for (const [factor, multiplier] of forms) {
      const pair: [number, number] = [Math.round(factor), multiplier];
      if (Math.abs(pair[0]) <= MOST && errorOf(pair) < errorOf(best)) best = pair;
    }
  }
  return best;
}

function version2(rate: number, encoding: SeedEncoding, sequence: () => number, options: WriteOptions): Recorder {
  const [factor, multiplier] = rateFields(rate);
  const nominal = nominalRate(factor, multiplier);
  const stored =
    Math.abs(nominal - rate) <= Math.abs(Math.fround(rate) - rate) + 1e-15 * rate ? nominal : Math.fround(rate);
  if (Math.abs(stored - rate) > 1e-14 * rate)
    warn(options, `miniSEED 2 stored the rate ${rate} Hz as ${stored} Hz; .mseed3 holds any rate`);
  const actual =
    stored === nominal ? undefined : pack([[100, 2], [0, 2], swapBytes(bytesOf(Float32Array.of(rate)), 4)], false);
  const dataOffset = actual ? 128 : 64;
  const signed = (value: number): Field => [value & 0xffff, 2];
  return {
    payloadBytes: RECORD_BYTES - dataOffset,
    littleEndian: false,
    record([network, station, location, channel], start, count, payload) {
      // The header counts in 100 microseconds, and blockette 1001 adds -50 to 49.
      const { date, fraction } = splitTime({ ...start, startTime: start.startTime + 50e-6 }, 1e6);
      const header: Field[] = [
        `${String(sequence()).padStart(6, "0")}D ${station.padEnd(5)}${location.padEnd(2)}${channel.padEnd(3)}${network.padEnd(2)}`,
        ...dateFields(date),
        [0, 1],
        [Math.floor(fraction / 100), 2],
        [count, 2],
        signed(factor),
        signed(multiplier),
        [0, 3],
        [actual ? 3 : 2, 1],
        [0, 4],
        [dataOffset, 2],
        [48, 2],
        [1000, 2],
        [56, 2],
        [ENCODING_CODES[encoding], 1],
        [1, 1],
        [Math.log2(RECORD_BYTES), 1],
        [0, 1],
        [1001, 2],
        [actual ? 64 : 0, 2],
        [0, 1],
        [((fraction % 100) - 50) & 0xff, 1],
        [0, 2],
        actual ?? "",
      ];
      const record = new Uint8Array(RECORD_BYTES);
      record.set(pack(header, false));
      record.set(payload, dataOffset);
      return record;
    },
  };
}

function version3(rate: number, encoding: SeedEncoding): Recorder {
  const stated = bytesOf(Float64Array.of(rate < 1 && 1 / (1 / rate) === rate ? -1 / rate : rate));
  return {
    payloadBytes: RECORD_BYTES - 128,
    littleEndian: true,
    record([network, station, location, channel], start, count, payload) {
      const { date, fraction } = splitTime(start, 1e9);
      const parts = channel.includes("_")
        ? channel
        : [0, 1].map((i) => `${channel.charAt(i)}_`).join("") + channel.slice(2);
      const id = utf8(`FDSN:${network}_${station}_${location}_${parts}`);
      const record = pack([
        "MS",
        [3, 1],
        [0, 1],
        [fraction, 4],
        ...dateFields(date),
        [ENCODING_CODES[encoding], 1],
        stated,
        [count, 4],
        [0, 4],
        [1, 1],
        [id.length, 1],
        [0, 2],
        [payload.length, 4],
        id,
        payload,
      ]);
      viewOf(record).setUint32(28, crc32c([record]), true);
      return record;
    },
  };
}

function encodingFor({ storedAs, precision }: StreamInfo, { encoding }: WriteOptions): (typeof ALLOWED)[number] {
  const counts = isCounts(storedAs) && !/uint32|64/.test(storedAs ?? "");
  const fallback = counts ? "steim2" : fitsFloat32(storedAs) ? "float32" : precision;
  return chooseEncoding("miniSEED", ALLOWED, { encoding, storedAs, fallback });
}

/** Cuts one channel into records as its samples come. */
class ChannelWriter {
  private waiting = new Float64Array(0);
  private written = 0;
  private previous?: number;

  constructor(
    private readonly codes: Codes,
    private readonly info: StreamInfo,
    private readonly encoding: (typeof ALLOWED)[number],
    private readonly recorder: Recorder,
  ) {}

  /** The records that are full, or with `last` all. */
  push(samples: ArrayLike<number>, last: boolean): Uint8Array[] {
    const { encoding, recorder, info } = this;
    let rest = new Float64Array(this.waiting.length + samples.length);
    rest.set(this.waiting);
    rest.set(samples, this.waiting.length);
    const level = encoding === "steim1" ? 1 : 2;
    const type = encoding === "steim1" || encoding === "steim2" ? undefined : encoding;
    const room = type ? recorder.payloadBytes / SAMPLE_BYTES[type] : steimCapacity(level, recorder.payloadBytes);
    const records: Uint8Array[] = [];
    while (rest.length >= (last ? 1 : room)) {
      let count = Math.min(room, rest.length);
      let payload: Uint8Array;
      if (type)
        payload = new SampleEncoder({ type, littleEndian: recorder.littleEndian }, {}).bytes([rest.subarray(0, count)]);
      else {
        const frames = new Uint8Array(recorder.payloadBytes);
        const packed = encodeSteim(level, rest.subarray(0, count), this.previous ?? rest[0], frames);
        [count, payload] = [packed.count, frames.subarray(0, packed.byteCount)];
      }
      const start = { epoch: info.epoch, startTime: info.startTime + this.written / (info.sampleRate ?? 1) };
      records.push(recorder.record(this.codes, start, count, payload));
      this.previous = rest[count - 1];
      this.written += count;
      rest = rest.subarray(count);
    }
    this.waiting = rest;
    return records;
  }
}

async function writeSegment(
  { info, blocks }: StreamSegment,
  sink: ByteSink,
  sequence: () => number,
  options: WriteOptions,
): Promise<void> {
  requireReal(info, "miniSEED");
  const rate = requireRate(info, "miniSEED");
  const encoding = encodingFor(info, options);
  const third = options.format === "mseed3";
  const recorder = third ? version3(rate, encoding) : version2(rate, encoding, sequence, options);
  const codes = codesOf(info, third ? "miniSEED 3" : "miniSEED 2", third ? [8, 8, 8, 32] : [2, 5, 2, 3], options);
  const writers = codes.map((code) => new ChannelWriter(code, info, encoding, recorder));
  const type = encoding === "steim1" || encoding === "steim2" ? "int32" : encoding;
  const encoder = new SampleEncoder({ type, littleEndian: true }, options);
  for await (const block of blocks)
    await sink.write(
      concat(lanesOf(block).flatMap((lane, index) => writers[index].push(encoder.values([lane]), false))),
    );
  await sink.write(concat(writers.flatMap((writer) => writer.push([], true))));
  encoder.report();
}

export const write: Writer = async (value, sink, options) => {
  let count = 0;
  for await (const segment of segmentsToWrite(value, "miniSEED"))
    await writeSegment(segment, sink, () => (count++ % 999999) + 1, options);
};
