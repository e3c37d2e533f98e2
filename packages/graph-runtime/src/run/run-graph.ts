import type { Graph } from "../graph/file.js";
import { own } from "../graph/wiring.js";
import { createThreadPool, Pool } from "../threads/pool.js";
import { RunError, type RunOptions, type RunResult } from "./options.js";
import { planGraph, type Plan } from "./plan.js";
import { Scheduler } from "./scheduler.js";

/** Makes `outputs["sub/low"].out` appear as `outputs.sub.low` too. */
function nameSubgraphOutputs({ outlets }: Plan, { outputs }: RunResult): void {
  for (const [subgraph, nodes] of outlets) {
    const kept = nodes.filter((node) => own(outputs, node)?.out !== undefined);
    if (kept.length === 0) continue;
    outputs[subgraph] = Object.fromEntries(kept.map((node) => [node.slice(subgraph.length + 1), outputs[node].out]));
  }
}

/**
 * Runs a graph, or the graph file at a path. It rejects with a `GraphError` before any work if the graph has faults,
 * and with a `RunError` after all other work if a node fails.
 * @example
 * const { outputs } = await runGraph(graph, { plugins, inputs: { source: { re: samples, sampleRate: 48000 } } });
 */
export async function runGraph(graph: Graph | string | URL, options: RunOptions = {}): Promise<RunResult> {
  options.signal?.throwIfAborted();
  const plan = await planGraph(graph, options);
  const pool = options.pool ?? createThreadPool(options.threads);
  if (!(pool instanceof Pool)) throw new TypeError("pool must come from createThreadPool");
  try {
    const { keep, only } = options;
    const withOutlets = (names: readonly string[]): string[] => names.flatMap((name) => plan.outlets.get(name) ?? name);
    const flatOptions = {
      ...options,
      keep: typeof keep === "object" ? withOutlets(keep) : keep,
      only: only && withOutlets(only),
    };
    const result = await new Scheduler(plan, pool, flatOptions).run();
    options.signal?.throwIfAborted();
    nameSubgraphOutputs(plan, result);
    const failures = [
      ...plan.faults.map((fault) => ({ node: "", ...fault, badRequest: true })),
      ...Object.values(result.nodes).flatMap((report) => report.failure ?? []),
    ];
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
