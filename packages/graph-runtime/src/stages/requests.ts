// What the scheduler asks of a thread. A stage is one node's state on one thread.
import type { Block, StreamInfo } from "@subband/core";
import type { Value } from "../definition/ports.js";
import type { StreamEvent } from "../values/collector.js";

export interface StageSetup {
  /** The node's name and type, and the module that defines it. */
  name: string;
  type: string;
  url?: string;
  sources: Record<string, string>;
  params: Record<string, unknown>;
  blockSize: number;
  segment: number;
  /** Makes the names of temporary files unique to the run. */
  runToken: string;
}

export type Blocks = Record<string, Block>;
export type Outputs = Record<string, Value>;

export interface Operations {
  /** Calls `run`. A main output that is a stream is left out and named in `streaming`, to be pulled. */
  run: [{ setup: StageSetup; lane: number; inputs: Outputs }, { outputs: Outputs; streaming?: string }];
  /** The next events of that stream; none at its end. */
  pull: [undefined, StreamEvent[]];
  /** Calls `run` with the input `streamed` to be pushed. */
  consume: [{ setup: StageSetup; inputs: Outputs; streamed: string }, undefined];
  /** Resolves to whether the node wants more. */
  push: [StreamEvent[], boolean];
  finish: [undefined, Outputs];
  /** Starts a processor for each lane, and gives each one's outputs. */
  open: [
    { setup: StageSetup; lanes: { lane: number; inputs: Record<string, StreamInfo> }[] },
    Record<string, StreamInfo>[],
  ];
  /** Each step holds, per input, the rows of this stage's lanes. */
  process: [Blocks[], Blocks[]];
  flush: [undefined, { blocks: Blocks; values: Outputs[] }];
  dispose: [undefined, undefined];
}

export type Operation = keyof Operations;

/** What a node tells the scheduler while it works. */
export type Notice =
  | { type: "warning"; message: string }
  | { type: "progress"; fraction: number }
  | { type: "file"; path: string; temporary: string };

export interface Reply<T> {
  result: T;
  milliseconds: number;
}
