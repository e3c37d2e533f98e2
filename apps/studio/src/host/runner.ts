import { totalmem } from "node:os";
import { resolve } from "node:path";
import { createCache, createThreadPool, GraphError, readGraphFile, RunError, runGraph } from "@subband/graph-runtime";
import type { Catalogue, Fault, Graph, NodeReport, RunResult, Value } from "@subband/graph-runtime";
import { isObject, portsOf } from "@subband/graph-runtime/graph";
import type { NodeStatus, RunEvent, RunRequest, SubgraphPorts } from "../protocol.js";
import type { Access } from "./access.js";
import { Results } from "./results.js";

type Nodes = Graph["nodes"];

/** How far back an undo finds its results ready. Older ones go, so that memory does not grow with the edits. */
const CACHED_EDITS = 50;

const innerNodes = (node: Nodes[string]): Nodes | undefined => {
  const inner = node.type === "subgraph" ? node.params?.graph : undefined;
  return isObject(inner) && isObject(inner.nodes) ? (inner.nodes as Nodes) : undefined;
};

/** The page draws plots itself, from their sources, so they run only to write files. */
function withoutPlots(nodes: Nodes): Nodes {
  const kept = Object.entries(nodes).filter(([, { type }]) => type !== "plot" && type !== "report");
  return Object.fromEntries(
    kept.map(([name, node]) => {
      const inner = innerNodes(node);
      return [name, inner ? { ...node, params: { graph: { nodes: withoutPlots(inner) } } } : node];
    }),
  );
}

/** Runs the page's graph after each edit, one run at a time, on a lasting pool and cache. */
export class Runner {
  readonly results = new Results();
  private readonly cache = createCache(Math.min(totalmem() / 4, 1.5 * 2 ** 30), CACHED_EDITS);
  private readonly pool = createThreadPool();
  /** Each run's switch, and whether it writes files. */
  private readonly unfinished = new Map<AbortController, boolean>();
  private queue: Promise<void> = Promise.resolve();
  private runs = 0;
  private shown = new Set<string>();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly access: Access,
  ) {
    this.pool.warmUp([...new Set(catalogue.plugins.flatMap((plugin) => plugin.url ?? []))]);
  }

  /** Stale work is cancelled first. Work that writes files is waited for, since the user asked for it. */
  async run(request: RunRequest, directory: string, send: (event: RunEvent) => void, gone: AbortSignal): Promise<void> {
    for (const [stop, writes] of this.unfinished) if (!writes) stop.abort();
    const stop = new AbortController();
    gone.addEventListener("abort", () => stop.abort());
    this.unfinished.set(stop, request.write !== undefined);
    const ended = this.queue.then(() => this.execute(request, directory, send, stop.signal));
    this.queue = ended.catch(() => undefined);
    await ended.finally(() => this.unfinished.delete(stop));
  }

  cancel(): void {
    for (const stop of this.unfinished.keys()) stop.abort();
  }

  async close(): Promise<void> {
    this.cancel();
    await this.queue;
    this.results.keepOnly(new Set());
    await this.pool.close();
  }

  private async execute(
    { graph, write }: RunRequest,
    directory: string,
    send: (event: RunEvent) => void,
    signal: AbortSignal,
  ): Promise<void> {
    const run = ++this.runs;
    const used = new Set<string>();
    const statusOf = (name: string, report: NodeReport, outputs?: Record<string, Value>): NodeStatus => {
      const { state, fraction, files, milliseconds, warnings } = report;
      const key = report.key ?? `${run}:${encodeURIComponent(name)}`;
      used.add(key);
      const held =
        state === "done" || state === "cached" ? this.results.describe(key, outputs && { outputs, report }) : {};
      return { state, fraction, files, milliseconds, warnings, ...held.report, outputs: held.summaries };
    };
    let result: RunResult | undefined;
    let faults: Fault[] = [];
    try {
      result = await runGraph(write ? graph : { ...graph, nodes: withoutPlots(graph.nodes) }, {
        plugins: this.catalogue.plugins,
        cache: this.cache,
        pool: this.pool,
        overflow: write ? undefined : this.results,
        directory,
        signal,
        partial: true,
        keep: [],
        write: write !== undefined,
        only: write === true ? undefined : write,
        allowPath: (path) => void this.access.check(path),
        onProgress({ node, report, outputs }) {
          // Stopped nodes would show as skipped until the next run reaches them.
          if (!signal.aborted)
            send({ type: "node", name: node, status: statusOf(node, report, write ? undefined : outputs) });
        },
      });
    } catch (error) {
      if (error instanceof RunError)
        [result, faults] = [error.result, error.failures.map(({ node, field, message }) => ({ node, field, message }))];
      else if (error instanceof GraphError) faults = error.faults;
      else if (!signal.aborted) throw error;
    }
    const nodes = Object.entries(result?.nodes ?? {}).map(([name, report]): [string, NodeStatus] => [
      name,
      statusOf(name, report),
    ]);
    // The page shows the last whole run's results until it hears of these.
    this.results.keepOnly(new Set([...this.shown, ...used]));
    if (signal.aborted) {
      send({ type: "cancelled" });
      return;
    }
    if (!write) this.shown = used;
    send({
      type: "end",
      nodes: Object.fromEntries(nodes),
      faults,
      filePorts: await this.filePorts(graph.nodes, directory),
    });
  }

  /** The ports of subgraphs that lie in files, by their paths as written. */
  private async filePorts(nodes: Nodes, directory: string): Promise<Record<string, SubgraphPorts>> {
    const ports: Record<string, SubgraphPorts> = {};
    for (const node of Object.values(nodes)) {
      Object.assign(ports, await this.filePorts(innerNodes(node) ?? {}, directory));
      const path = node.type === "subgraph" ? node.params?.graph : undefined;
      if (typeof path !== "string" || !this.access.allows(resolve(directory, path))) continue;
      const inner = await readGraphFile(resolve(directory, path)).catch(() => undefined);
      if (inner) ports[path] = { inlets: portsOf(inner.nodes, "inlet"), outlets: portsOf(inner.nodes, "outlet") };
    }
    return ports;
  }
}
