import type { Block, StreamInfo } from "@subband/core";
import type { StreamEvent } from "../values/collector.js";
import { asNdArray, blockLength, product } from "../values/rows.js";
import { typeOf } from "../values/values.js";
import { eventsOfValue } from "./wire.js";
import type { Value } from "../definition/ports.js";

function firstNonFinite(samples: Float32Array | Float64Array): number {
  for (let i = 0; i < samples.length; i++) if (samples[i] - samples[i] !== 0) return i;
  return -1;
}

/** Warns of the first NaN or infinity that enters a graph, since filters spread it far from where it began. */
export class SampleWatch {
  private info?: StreamInfo;
  private position = 0;
  private warned = false;

  constructor(private readonly warn: (message: string) => void) {}

  see(event: StreamEvent): void {
    if (event.type === "start") [this.info, this.position] = [event.info, 0];
    if (event.type !== "block" || !this.info) return;
    if (!this.warned && !/int|pcm|steim/.test(this.info.storedAs ?? "")) this.scan(event.block, this.info);
    this.position += blockLength(event.block);
  }

  seeValue(value: Value): void {
    if (typeOf(value) === "signal") for (const event of eventsOfValue(value)) this.see(event);
  }

  private scan(block: Block, { channels, rowShape }: StreamInfo): void {
    const found = block.flatMap((data, row) => {
      const { re, im } = asNdArray(data);
      return (im ? [re, im] : [re]).flatMap((part) => {
        const index = firstNonFinite(part);
        return index < 0 ? [] : [{ row, index, value: part[index] }];
      });
    });
    const first = found.sort((a, b) => a.index - b.index).at(0);
    if (!first) return;
    const rows = product(rowShape);
    const channel = Math.floor(first.row / rows);
    const ofRow = rows > 1 ? ` of row ${first.row % rows}` : "";
    const ofChannel = channels.length > 1 ? ` of channel ${channels[channel].name ?? channel}` : "";
    this.warn(
      `sample ${this.position + first.index}${ofRow}${ofChannel} is ${first.value}, the first that is not finite`,
    );
    this.warned = true;
  }
}
