// SAC's binary format, header versions 6 and 7: 70 floats, 40 integers and 192 characters, then float32 samples.
import { DataError, type SignalStream, type StreamInfo } from "@subband/core";
import { warn } from "@subband/core/internal";
import { bytesOf, concat, Fields, utf8 } from "../bytes/fields.js";
import { checkLimit, damaged } from "../bytes/limits.js";
import type { ByteSink } from "../bytes/sink.js";
import { seekable, type ByteSource } from "../bytes/source.js";
import type { ReadOptions, WriteOptions, Writer } from "../options.js";
import { chooseEncoding, lanesOf, SampleEncoder } from "../samples/encode.js";
import { settleRate } from "../samples/extent.js";
import { interleavedStream } from "../samples/interleaved.js";
import { collectSegment, requireRate, requireReal, segmentFrom, segmentsToWrite } from "../samples/records.js";
import { dayOfYear, rateOfStep, simplest, splitTime } from "../samples/time.js";
import { isCounts } from "../samples/types.js";
import { codesOf, type Codes } from "./ids.js";

const HEADER_BYTES = 632;
const UNSET = -12345;
/** Byte offsets, under SAC's own names. */
const AT = {
  delta: 0,
  depmin: 4,
  depmax: 8,
  b: 20,
  e: 24,
  depmen: 224,
  nzyear: 280,
  nvhdr: 304,
  npts: 316,
  iftype: 340,
  idep: 344,
  iztype: 348,
  leven: 420,
};
/** knetwk, kstnm, khole, kcmpnm. */
const CODES_AT = [608, 440, 464, 600];
/** By idep. */
const UNITS: Partial<Record<number, string>> = { 6: "nm", 7: "nm/s", 8: "nm/s^2", 50: "V" };
/** Digitisers run at round rates, and the step that is stored has often been through several float32 sums. */
const RATE_TOLERANCE = 5e-6;

function rateOf(delta: number, options: ReadOptions): number {
  const exact = rateOfStep(delta, delta * 2 ** -23);
  const round = Number((1 / delta).toPrecision(3));
  if (exact === round || Math.abs(round * delta - 1) > RATE_TOLERANCE) return exact;
  if (options.sampleRate === undefined)
    warn(
      options,
      `the stored step is ${simplest(delta, delta * 2 ** -25)} s, which was taken to mean ${round} Hz; for ${exact} Hz, set sampleRate (--sample-rate)`,
    );
  return round;
}

function referenceOf(header: Fields): { epoch?: number; startTime: number } {
  const [year, day, hour, minute, second, millisecond] = [0, 1, 2, 3, 4, 5].map((i) => header.i32(AT.nzyear + 4 * i));
  if (year === UNSET || day === UNSET) return { startTime: 0 };
  const clock = [hour, minute, second, millisecond].map((value) => (value === UNSET ? 0 : value));
  if (
    year < 0 ||
    year > 9999 ||
    day < 0 ||
    day > 366 ||
    clock.some((value, i) => value < 0 || value > [24, 60, 60, 1000][i])
  )
    header.refuse("the reference time", AT.nzyear, `is year ${year}, day ${day}, ${clock.join(":")}`);
  return { epoch: Date.UTC(year, 0, day, clock[0], clock[1], clock[2]) / 1000, startTime: clock[3] / 1000 };
}

export async function read(given: ByteSource, options: ReadOptions): Promise<SignalStream> {
  const source = await seekable(given);
  const bytes = await source.read(0, HEADER_BYTES);
  const header =
    [true, false]
      .map((order) => new Fields(bytes, "the SAC header", order))
      .find((fields) => [6, 7].includes(fields.i32(AT.nvhdr))) ??
    damaged("the header version (nvhdr)", AT.nvhdr, "is neither 6 nor 7");
  const codes = CODES_AT.map((at) =>
    header
      .text(at, 8)
      .split("\0")[0]
      .trim()
      .replace(/^-12345$/, ""),
  );
  if (![1, 4, UNSET].includes(header.i32(AT.iftype)) || header.i32(AT.leven) === 0)
    header.refuse("the file type (iftype, leven)", AT.iftype, "is not that of an evenly sampled time series");
  const count = header.i32(AT.npts);
  if (count < 0) header.refuse("the number of samples (npts)", AT.npts, `is ${count}`);
  const held = Math.floor((source.size - HEADER_BYTES) / 4);
  if (count > held)
    warn(
      options,
      `the number of samples (npts) at byte ${AT.npts} is ${count}, but the file holds ${held}; those were read`,
    );
  // Version 7 repeats delta, b and other fields as float64 after the samples.
  const long = header.i32(AT.nvhdr) === 7 && held >= count + 4;
  const footer = long
    ? new Fields(await source.read(HEADER_BYTES + 4 * count, 16), "the footer", header.littleEndian)
    : undefined;
  const [delta, begin] = footer ? [footer.f64(0), footer.f64(8)] : [header.f32(AT.delta), header.f32(AT.b)];
  if (!(delta > 1e-15 && delta < 1e12)) header.refuse("the sampling step (delta)", AT.delta, `is ${delta}`);
  if (!(Math.abs(begin) < 1e11)) header.refuse("the begin time (b)", AT.b, `is ${begin}`);
  const reference = referenceOf(header);
  const unit = UNITS[header.i32(AT.idep)];
  const info = {
    ...settleRate(footer ? rateOfStep(delta, delta * 2 ** -50) : rateOf(delta, options), options),
    ...reference,
    startTime: reference.startTime + (begin === UNSET ? 0 : begin),
    channels: [{ ...(codes.join("") !== "" && { name: codes.join(".") }), ...(unit && { unit }) }],
  };
  const format = { type: "float32", littleEndian: header.littleEndian } as const;
  return interleavedStream(
    source,
    [{ info, format, complex: false, offset: HEADER_BYTES, byteCount: 4 * Math.min(count, held) }],
    options,
  );
}

