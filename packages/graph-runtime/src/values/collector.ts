import type { Block, Signal, StreamInfo } from "@subband/core";
import { asNdArray, blockLength, rowCount, zeros } from "./rows.js";

/** A stream on a wire: for each segment a start, its blocks and an end. */
export type StreamEvent =
  | { type: "start"; info: StreamInfo }
  /** `owned`: nothing else refers to the arrays, so they can be moved to another thread. */
  | { type: "block"; block: Block; owned?: boolean }
  | { type: "end" };

const MAX_VALUES = 2 ** 31 - 1;

export function bytesOfSegment(info: StreamInfo): number {
  return (info.length ?? Infinity) * rowCount(info) * (info.precision === "float32" ? 4 : 8) * (info.complex ? 2 : 1);
}

function emptySignal(info: StreamInfo, length: number): Signal {
  const { rowShape, length: _length, complex, precision, ...rest } = info;
  const size = rowCount(info) * length;
  if (size > MAX_VALUES)
    throw new RangeError(`the whole signal has ${size} values; the limit for one array is ${MAX_VALUES}`);
  const shape = [...(info.channels.length > 1 ? [info.channels.length] : []), ...rowShape, length];
  return { kind: "signal", shape, re: zeros(size, precision), ...(complex && { im: zeros(size, precision) }), ...rest };
}

/** Gathers a stream into a value. Where the length is known, blocks are copied into place as they come. */
export class Collector {
  private readonly segments: Signal[] = [];
  private info?: StreamInfo;
  private waiting: Block[] = [];
  private filled = 0;

  add(event: StreamEvent): void {
    if (event.type === "start") {
      this.info = event.info;
      this.filled = 0;
      if (event.info.length !== undefined) this.segments.push(emptySignal(event.info, event.info.length));
    } else if (this.info?.length !== undefined) {
      if (event.type === "block") this.place(event.block);
    } else if (event.type === "block") {
      this.waiting.push(event.block);
    } else if (this.info) {
      this.segments.push(
        emptySignal(
          this.info,
          this.waiting.reduce((sum, block) => sum + blockLength(block), 0),
        ),
      );
      for (const block of this.waiting) this.place(block);
      this.waiting = [];
    }
  }

  value(): Signal | Signal[] {
    return this.segments.length === 1 ? this.segments[0] : this.segments;
  }

  private place(block: Block): void {
    const signal = this.segments[this.segments.length - 1];
    const length = signal.shape[signal.shape.length - 1];
    block.forEach((row, index) => {
      const { re, im } = asNdArray(row);
      signal.re.set(re, index * length + this.filled);
      if (im) signal.im?.set(im, index * length + this.filled);
    });
    this.filled += blockLength(block);
  }
}
