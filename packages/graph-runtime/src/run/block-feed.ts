// Cuts streams into the steps that a node gets. The cuts depend on the streams alone, never on timing or on the
// number of threads, which is why results are the same to the bit.
import type { Block, StreamInfo } from "@subband/core";
import type { Blocks } from "../stages/requests.js";
import { BATCH_SAMPLES } from "../stages/source-stage.js";
import { blockLength, rowCount, sliceBlock, zeroBlock } from "../values/rows.js";
import type { Reader } from "./wire.js";

/** Keeps a block of very many rows to a few megabytes. */
const MAX_BLOCK_VALUES = 2 ** 19;

/** `growth`: output samples per input sample, so that a large rise in rate makes no huge blocks. */
export function stepLimit(blockSize: number, infos: StreamInfo[], growth = 1): number {
  const rows = Math.max(...infos.map(rowCount));
  const roomy = Math.max(MAX_BLOCK_VALUES, blockSize) / rows / Math.max(1, growth);
  return Math.min(blockSize, Math.max(16, Math.floor(roomy)));
}

interface Feed {
  name: string;
  reader: Reader;
  info: StreamInfo;
  block: Block;
  owned: boolean;
  used: number;
  ended: boolean;
}

/** The inputs of a node for one segment, in step. */
export class BlockFeed {
  private readonly feeds: Feed[];

  constructor(
    inputs: { name: string; reader: Reader; info: StreamInfo }[],
    private readonly limit: number,
  ) {
    this.feeds = inputs.map((input) => ({ ...input, block: [], owned: false, used: 0, ended: false }));
  }

  /** One step or, if they are small, all that are at hand. None at the segment's end. */
  async nextBatch(): Promise<{ steps: Blocks[]; samples: number; owned: boolean }> {
    const batch = { steps: [] as Blocks[], samples: 0, owned: true };
    const left = (feed: Feed): number => blockLength(feed.block) - feed.used;
    while (batch.samples < BATCH_SAMPLES) {
      for (const feed of this.feeds) {
        while (!feed.ended && left(feed) === 0) {
          if (batch.steps.length > 0 && !feed.reader.ready) return batch;
          const event = await feed.reader.next();
          if (event?.type === "block")
            Object.assign(feed, { block: event.block, owned: event.owned === true, used: 0 });
          else feed.ended = true;
        }
      }
      const running = this.feeds.filter((feed) => !feed.ended);
      if (running.length === 0) break;
      const length = Math.min(this.limit, ...running.map(left));
      const step: Blocks = {};
      for (const feed of this.feeds) {
        step[feed.name] = feed.ended
          ? zeroBlock(feed.info, length)
          : sliceBlock(feed.block, feed.used, (feed.used += length));
        batch.owned &&= feed.owned && step[feed.name] === feed.block;
        // Its arrays may be about to move to another thread, after which they have no length.
        if (left(feed) === 0) Object.assign(feed, { block: [], used: 0 });
      }
      batch.steps.push(step);
      batch.samples += length;
    }
    return batch;
  }
}
