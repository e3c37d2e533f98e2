// SigMF 1.x: a JSON file of metadata beside a file of raw samples, or both in a tar archive.
import { DataError, type Channel, type SignalStream } from "@subband/core";
import { showValue, warn } from "@subband/core/internal";
import { latin1 } from "../bytes/fields.js";
import { damaged, MAX_CHANNELS } from "../bytes/limits.js";
import { seekable, type ByteSource } from "../bytes/source.js";
import { isRecord } from "../json/check-value.js";
import { parseJson } from "../json/json.js";
import type { ReadOptions } from "../options.js";
import { settleRate } from "../samples/extent.js";
import { interleavedStream, unnamedChannels, type InterleavedRun } from "../samples/interleaved.js";
import { parseIsoTime } from "../samples/time.js";
import { SAMPLE_BYTES } from "../samples/types.js";
import { readText } from "../tables/text.js";
import { parseDatatype } from "./datatype.js";
import { sigmfPair } from "./sigmf-files.js";

type Metadata = Record<string, unknown>;

function wrong(field: string, expected: string, value: unknown): never {
  throw new DataError(`${field} in the metadata must be ${expected}, got ${showValue(value)}`);
}

function countIn(object: Metadata, field: string, fallback: number, least = 0, most = Number.MAX_SAFE_INTEGER): number {
  const value = object[field] ?? fallback;
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  return wrong(field, `a whole number from ${least} to ${most}`, value);
}

async function filesOfArchive(given: ByteSource): Promise<{ meta: ByteSource; data: ByteSource }> {
  const source = await seekable(given);
  const found: Partial<Record<string, ByteSource>> = {};
  for (let at = 0; at + 512 <= source.size;) {
    const header = latin1(await source.read(at, 512));
    if (header.startsWith("\0")) break;
    const [size, start] = [parseInt(header.slice(124, 136), 8), at + 512];
    if (!(size >= 0 && start + size <= source.size))
      damaged("the size of a tar member", at + 124, "is more than the archive holds");
    const part = /(?:^|\/)(?!\._)[^/]*\.sigmf-(meta|data)$/.exec(header.slice(0, 100).split("\0")[0])?.[1];
    if (part && "0\0".includes(header[156])) {
      if (found[part]) throw new DataError("the archive holds several recordings; unpack it with tar and name one");
      found[part] = {
        size,
        read: (offset, length) => source.read(start + offset, Math.max(0, Math.min(length, size - offset))),
      };
    }
    at = start + 512 * Math.ceil(size / 512);
  }
  if (found.meta && found.data) return { meta: found.meta, data: found.data };
  throw new DataError("the archive does not hold both a .sigmf-meta and a .sigmf-data file");
}

function channelsOf(global: Metadata): Channel[] {
  const count = countIn(global, "core:num_channels", 1, 1, MAX_CHANNELS);
  const own = global["subband:channels"];
  if (!Array.isArray(own) || own.length !== count || !own.every(isRecord)) return unnamedChannels(count);
  return own.map(({ name, unit }) => ({
    ...(typeof name === "string" && { name }),
    ...(typeof unit === "string" && { unit }),
  }));
}