interface Trace {
  sink: ByteSink;
  codes: Codes;
  unit?: string;
  count: number;
  least: number;
  most: number;
  sum: number;
}

function headerOf(info: StreamInfo, { codes, unit, count, least, most, sum }: Trace): Uint8Array {
  const floats = new Float32Array(70).fill(UNSET);
  const integers = new Int32Array(40).fill(UNSET);
  const set = (at: number, ...values: number[]): void =>
    at < 280 ? floats.set(values, at / 4) : integers.set(values, at / 4 - 70);
  const delta = 1 / requireRate(info, "SAC");
  let begin = info.startTime;
  if (info.epoch !== undefined) {
    const { date, fraction } = splitTime(info, 1e9);
    set(
      AT.nzyear,
      date.getUTCFullYear(),
      dayOfYear(date),
      date.getUTCHours(),
      date.getUTCMinutes(),
      date.getUTCSeconds(),
      Math.floor(fraction / 1e6),
    );
    set(AT.iztype, 9);
    begin = (fraction % 1e6) / 1e9;
  }
  set(AT.delta, delta);
  set(AT.b, begin, begin + Math.max(0, count - 1) * delta);
  if (least <= most) {
    set(AT.depmin, least, most);
    set(AT.depmen, sum / count);
  }
  set(AT.nvhdr, 6);
  set(AT.npts, count);
  set(AT.iftype, 1, Number(Object.keys(UNITS).find((code) => UNITS[Number(code)] === unit) ?? 5));
  set(AT.leven, 1, 0, 1, 1, 0);
  const text = utf8(`-12345  -12345          ${"-12345  ".repeat(21)}`);
  codes.forEach((code, i) => text.set(utf8((code || "-12345").padEnd(8)), CODES_AT[i] - 440));
  return concat([bytesOf(floats), bytesOf(integers), text]);
}

/** SAC holds one trace, so the second and later go to files of their own: x.sac, x.2.sac, x.3.sac. */
function furtherFile(number: number, { fileName = "", openCompanion }: WriteOptions): Promise<ByteSink> {
  if (!openCompanion)
    throw new DataError("SAC holds one channel without gaps, and there are more; write to a file, or as miniSEED");
  return openCompanion(fileName.replace(/(\.[^./\\]*)?$/, `.${number}$1`));
}

export const write: Writer = async (value, sink, options) => {
  chooseEncoding("SAC", ["float32"], { encoding: options.encoding, fallback: "float32" });
  const encoder = new SampleEncoder({ type: "float32", littleEndian: true }, options);
  let [files, inexact] = [0, 0];
  for await (const segment of segmentsToWrite(value, "SAC")) {
    requireReal(segment.info, "SAC");
    const rate = requireRate(segment.info, "SAC");
    const stored = rateOf(Math.fround(1 / rate), { onWarning: () => undefined });
    if (Math.abs(stored - rate) > 1e-12 * rate)
      warn(options, `SAC holds the step as float32, so ${rate} Hz will read back as ${stored} Hz`);
    const { info, blocks } =
      sink.patch || segment.info.length !== undefined ? segment : segmentFrom(await collectSegment(segment));
    const traces: Trace[] = [];
    for (const [index, codes] of codesOf(info, "SAC", [8, 8, 8, 8], options).entries()) {
      const { unit, name } = info.channels.at(index) ?? {};
      const own = ++files === 1 ? sink : await furtherFile(files, options);
      traces.push({
        sink: own,
        codes: name === undefined ? ["", "", "", ""] : codes,
        unit,
        count: 0,
        least: Infinity,
        most: -Infinity,
        sum: 0,
      });
    }
    for (const trace of traces) await trace.sink.write(headerOf(info, { ...trace, count: info.length ?? 0 }));
    for await (const block of blocks) {
      for (const [index, lane] of lanesOf(block).entries()) {
        const trace = traces[index];
        for (const sample of lane) {
          if (sample < trace.least) trace.least = sample;
          if (sample > trace.most) trace.most = sample;
          if (Math.abs(sample) > 2 ** 24 && isCounts(info.storedAs) && Math.fround(sample) !== sample) inexact++;
          trace.sum += sample;
        }
        trace.count += lane.length;
        checkLimit("a SAC trace", trace.count, 2 ** 31 - 1, "samples");
        await trace.sink.write(encoder.bytes([lane]));
      }
    }
    for (const trace of traces) await trace.sink.patch?.(0, headerOf(info, trace));
  }
  if (inexact > 0) warn(options, `${inexact} counts are beyond 2^24 and were rounded to float32`);
  if (files > 1)
    warn(options, `SAC holds one trace, so ${files} files were written; all but the first are numbered, from 2`);
};
