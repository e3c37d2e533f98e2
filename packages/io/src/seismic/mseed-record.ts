// The headers of miniSEED records: version 2 (SEED manual 2.4, chapter 8) and version 3 (FDSN, 2023).
import { crc32c } from "../bytes/crc.js";
import { Fields } from "../bytes/fields.js";
import { simplest } from "../samples/time.js";

export const ENCODING_CODES = { int16: 1, int24: 2, int32: 3, float32: 4, float64: 5, steim1: 10, steim2: 11 } as const;
export type SeedEncoding = keyof typeof ENCODING_CODES;

export interface SeedRecord {
  /** Network, station, location and channel, joined by points. */
  id: string;
  /** Whole seconds since 1970, and the rest. */
  epoch: number;
  fraction: number;
  sampleRate: number;
  count: number;
  /** Undefined for a record without samples, such as a log. */
  encoding?: SeedEncoding;
  littleEndian: boolean;
  offset: number;
  byteCount: number;
  dataOffset: number;
}

const isYearAndDay = (year: number, day: number): boolean => year >= 1678 && year <= 2262 && day >= 1 && day <= 366;

/** From the year, day, hour, minute and second that lie at `at`. */
function epochAt(header: Fields, at: number): number {
  const [year, day, hour, minute, second] = [header.u16(at), header.u16(at + 2), ...header.slice(at + 4, 3)];
  if (!isYearAndDay(year, day) || hour > 23 || minute > 59 || second > 60)
    header.refuse("the start time", at, `is year ${year}, day ${day}, ${hour}:${minute}:${second}`);
  return Date.UTC(year, 0, day, hour, minute, second) / 1000;
}

function encodingAt(header: Fields, at: number, count: number, sampleRate: number): SeedEncoding | undefined {
  const code = header.u8(at);
  if (count === 0 || sampleRate === 0 || code === 0 || code === 100) return undefined;
  const names = Object.keys(ENCODING_CODES) as SeedEncoding[];
  return (
    names.find((name) => ENCODING_CODES[name] === code) ??
    header.refuse("the encoding", at, `is ${code}; only ${names.join(", ")} are read`)
  );
}

function checkRate(header: Fields, at: number, rate: number): number {
  return rate === 0 || (rate >= 1e-10 && rate <= 1e12) ? rate : header.refuse("the sample rate", at, `is ${rate}`);
}

/** A negative factor is a period, and a negative multiplier divides. */
export function nominalRate(factor: number, multiplier: number): number {
  if (factor === 0 || multiplier === 0) return 0;
  return (Math.max(factor, 1) * Math.max(multiplier, 1)) / (Math.max(-factor, 1) * Math.max(-multiplier, 1));
}

function parseVersion2(bytes: Uint8Array, offset: number): SeedRecord {
  const big = new Fields(bytes, "the record", false, offset);
  // Day 1 or 256 of 2056 reads the same both ways, and the first blockette's offset settles it.
  const header =
    isYearAndDay(big.u16(20), big.u16(22)) && big.u16(46) < 0x2000
      ? big
      : new Fields(bytes, "the record", true, offset);
  const epoch = epochAt(header, 20);
  const corrected = header.u8(36) & 2;
  let microseconds = 100 * (header.u16(28) + (corrected ? 0 : header.i32(40)));
  let sampleRate = nominalRate(header.i16(32), header.i16(34));
  let layout: number | undefined;
  for (let at = header.u16(46), least = 48; at !== 0; least = at + 4, at = header.u16(at + 2)) {
    if (at < least)
      header.refuse("the offset of a blockette", Math.max(46, least - 2), `is ${at}, which points backwards`);
    const type = header.u16(at);
    if (type === 1000) layout = at;
    if (type === 1001) microseconds += header.i8(at + 5);
    if (type === 100) {
      const actual = checkRate(header, at + 4, header.f32(at + 4));
      if (actual !== Math.fround(sampleRate)) sampleRate = simplest(actual, actual * 2 ** -25);
    }
  }
  if (layout === undefined)
    return header.refuse("the record", 0, "has no blockette 1000 to give its length and encoding");
  const power = header.u8(layout + 6);
  if (power < 6 || power > 20) header.refuse("the record length", layout + 6, `is 2^${power}`);
  const [count, dataOffset, byteCount] = [header.u16(30), header.u16(44), 2 ** power];
  header.slice(0, byteCount);
  const encoding = encodingAt(header, layout + 4, count, sampleRate);
  if (encoding && (dataOffset < 48 || dataOffset >= byteCount))
    header.refuse("the data offset", 44, `is ${dataOffset}, outside the record`);
  const id = [header.text(18, 2), header.text(8, 5), header.text(13, 2), header.text(15, 3)]
    .map((code) => code.replace(/[ \0]/g, ""))
    .join(".");
  const littleEndian = header.u8(layout + 5) === 0;
  return {
    id,
    epoch,
    fraction: microseconds / 1e6,
    sampleRate,
    count,
    encoding,
    littleEndian,
    offset,
    byteCount,
    dataOffset,
  };
}

function parseVersion3(bytes: Uint8Array, offset: number): SeedRecord {
  const header = new Fields(bytes, "the record", true, offset);
  const dataOffset = 40 + header.u8(33) + header.u16(34);
  const byteCount = dataOffset + header.u32(36);
  if (crc32c([header.slice(0, 28), new Uint8Array(4), header.slice(0, byteCount).subarray(32)]) !== header.u32(28))
    header.refuse("the checksum", 28, "does not match the record");
  const stated = header.f64(16);
  const sampleRate = checkRate(header, 16, stated < 0 ? -1 / stated : stated);
  const count = header.u32(24);
  const encoding = encodingAt(header, 15, count, sampleRate);
  const source = header.text(40, header.u8(33));
  const codes = /^X?FDSN:([^_]*)_([^_]*)_([^_]*)_(.*)$/.exec(source)?.slice(1);
  const id = codes?.map((code) => code.replace(/^([^_]?)_([^_]?)_([^_]?)$/, "$1$2$3")).join(".") ?? source;
  const littleEndian = !encoding?.startsWith("steim");
  return {
    id,
    epoch: epochAt(header, 8),
    fraction: header.u32(4) / 1e9,
    sampleRate,
    count,
    encoding,
    littleEndian,
    offset,
    byteCount,
    dataOffset,
  };
}

/** The record at `offset`, or the number of bytes to pass over if there is padding. */
export function parseRecord(file: Uint8Array, offset: number): SeedRecord | number {
  const bytes = file.subarray(offset);
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  if (start.startsWith("MS\x03")) return parseVersion3(bytes, offset);
  if (/^[\d \0]{6}[DRQM][ \0]/.test(start)) return parseVersion2(bytes, offset);
  if (bytes.subarray(6, 64).every((byte) => byte === 0 || byte === 32) && /^[\d \0]*$/.test(start)) return 64;
  return new Fields(bytes, "", true, offset).refuse("the record", 0, "does not start as miniSEED does");
}
