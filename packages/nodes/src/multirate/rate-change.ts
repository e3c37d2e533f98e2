// What the nodes that change the rate by a whole factor share.
import type { Data, Signal, StreamInfo, StreamingFilter } from "@subband/core";
import { signalOf, type Processor } from "@subband/graph-runtime";
import { alongTime, retimed } from "../core/operators/rows.js";

export interface RateChange {
  ratio: [up: number, down: number];
  /** Where the first output lies, in input samples. */
  offset: number;
}

export function changedSignal(out: Data, x: Signal, params: { axis?: number | number[] }, change: RateChange): Signal {
  return signalOf(out, x, alongTime(params, x.shape) ? retimed(x, change.ratio, change.offset) : {});
}

export function changedStream(
  stream: StreamingFilter,
  info: StreamInfo,
  { ratio, offset }: RateChange,
  lengthOf = (length: number): number => Math.ceil((length * ratio[0]) / ratio[1]),
): Processor<{ in: Data }, { out: Data }> {
  return {
    outputs: { out: { ...retimed(info, ratio, offset), length: info.length && lengthOf(info.length) } },
    process: (blocks) => ({ out: stream.process(blocks.in) }),
    flush: () => ({ out: stream.flush() }),
  };
}
