// What the nodes that work along rows share.
import type { Data, SignalInfo, StreamInfo } from "@subband/core";
import { axesOf, cropped, sizeOf, toNdArray } from "@subband/core/internal";
import { param } from "@subband/graph-runtime";

/** Beyond this many rows a block holds so few samples of each that the whole array is quicker. */
const MAX_STREAMED_ROWS = 4096;

export const axisParam = param.numbers({
  doc: "Where it acts within a channel; [0, 1] is both ways in an image. Default: the last",
  integer: true,
  optional: true,
  advanced: true,
});

/** For `streams`: rows that run along time are streamed, and images are taken whole. */
export function streamsRows(params: { axis?: unknown; [name: string]: unknown }, info: StreamInfo): boolean {
  return params.axis === undefined && !info.spatial && sizeOf(info.rowShape) <= MAX_STREAMED_ROWS;
}

/** Whether an operation on `axis` touches the last axis, the one that the rate and start time describe. */
export function alongTime(params: { axis?: number | number[] }, shape: number[]): boolean {
  return axesOf(params, shape).includes(shape.length - 1);
}

/** The rate and start of a result with `ratio` samples for each of the input's, the first at input sample `offset`. */
export function retimed(
  { sampleRate, startTime }: SignalInfo,
  ratio: [up: number, down: number],
  offset: number,
): Partial<SignalInfo> {
  if (sampleRate === undefined) return {};
  return { sampleRate: (sampleRate * ratio[0]) / ratio[1], startTime: startTime + offset / sampleRate };
}

/** A function to show a row's blocks to. It returns what lies from sample `start` up to `end` of the whole row. */
export function keepBetween(start: number, end: number): (block: Data) => Data {
  let position = 0;
  return (block) => {
    const array = toNdArray(block);
    const place = (index: number): number => Math.min(array.re.length, Math.max(0, index - position));
    const kept = cropped(array, [[place(start), place(end)]]);
    position += array.re.length;
    return kept;
  };
}
