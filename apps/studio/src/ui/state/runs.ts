// Runs the graph after each edit, and keeps what the host says of each node.
import { own, splitReference, type Fault } from "@subband/graph-runtime/graph";
import { create } from "zustand";
import type { NodeStatus, RunEvent, SubgraphPorts, Summary } from "../../protocol.js";
import { call, run } from "../host-client.js";
import { useDocument } from "./document.js";
import { fileNameOf } from "./session.js";
import { attempt, notify } from "./workspace.js";

export interface RunState {
  /** By full name. A node keeps its last outputs while it runs again, so that plots do not flicker. */
  nodes: Record<string, NodeStatus>;
  faults: Fault[];
  filePorts: Record<string, SubgraphPorts>;
  phase: "idle" | "running" | "writing" | "cancelled";
}

export const useRuns = create<RunState>(() => ({ nodes: {}, faults: [], filePorts: {}, phase: "idle" }));

/** A run this young is let finish, so that results keep coming during a drag. An older one is cancelled. */
const PATIENCE_MS = 200;

/** Shorter work does not show as running, or a drag would make every card blink. */
const BLINK_MS = 250;

let latest = 0;
let startedAt: number | undefined;
let waiting: ReturnType<typeof setTimeout> | undefined;

/** The old object where nothing has changed, so that its node is not drawn again. */
function unlessSame<T>(old: T | undefined, next: T): T {
  return JSON.stringify(old) === JSON.stringify(next) ? (old as T) : next;
}

function receive(events: RunEvent[]): void {
  const state = { ...useRuns.getState() };
  let nodes = { ...state.nodes };
  const update = (name: string, status: NodeStatus): NodeStatus => {
    const old = own(state.nodes, name);
    const outputs = status.state === "running" ? old?.outputs : unlessSame(old?.outputs, status.outputs);
    return unlessSame(old, {
      ...status,
      state: status.state === "cached" ? "done" : status.state,
      fraction: status.state === "running" ? status.fraction : undefined,
      outputs,
    });
  };
  for (const event of events) {
    if (event.type === "node") nodes[event.name] = update(event.name, event.status);
    if (event.type === "cancelled") state.phase = "cancelled";
    if (event.type !== "end") continue;
    nodes = Object.fromEntries(Object.entries(event.nodes).map(([name, status]) => [name, update(name, status)]));
    Object.assign(state, {
      faults: unlessSame(state.faults, event.faults),
      filePorts: unlessSame(state.filePorts, event.filePorts),
      phase: "idle",
    });
  }
  // What was cut short has no result for the present parameters.
  if (state.phase === "cancelled")
    nodes = Object.fromEntries(Object.entries(nodes).filter(([, status]) => status.state !== "running"));
  useRuns.setState({ ...state, nodes });
}

/** Passes events on, but holds back that a node is running until the run has gone on for a while. */
function calmly(pass: (events: RunEvent[]) => void): (events: RunEvent[]) => void {
  let held: Map<string, RunEvent> | undefined = new Map();
  const timer = setTimeout(() => {
    const running = [...(held?.values() ?? [])];
    held = undefined;
    pass(running);
  }, BLINK_MS);
  return (events) => {
    const urgent = events.filter((event) => {
      if (event.type !== "node") clearTimeout(timer);
      else if (event.status.state === "running") return !held?.set(event.name, event);
      else held?.delete(event.name);
      return true;
    });
    if (urgent.length > 0) pass(urgent);
  };
}

export function runNow(): void {
  clearTimeout(waiting);
  waiting = undefined;
  const id = ++latest;
  const { graph, path } = useDocument.getState();
  startedAt = performance.now();
  if (useRuns.getState().phase !== "writing") useRuns.setState({ phase: "running" });
  void attempt(() =>
    run(
      { graph, path },
      calmly((events) => id === latest && receive(events)),
    ),
  ).then(() => {
    if (id !== latest) return;
    startedAt = undefined;
    if (waiting !== undefined) runNow();
    else if (useRuns.getState().phase === "running") useRuns.setState({ phase: "idle" });
  });
}

export function followEdits(): void {
  useDocument.subscribe((state, before) => {
    if (state.id !== before.id) {
      useRuns.setState({ nodes: {}, faults: [] });
      runNow();
    } else if (state.graph.nodes !== before.graph.nodes || state.path !== before.path) {
      const left = startedAt === undefined ? 0 : startedAt + PATIENCE_MS - performance.now();
      if (left <= 0) runNow();
      else waiting ??= setTimeout(runNow, left);
    }
  });
}

export async function cancelRun(): Promise<void> {
  await call("cancel", {});
}

/** Runs all exporters, or those of `names`, and says what they wrote. */
export async function writeFiles(names?: string[]): Promise<void> {
  const { graph, path } = useDocument.getState();
  latest++;
  useRuns.setState({ phase: "writing" });
  try {
    await run({ graph, path, write: names ?? true }, (events) => {
      for (const event of events) {
        if (event.type === "cancelled") notify("Cancelled. No partial file was left.");
        if (event.type !== "end") continue;
        const statuses = Object.values(event.nodes).filter((status) => status.files.length > 0);
        const files = statuses.flatMap((status) => status.files.map(fileNameOf));
        const fault = event.faults.find(({ node = "" }) => !names || files.length === 0 || names.includes(node));
        const wrote =
          files.length > 0 ? [`Wrote ${files.join(", ")}.`, ...statuses.flatMap((status) => status.warnings)] : [];
        const problem = fault && `${fault.node ?? ""}: ${fault.message}`;
        notify(
          [...wrote, problem].filter(Boolean).join(" ") ||
            "There is nothing to write: add a write, export or report node.",
          fault !== undefined,
        );
      }
    });
  } finally {
    useRuns.setState({ phase: "idle" });
    runNow();
  }
}

/** The result on a wire from `reference`, within `scope`. */
export function summaryAt(
  nodes: RunState["nodes"],
  scope: string[],
  reference: string,
  firstOutlet?: string,
): Summary | undefined {
  const [node, output] = splitReference(reference);
  const name = [...scope, node].join("/");
  const outputs = own(nodes, name)?.outputs;
  const main = Object.values(outputs ?? own(nodes, `${name}/${output ?? firstOutlet ?? ""}`)?.outputs ?? {}).at(0);
  return !outputs || output === undefined ? main : (own(outputs, output) ?? own(main?.arrays, output));
}
