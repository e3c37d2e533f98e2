import { runGraph, type Graph, type GraphNode, type RunOptions, type RunResult } from "@subband/graph-runtime";
import { GRAPH_FORMAT, GRAPH_VERSION } from "@subband/graph-runtime/graph";
import { InvalidArgumentError, type Command } from "commander";
import { ProgressDisplay } from "./output/progress.js";
import { timingTable } from "./output/values.js";
import type { Session } from "./session.js";

export interface RunFlags {
  threads?: number;
  blockSize?: number;
  timing?: boolean;
}

/** A stop must not take longer than this, whatever a node is doing. */
const STOP_DEADLINE_MS = 800;

export function integerFrom(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be an integer from ${min} to ${max}.`);
  };
}

export function addRunFlags(command: Command): Command {
  return command
    .optionsGroup("Running:")
    .option("--threads <n>", "worker threads (default: one per core)", integerFrom(1, 256))
    .option("--block-size <n>", "samples per block (default: 65536)", integerFrom(1, 2 ** 26))
    .option("--timing", "print each node's time to stderr")
    .optionsGroup("Options:");
}

export function graphOf(nodes: Record<string, GraphNode>): Graph {
  return { format: GRAPH_FORMAT, version: GRAPH_VERSION, nodes };
}

/** Gives `work` a progress bar, and a signal that Ctrl-C aborts. After that the process ends. */
export async function interruptible<T>(
  work: (signal: AbortSignal, display: ProgressDisplay) => Promise<T>,
): Promise<T> {
  const stop = new AbortController();
  const display = new ProgressDisplay();
  const exit = (): never => process.exit(stop.signal.reason === "SIGINT" ? 130 : 143);
  const interrupt = (signal: string): void => {
    stop.abort(signal);
    setTimeout(exit, STOP_DEADLINE_MS);
  };
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  try {
    return await work(stop.signal, display);
  } finally {
    display.close();
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
    if (stop.signal.aborted) {
      process.stderr.write("subband: stopped\n");
      exit();
    }
  }
}

/** Runs a graph with a progress bar and warnings on stderr. Ctrl-C stops it, leaving no partial file. */
export async function execute(
  session: Session,
  graph: Graph | string,
  flags: RunFlags,
  options: RunOptions = {},
): Promise<RunResult> {
  const result = await interruptible((signal, display) =>
    runGraph(graph, {
      plugins: session.catalogue.plugins,
      threads: flags.threads,
      blockSize: flags.blockSize,
      signal,
      keep: [],
      onProgress: (progress) => display.update(progress),
      ...options,
    }),
  );
  if (flags.timing) process.stderr.write(timingTable(result));
  return result;
}
