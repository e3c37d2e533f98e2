// What the generator nodes share.
import type { Block, Channel, Data, SignalStream } from "@subband/core";
import { generatedLength, type ExtentOptions } from "@subband/core/internal";
import { param } from "@subband/graph-runtime";

export const extentParams = {
  sampleRate: param.number({ doc: "Samples per second", unit: "Hz", default: 48000, above: 0 }),
  duration: param.number({ doc: "Default: 1 s, unless length is given", unit: "s", min: 0, optional: true }),
  length: param.integer({
    doc: "In place of duration",
    unit: "samples",
    min: 0,
    max: 2 ** 48,
    optional: true,
    advanced: true,
  }),
};

/** One channel from `next`, which returns the following `count` samples at each call. */
export function generatedStream(
  extent: ExtentOptions & { complex?: boolean },
  blockSize: number,
  next: (count: number) => Data,
  channel: Channel = {},
): SignalStream {
  const length = generatedLength(extent);
  function* blocks(): Generator<Block> {
    for (let done = 0; done < length; done += blockSize) yield [next(Math.min(blockSize, length - done))];
  }
  const { sampleRate, complex = false } = extent;
  const info = {
    sampleRate,
    startTime: 0,
    channels: [channel],
    rowShape: [],
    length,
    complex,
    precision: "float64" as const,
  };
  return { kind: "stream", segments: [{ info, blocks: blocks() }] };
}
