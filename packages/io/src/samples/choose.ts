// The parts of a record that the user asks for: some channels, a span of time, gaps filled.
import { DataError, ParameterError } from "@subband/core";
import type { Block, Channel, RealArray, Signal, SignalStream, StreamSegment } from "@subband/core";
import { allocate, sizeOf, toNdArray } from "@subband/core/internal";
import { checkLimit, MAX_SAMPLES } from "../bytes/limits.js";
import { optionName, type ReadOptions } from "../options.js";
import { extentOf, refuseEmptyExtent } from "./extent.js";
import { joinBlocks, rowsOf, segmentFrom } from "./records.js";

/** The indices of the channels that `select` names, in its order. */
export function matchChannels(channels: Channel[], select: string): number[] {
  return select.split(",").flatMap((item) => {
    const wanted = item.trim();
    const pattern = wanted
      .replace(/[^\w*?]/g, "\\$&")
      .replaceAll("?", ".")
      .replace(/\*+/g, ".*");
    const expression = new RegExp(`(^|\\.)${pattern}$`, "i");
    const named = channels.flatMap(({ name }, index) => (name !== undefined && expression.test(name) ? [index] : []));
    if (named.length > 0) return named;
    if (/^[1-9]\d*$/.test(wanted) && Number(wanted) <= channels.length) return [Number(wanted) - 1];
    const known = channels.slice(0, 30).map(({ name }, index) => name ?? index + 1);
    throw new ParameterError("select", `select names no channel with "${wanted}"; there are ${known.join(", ")}`);
  });
}

export function selectChannels({ segments }: SignalStream, select: string): SignalStream {
  async function* selected(): AsyncGenerator<StreamSegment> {
    for await (const { info, blocks } of segments) {
      const kept = matchChannels(info.channels, select);
      const rows = sizeOf(info.rowShape);
      const some = async function* (): AsyncGenerator<Block> {
        for await (const block of blocks) yield kept.flatMap((index) => block.slice(index * rows, (index + 1) * rows));
      };
      yield { info: { ...info, channels: kept.map((index) => info.channels[index]) }, blocks: some() };
    }
  }
  return { kind: "stream", segments: selected() };
}

export function cropSegments(segments: Signal[], options: ReadOptions): Signal[] {
  if (options.start === undefined && options.duration === undefined) return segments;
  const origin = segments.reduce((least, { startTime }) => Math.min(least, startTime), Infinity);
  let latest = origin;
  const cropped = segments.map((signal) => {
    const length = signal.shape.at(-1) ?? 1;
    const { first, end, startTime } = extentOf(signal, length, options, origin);
    latest = Math.max(latest, signal.startTime + length / (signal.sampleRate ?? 1));
    return joinBlocks({ ...segmentFrom(signal).info, startTime }, [rowsOf(signal, first, end)]);
  });
  const filled = cropped.filter(({ re }) => re.length > 0);
  return filled.length > 0 ? filled : refuseEmptyExtent(options, latest - origin);
}

/** What fills sample `index` (from 1) of a gap of `count` samples. */
export function filler(
  method: ReadOptions["fillGaps"],
  before: number,
  after: number,
  count: number,
): (index: number) => number {
  if (method === "zero") return () => 0;
  return method === "hold" ? () => before : (index) => before + ((after - before) * index) / (count + 1);
}

function joinAcrossGaps(segments: Signal[], method: ReadOptions["fillGaps"]): Signal {
  const { storedAs, ...info } = segmentFrom(segments[0]).info;
  const blocks: Block[] = [];
  let filled = 0;
  for (const signal of segments) {
    const count = Math.round((signal.startTime - info.startTime) * (info.sampleRate ?? NaN)) - filled;
    if (Number.isNaN(count))
      throw new DataError(`gaps cannot be filled without a rate; set ${optionName("sampleRate")}`);
    const length = signal.shape.at(-1) ?? 1;
    // Where segments overlap, the earlier one stands.
    if (length + Math.min(0, count) <= 0) continue;
    const rows = rowsOf(signal, Math.max(0, -count));
    checkLimit("the record with its gaps filled", (filled + count) * rows.length, MAX_SAMPLES, "samples");
    const bridge = (before: RealArray | undefined, after: RealArray): RealArray => {
      const fill = filler(method, before?.at(-1) ?? after[0], after[0], count);
      return allocate(count, info.precision).map((_, i) => fill(i + 1));
    };
    if (count > 0) {
      const last = blocks.at(-1)?.map(toNdArray);
      blocks.push(
        rows.map(toNdArray).map(({ re, im }, row) => ({
          shape: [count],
          re: bridge(last?.[row].re, re),
          ...(im && { im: bridge(last?.[row].im, im) }),
        })),
      );
    }
    blocks.push(rows);
    filled += count + length;
  }
  return joinBlocks(method === "linear" ? info : { ...info, storedAs }, blocks);
}

/** One segment for each set of channels, in place of its pieces. */
export function fillGaps(segments: Signal[], method: ReadOptions["fillGaps"]): Signal[] {
  const groups = new Map<string, Signal[]>();
  for (const signal of segments.toSorted((a, b) => a.startTime - b.startTime)) {
    const key = JSON.stringify([signal.channels, signal.sampleRate, signal.shape.slice(0, -1)]);
    if (!groups.get(key)?.push(signal)) groups.set(key, [signal]);
  }
  return [...groups.values()].map((group) => (group.length > 1 ? joinAcrossGaps(group, method) : group[0]));
}
