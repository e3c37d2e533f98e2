import type { SignalStream } from "@subband/core";
import type { StreamEvent } from "../values/collector.js";
import { blockLength } from "../values/rows.js";
import { conformRows } from "./outputs.js";

async function* eventsOf(stream: SignalStream): AsyncGenerator<StreamEvent> {
  for await (const { info, blocks } of stream.segments) {
    yield { type: "start", info };
    for await (const block of blocks) yield { type: "block", block: conformRows("out", block, info) };
    yield { type: "end" };
  }
}

/** Small blocks travel in batches of about this many samples. */
export const BATCH_SAMPLES = 4096;

/** A stream that a node returned, read as the scheduler asks. */
export class SourceStage {
  private readonly events: AsyncGenerator<StreamEvent>;
  private live = false;

  constructor(stream: SignalStream) {
    this.events = eventsOf(stream);
  }

  async pull(): Promise<StreamEvent[]> {
    const batch: StreamEvent[] = [];
    for (let samples = 0; samples < BATCH_SAMPLES;) {
      const next = await this.events.next();
      if (next.done) break;
      batch.push(next.value);
      if (next.value.type === "start") this.live = next.value.info.length === undefined;
      if (next.value.type === "block") samples += Math.max(1, blockLength(next.value.block));
      // A live source may not have its next block for a long time.
      if (this.live) break;
    }
    return batch;
  }

  async dispose(): Promise<void> {
    await this.events.return(undefined);
  }
}
