import type { Graph } from "../graph/file.js";
import { createThreadPool, Pool } from "../threads/pool.js";
import { RunError, type RunOptions, type RunResult } from "./options.js";
import { planGraph } from "./plan.js";
import { Scheduler } from "./scheduler.js";

/**
 * Runs a graph, or the graph file at a path. It rejects with a `GraphError` before any work if the graph has faults,
 * and with a `RunError` after all other work if a node fails.
 * @example
 * const { outputs } = await runGraph(graph, { plugins, inputs: { source: { re: samples, sampleRate: 48000 } } });
 */
export async function runGraph(graph: Graph | string | URL, options: RunOptions = {}): Promise<RunResult> {
  options.signal?.throwIfAborted();
  const { nodes, directory } = await planGraph(graph, options);
  const pool = options.pool ?? createThreadPool(options.threads);
  if (!(pool instanceof Pool)) throw new TypeError("pool must come from createThreadPool");
  try {
    const result = await new Scheduler(nodes, directory, pool, options).run();
    options.signal?.throwIfAborted();
    const failures = Object.values(result.nodes).flatMap((report) => report.failure ?? []);
    if (failures.length > 0) throw new RunError(failures, result);
    return result;
  } finally {
    if (!options.pool) await pool.close();
  }
}

/** Does all that {@link runGraph} does before it starts work, and rejects with a `GraphError` if there are faults. */
export async function checkRun(graph: Graph | string | URL, options: RunOptions = {}): Promise<void> {
  await planGraph(graph, options);
}
