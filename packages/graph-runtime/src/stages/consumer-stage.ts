import type { Block, SignalStream, StreamSegment } from "@subband/core";
import type { StreamEvent } from "../values/collector.js";
import type { Outputs } from "./requests.js";

/** Turns pushed events into a stream that a node's `run` reads at its own pace. */
export class ConsumerStage {
  private queue: StreamEvent[] = [];
  private state: "open" | "ended" | "abandoned" = "open";
  private wakeReader?: () => void;
  private wakePusher?: () => void;
  private returned = false;
  private readonly result: Promise<Outputs>;

  constructor(run: (stream: SignalStream) => Promise<Outputs>) {
    this.result = run({ kind: "stream", segments: this.segments() });
    const settle = (): void => {
      this.returned = true;
      this.wakePusher?.();
    };
    this.result.then(settle, settle);
  }

  /** Resolves when the node has taken the events and asks for more (true), or has returned (false). */
  async push(events: StreamEvent[]): Promise<boolean> {
    if (this.returned) return false;
    this.queue = events.toReversed();
    await new Promise<void>((resolve) => {
      this.wakePusher = resolve;
      this.wakeReader?.();
    });
    return !this.returned;
  }

  finish(): Promise<Outputs> {
    this.state = "ended";
    this.wakeReader?.();
    return this.result;
  }

  /** Throws into the node's loop, so that it closes what it opened. */
  async dispose(): Promise<void> {
    this.state = "abandoned";
    this.wakeReader?.();
    await this.result.catch(() => undefined);
  }

  private async next(): Promise<StreamEvent | undefined> {
    while (this.queue.length === 0 && this.state === "open") {
      await new Promise<void>((resolve) => {
        this.wakeReader = resolve;
        this.wakePusher?.();
      });
    }
    if (this.state === "abandoned") throw new Error("the input was cut off");
    return this.queue.pop();
  }

  private async *segments(): AsyncGenerator<StreamSegment> {
    for (let event = await this.next(); event; event = await this.next()) {
      if (event.type === "start") yield { info: event.info, blocks: this.blocks() };
    }
  }

  private async *blocks(): AsyncGenerator<Block> {
    for (let event = await this.next(); event?.type === "block"; event = await this.next()) yield event.block;
  }
}
