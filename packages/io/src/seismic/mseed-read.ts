import { DataError, type RealArray, type SignalStream, type StreamSegment, type Block } from "@subband/core";
import { allocate, warn } from "@subband/core/internal";
import { damaged } from "../bytes/limits.js";
import { readAll, type ByteSource } from "../bytes/source.js";
import type { ReadOptions } from "../options.js";
import { matchChannels } from "../samples/choose.js";
import { valuesOf } from "../samples/decode.js";
import { extentOf, refuseEmptyExtent, settleRate } from "../samples/extent.js";
import { isFloat, SAMPLE_BYTES } from "../samples/types.js";
import { parseRecord, type SeedEncoding, type SeedRecord } from "./mseed-record.js";
import { decodeSteim, steimCapacity } from "./steim.js";

type DataRecord = SeedRecord & { encoding: SeedEncoding };

/** Records of one channel that follow each other without a gap. */
interface Trace {
  id: string;
  startTime: number;
  sampleRate: number;
  length: number;
  /** When the sample after the last record is due. */
  next: number;
  records: DataRecord[];
}

/** Rates within this fraction of each other are one, as in libmseed. */
const RATE_TOLERANCE = 1e-4;

function capacityOf({ encoding, byteCount, dataOffset }: DataRecord): number {
  const size = byteCount - dataOffset;
  if (encoding === "steim1" || encoding === "steim2") return steimCapacity(encoding === "steim1" ? 1 : 2, size);
  return Math.floor(size / SAMPLE_BYTES[encoding]);
}

/** The sound records. After a damaged one, the search goes on for the next that parses. */
function indexRecords(file: Uint8Array, options: ReadOptions): DataRecord[] {
  const records: DataRecord[] = [];
  let fault: DataError | undefined;
  let lost = 0;
  for (let at = 0; at < file.length;) {
    try {
      const record = parseRecord(file, at);
      if (typeof record !== "number" && record.encoding) {
        const most = capacityOf(record as DataRecord);
        if (record.count > most) damaged("the record", at, `claims ${record.count} samples and has room for ${most}`);
        records.push(record as DataRecord);
      }
      at += typeof record === "number" ? record : record.byteCount;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      fault ??= error;
      const from = at;
      const startsRecord = (): boolean =>
        (file[at] === 77 && file[at + 1] === 83 && file[at + 2] === 3) ||
        (at % 64 === 0 && [68, 82, 81, 77].includes(file[at + 6]));
      do at++;
      while (at < file.length && !startsRecord());
      lost += at - from;
    }
  }
  if (records.length === 0) throw fault ?? new DataError("the file holds no samples");
  if (fault) warn(options, `${fault.message}; ${lost} bytes in all were left out`);
  return records;
}

function tracesOf(records: DataRecord[], epoch: number): Trace[] {
  const timeOf = (record: DataRecord): number => record.epoch - epoch + record.fraction;
  const traces: Trace[] = [];
  const open = new Map<string, Trace[]>();
  for (const record of records.toSorted((a, b) => timeOf(a) - timeOf(b))) {
    const { id, sampleRate, count } = record;
    const time = timeOf(record);
    const slack = 0.5 / sampleRate;
    const candidates = (open.get(id) ?? []).filter(({ next }) => next >= time - slack).slice(-16);
    let trace = candidates.find(
      (one) => one.next <= time + slack && Math.abs(one.sampleRate / sampleRate - 1) < RATE_TOLERANCE,
    );
    if (!trace) {
      trace = { id, startTime: time, sampleRate, length: 0, next: time, records: [] };
      traces.push(trace);
      candidates.push(trace);
    }
    open.set(id, candidates);
    trace.records.push(record);
    trace.length += count;
    trace.next = time + count / sampleRate;
  }
  return traces;
}