/** A capture starts a segment if samples were lost before it, the receiver was retuned, or a header lies between. */
function runsOf(global: Metadata, captures: Metadata[], size: number, options: ReadOptions): InterleavedRun[] {
  const name = global["core:datatype"];
  const datatype =
    (typeof name === "string" ? parseDatatype(name) : undefined) ??
    wrong("core:datatype", "a type such as cf32_le", name);
  const own = global["core:sample_rate"];
  if (own !== undefined && !(typeof own === "number" && own > 0 && own < Infinity))
    wrong("core:sample_rate", "a number above 0", own);
  const rate = settleRate(own, options);
  const channels = channelsOf(global);
  const format = { ...datatype.format, scaled: options.fullRange ?? global["subband:full_range"] === true };
  const frameBytes = SAMPLE_BYTES[format.type] * channels.length * (datatype.complex ? 2 : 1);
  const end = size - countIn(global, "core:trailing_bytes", 0, 0, size);
  const starts = captures.map((capture) => countIn(capture, "core:sample_start", 0));
  const firstSample = Math.min(starts[0], countIn(global, "core:offset", 0));
  const step = 1 / (rate.sampleRate ?? Infinity);
  const runs: InterleavedRun[] = [];
  let [offset, time, lost] = [0, 0, 0];
  let epoch: number | undefined;
  for (const [i, capture] of captures.entries()) {
    if (starts[i] < starts[i - 1]) wrong(`core:sample_start of capture ${i}`, `at least ${starts[i - 1]}`, starts[i]);
    const from = i === 0 ? firstSample : starts[i];
    const headerBytes = countIn(capture, "core:header_bytes", 0);
    offset += headerBytes;
    if (offset > end) {
      warn(options, `capture ${i} starts at byte ${offset}, but the data has ${end} bytes; what is there was read`);
      if (i === 0) throw new DataError(`core:header_bytes is ${headerBytes}, but the data has ${end} bytes`);
      break;
    }
    const lostNow = countIn(capture, "core:global_index", starts[i] + lost) - starts[i];
    const stamp = capture["core:datetime"];
    const instant = typeof stamp === "string" ? parseIsoTime(stamp) : undefined;
    if (stamp !== undefined && !instant)
      warn(options, `core:datetime of capture ${i} is ${showValue(stamp)}, not ISO 8601, and was ignored`);
    if (i === 0) epoch = instant?.epoch;
    const stated = capture["subband:start_time"];
    let startTime = i === 0 ? 0 : time + (lostNow - lost) * step;
    if (instant && epoch !== undefined)
      startTime = instant.epoch - epoch + instant.startTime - (starts[i] - from) * step;
    else if (typeof stated === "number" && Number.isFinite(stated)) startTime = stated;
    const byteCount = Math.min(end - offset, Math.max(0, (starts.at(i + 1) ?? Infinity) - from) * frameBytes);
    const last = runs.at(-1);
    const retuned =
      i > 0 && (capture["core:frequency"] ?? captures[i - 1]["core:frequency"]) !== captures[i - 1]["core:frequency"];
    // Times are usually written to the microsecond, which may be many samples.
    const follows = Math.abs(startTime - time) <= Math.max(step / 2, 1e-6) && lostNow === lost && stated === undefined;
    if (last && follows && !retuned && headerBytes === 0)
      [last.byteCount, startTime] = [last.byteCount + byteCount, time];
    else
      runs.push({
        info: { ...rate, startTime, ...(epoch !== undefined && { epoch }), channels },
        format,
        complex: datatype.complex,
        offset,
        byteCount,
      });
    time = startTime + (byteCount / frameBytes) * step;
    lost = lostNow;
    offset += ((starts.at(i + 1) ?? from) - from) * frameBytes;
  }
  return runs;
}

export async function read(source: ByteSource, options: ReadOptions): Promise<SignalStream> {
  const { fileName = "", openCompanion } = options;
  const pair = sigmfPair(fileName);
  const open = (name: string): Promise<ByteSource> => {
    if (name === fileName) return Promise.resolve(source);
    if (openCompanion) return openCompanion(name);
    throw new DataError(`SigMF needs its other file, ${name}: give openCompanion`);
  };
  const archive = pair ? undefined : await filesOfArchive(source);
  const metadata = parseJson(await readText(archive?.meta ?? (await open(pair?.meta ?? "")), options));
  const { global, captures = [] } = isRecord(metadata) ? metadata : {};
  if (!isRecord(global)) wrong("global", "an object", global);
  if (!Array.isArray(captures) || !captures.every(isRecord)) wrong("captures", "a list of objects", captures);
  const dataset = global["core:dataset"];
  if (dataset !== undefined && (typeof dataset !== "string" || /[/\\]|^\.*$/.test(dataset)))
    wrong("core:dataset", "the name of a file in the same folder", dataset);
  const data = await seekable(
    archive?.data ??
      (await open(dataset === undefined ? (pair?.data ?? "") : fileName.replace(/[^/\\]*$/, () => dataset))),
  );
  return interleavedStream(data, runsOf(global, captures.length > 0 ? captures : [{}], data.size, options), options);
}
