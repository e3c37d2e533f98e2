import type { Design, SignalInfo, StreamInfo, Table, Transform } from "@subband/core";
import { arraysOf, toNdArray } from "@subband/core/internal";
import type { Contents } from "./options.js";
import { isDesign, kindOf, lengthOf, segmentsToWrite } from "./samples/records.js";
import { isoTime } from "./samples/time.js";

export interface SegmentSummary extends SignalInfo {
  /** Samples along the last axis. */
  length: number;
  /** Of one channel. */
  shape: number[];
  complex: boolean;
  /** In seconds, if the rate is known. */
  duration?: number;
  /** ISO 8601, if the record is dated. */
  start?: string;
}

export type Summary =
  | ({ kind: "signal"; segments: SegmentSummary[] } & SegmentSummary)
  | {
      kind: "arrays";
      method?: string;
      sampleRate?: number;
      arrays: { name: string; shape: number[]; complex: boolean }[];
    }
  | { kind: "table"; rows: number; columns: { name: string; unit?: string }[] }
  | { kind: "design"; design: Design }
  | { kind: "json"; value: unknown };

function segmentSummary({ rowShape, precision: _precision, ...info }: StreamInfo, length: number): SegmentSummary {
  const { sampleRate, epoch } = info;
  return {
    ...info,
    length,
    shape: [...rowShape, length],
    ...(sampleRate !== undefined && { duration: length / sampleRate }),
    ...(epoch !== undefined && { start: isoTime(info) }),
  };
}

/** What a file holds. Samples are read only if they must be counted. A signal's own fields are its first segment's. */
export async function summarize(contents: Contents): Promise<Summary> {
  const kind = kindOf(contents);
  if (kind === "signal" || kind === "stream") {
    const segments: SegmentSummary[] = [];
    for await (const { info, blocks } of segmentsToWrite(contents, "a summary")) {
      let length = info.length ?? 0;
      if (info.length === undefined) for await (const block of blocks) length += lengthOf(block);
      segments.push(segmentSummary(info, length));
    }
    return { kind: "signal", ...segments[0], segments };
  }
  if (kind === "transform") {
    const parts = [contents].flat() as Transform[];
    const arrays = parts
      .flatMap(arraysOf)
      .map(([name, data]) => ({ name, shape: toNdArray(data).shape, complex: "im" in data }));
    return { kind: "arrays", method: parts[0].method, sampleRate: parts[0].source?.sampleRate, arrays };
  }
  if (kind !== "table")
    return isDesign(contents) ? { kind: "design", design: contents as Design } : { kind: "json", value: contents };
  const { columns } = contents as Table;
  return { kind, rows: columns.at(0)?.values.length ?? 0, columns: columns.map(({ name, unit }) => ({ name, unit })) };
}