/** Traces of one rate and length that start together, within a hundredth of a sample, are channels of one segment. */
function groupTraces(traces: Trace[]): Trace[][] {
  const groups: Trace[][] = [];
  const latest = new Map<string, Trace[]>();
  for (const trace of traces) {
    const key = `${trace.sampleRate} ${trace.length}`;
    const group = latest.get(key);
    const together = group && (trace.startTime - group[0].startTime) * trace.sampleRate < 0.01;
    if (together && group.every(({ id }) => id !== trace.id)) group.push(trace);
    else latest.set(key, groups[groups.push([trace]) - 1]);
  }
  return groups.map((group) => group.sort((a, b) => (a.id < b.id ? -1 : 1)));
}

function samplesOf(file: Uint8Array, record: DataRecord, options: ReadOptions): ArrayLike<number> {
  const { encoding, littleEndian, count, offset, dataOffset } = record;
  const bytes = file.subarray(offset + dataOffset, offset + record.byteCount);
  if (encoding !== "steim1" && encoding !== "steim2")
    return valuesOf(bytes.subarray(0, count * SAMPLE_BYTES[encoding]), { type: encoding, littleEndian });
  const decoded = decodeSteim(encoding === "steim1" ? 1 : 2, bytes, count, littleEndian);
  if (typeof decoded === "string") return damaged("the Steim frames", offset + dataOffset, decoded);
  if (!decoded.intact)
    warn(
      options,
      `the Steim frames at byte ${offset + dataOffset} do not end on the last sample recorded; they may be damaged`,
    );
  return decoded.samples;
}

/** Fills each array that it is given with the trace's next samples, from `first` on. Only the records needed are decoded. */
function cursorOf(
  file: Uint8Array,
  { records }: Trace,
  first: number,
  options: ReadOptions,
): (row: RealArray) => RealArray {
  let [index, at] = [0, first];
  let samples: ArrayLike<number> | undefined;
  return (row) => {
    for (let filled = 0; filled < row.length;) {
      for (; at >= records[index].count; index++) [at, samples] = [at - records[index].count, undefined];
      samples ??= samplesOf(file, records[index], options);
      while (at < samples.length && filled < row.length) row[filled++] = samples[at++];
    }
    return row;
  };
}

function storageOf(group: Trace[]): SeedEncoding {
  const encodings = [...new Set(group.flatMap(({ records }) => records.map(({ encoding }) => encoding)))];
  return encodings.length === 1 ? encodings[0] : encodings.some(isFloat) ? "float64" : "steim2";
}

export async function read(source: ByteSource, options: ReadOptions): Promise<SignalStream> {
  const file = await readAll(source);
  const records = indexRecords(file, options);
  const epoch = records.reduce(
    (least, record) => Math.min(least, record.epoch + Math.floor(record.fraction)),
    Infinity,
  );
  let traces = tracesOf(records, epoch);
  const origin = traces[0].startTime;
  if (options.select !== undefined) {
    const ids = [...new Set(traces.map(({ id }) => id))].sort();
    const kept = matchChannels(
      ids.map((name) => ({ name })),
      options.select,
    ).map((index) => ids[index]);
    traces = traces.filter(({ id }) => kept.includes(id));
  }
  const segments = groupTraces(traces).flatMap((group): StreamSegment[] => {
    const channels = group.map(({ id }) => (id === "..." ? {} : { name: id }));
    const info = { ...settleRate(group[0].sampleRate, options), startTime: group[0].startTime, epoch, channels };
    const { first, end, startTime } = extentOf(info, group[0].length, options, origin);
    const storedAs = storageOf(group);
    const precision = storedAs === "float32" ? storedAs : "float64";
    const { blockSize = 65536 } = options;
    function* blocks(): Generator<Block> {
      const cursors = group.map((trace) => cursorOf(file, trace, first, options));
      for (let at = first; at < end; at += blockSize)
        yield cursors.map((fill) => fill(allocate(Math.min(blockSize, end - at), precision)));
    }
    const length = end - first;
    return length === 0
      ? []
      : [{ info: { ...info, startTime, storedAs, rowShape: [], length, complex: false, precision }, blocks: blocks() }];
  });
  if (segments.length === 0)
    refuseEmptyExtent(options, traces.reduce((last, { next }) => Math.max(last, next), origin) - origin);
  return { kind: "stream", segments };
}
