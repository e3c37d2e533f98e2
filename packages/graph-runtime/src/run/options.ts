import type { PluginSource } from "../definition/plugins.js";
import type { Value } from "../definition/ports.js";
import { describeFault, type Fault } from "../graph/faults.js";
import type { ThreadPool } from "../threads/pool.js";
import type { StreamEvent } from "../values/collector.js";
import type { ResultCache } from "./cache.js";

export interface RunOptions {
  /** By node name: a value that stands in for the node, such as samples for a `read` node. Add `sampleRate` to `{ re }`. */
  inputs?: Record<string, unknown>;
  /** `{ "node.param": value }`. It replaces a typed value or a wire. */
  set?: Record<string, unknown>;
  /** Cancels the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  plugins?: readonly PluginSource[];
  /**
   * Which results come back. By default: every result that is a whole value anyway, every signal that no node reads,
   * and up to 64 MB of one that only goes to a file. With a list, only those nodes. Other streams take no memory.
   */
  keep?: readonly string[] | "all";
  /** Runs only these nodes and what they need. */
  only?: readonly string[];
  /** False leaves out the nodes that write files. */
  write?: boolean;
  /** Worker threads, at most. Default: one per core. With 0, everything runs on the calling thread. */
  threads?: number;
  /** Samples per block. Default 65536. */
  blockSize?: number;
  /** What relative paths start from. Default: the graph file's folder, or else the working directory. */
  directory?: string;
  cache?: ResultCache;
  pool?: ThreadPool;
  /** Runs the sound part of a graph that has faults, and reports those as failures afterwards. */
  partial?: boolean;
  /** Called with every absolute path, or "-", before a node may use it. To refuse one, throw. */
  allowPath?: (path: string, access: "read" | "write") => void;
  /** @internal Not a public interface. */
  overflow?: Overflow;
}

/** Takes the streams that are too large for the cache, so that the studio can show them. */
export interface Overflow {
  /** Whether it still has the result of this key, which then need not be made again for its own sake. */
  holds(key: string): boolean;
  /** The returned function gets each event, and undefined at the end. */
  open(key: string, output: string): (event: StreamEvent | undefined) => void;
}

/** "skipped": something that it needs failed, or nothing needs it. */
export type NodeState = "waiting" | "running" | "done" | "cached" | "failed" | "skipped";

export interface NodeReport {
  state: NodeState;
  /** Time spent in the node itself, summed over threads. */
  milliseconds: number;
  /** The worker threads that it ran on, counted from 1; 0 is the scheduler's own. */
  threads: number[];
  warnings: string[];
  /** Files that it wrote. */
  files: string[];
  /** 0 to 1, where it is known. */
  fraction?: number;
  failure?: Failure;
  /** With a cache: a hash of everything that the result depends on. */
  key?: string;
}

export interface Progress {
  /** Of the whole run, 0 to 1. */
  fraction: number;
  /** The node that changed. */
  node: string;
  report: NodeReport;
  /** Its results, once it is done and if they are whole values. */
  outputs?: Record<string, Value>;
}

export interface RunResult {
  /** By node, then by output: `result.outputs.halve.out`. */
  outputs: Record<string, Record<string, Value>>;
  nodes: Record<string, NodeReport>;
  milliseconds: number;
}

export interface Failure extends Fault {
  node: string;
  /** Whether a parameter was wrong, as opposed to the data or the machine. */
  badRequest: boolean;
  stack?: string;
}

/** One or more nodes failed. Everything that did not depend on them has run, and is in `result`. */
export class RunError extends Error {
  override readonly name = "RunError";

  constructor(
    readonly failures: Failure[],
    readonly result: RunResult,
  ) {
    super(failures.map(describeFault).join("\n"));
  }
}
