import { GRAPH_FORMAT, GRAPH_VERSION, type Graph } from "@subband/graph-runtime/graph";
import { create } from "zustand";
import type { Document } from "../../protocol.js";
import { placeMissing } from "../edits/arrange.js";
import { bodyAt, groupId, noteId, patchOf, sameEntries, withPatchAt, type Patch } from "../edits/patch.js";

interface Snapshot {
  graph: Graph;
  /** The subgraphs that the canvas is inside of. */
  scope: string[];
}

interface DocumentState extends Snapshot {
  /** Names this sitting with the document, for its backup. */
  id: string;
  path?: string;
  /** The graph as it was last opened or saved. */
  saved?: Graph;
  patch: Patch;
  past: Snapshot[];
  future: Snapshot[];
  /** Ids of nodes, notes and groups, in the order in which they were picked. */
  selection: string[];
  /** As "node.input". */
  selectedWires: string[];
}

const MAX_UNDO_STEPS = 500;

export const emptyGraph = (): Graph => ({ format: GRAPH_FORMAT, version: GRAPH_VERSION, nodes: {} });

/** Gives every node in view a place. That alone is no edit. */
function showing({ graph, scope }: Snapshot): Snapshot & { patch: Patch } {
  const body = bodyAt(graph, scope);
  if (!body) return showing({ graph, scope: [] });
  const patch = patchOf(body);
  placeMissing(patch, body.layout?.description);
  return { graph, scope, patch };
}

function fresh({ graph, path }: Document, isSaved: boolean): DocumentState {
  return {
    ...showing({ graph, scope: [] }),
    id: crypto.randomUUID(),
    path,
    saved: isSaved ? graph : undefined,
    past: [],
    future: [],
    selection: [],
    selectedWires: [],
  };
}

export const useDocument = create<DocumentState>(() => fresh({ graph: emptyGraph() }, true));

export const isUnsaved = ({ graph, saved }: DocumentState): boolean => graph !== saved;

export function load(document: Document, isSaved = true): void {
  useDocument.setState(fresh(document, isSaved));
}

/** Shows `snapshot`, and keeps of the selection what is still there. */
function show(snapshot: Snapshot, changes: Partial<DocumentState> = {}): void {
  const next = { ...useDocument.getState(), ...showing(snapshot), ...changes };
  const { nodes, notes, groups } = next.patch;
  const ids = new Set([...Object.keys(nodes), ...Object.keys(notes).map(noteId), ...Object.keys(groups).map(groupId)]);
  const wires = new Set(
    Object.entries(nodes).flatMap(([name, { inputs = {} }]) => Object.keys(inputs).map((input) => `${name}.${input}`)),
  );
  const kept = (list: string[], known: Set<string>): string[] =>
    list.every((id) => known.has(id)) ? list : list.filter((id) => known.has(id));
  useDocument.setState({
    ...next,
    selection: kept(next.selection, ids),
    selectedWires: kept(next.selectedWires, wires),
  });
}

let openGesture: string | undefined;

/**
 * Changes what is on the canvas, as one step of undo. Edits of the same `gesture` join that step until
 * {@link endGesture}. If `change` returns ids, they become the selection.
 */
export function edit(change: (patch: Patch) => unknown, gesture?: string): void {
  const { graph, scope, past, patch: before } = useDocument.getState();
  const patch = {
    nodes: { ...before.nodes },
    places: { ...before.places },
    notes: { ...before.notes },
    groups: { ...before.groups },
  };
  const selection = change(patch);
  if ((Object.keys(patch) as (keyof Patch)[]).every((part) => sameEntries(patch[part], before[part]))) return;
  const joins = gesture !== undefined && gesture === openGesture;
  openGesture = gesture;
  show(
    { graph: withPatchAt(graph, scope, patch), scope },
    {
      past: joins ? past : [...past.slice(1 - MAX_UNDO_STEPS), { graph, scope }],
      future: [],
      ...(Array.isArray(selection) && { selection: selection as string[], selectedWires: [] }),
    },
  );
}

export function endGesture(): void {
  openGesture = undefined;
}

function travel(from: "past" | "future", to: "past" | "future"): void {
  const state = useDocument.getState();
  const target = state[from].at(-1);
  endGesture();
  if (target)
    show(target, {
      [from]: state[from].slice(0, -1),
      [to]: [...state[to], { graph: state.graph, scope: state.scope }],
    });
}

export const undo = (): void => travel("past", "future");
export const redo = (): void => travel("future", "past");

export function select(selection: string[], selectedWires: string[] = []): void {
  useDocument.setState({ selection, selectedWires });
}

export function goTo(scope: string[], selection: string[] = []): void {
  show({ graph: useDocument.getState().graph, scope }, { selection, selectedWires: [] });
}

/** Records that `graph` was saved as `result`. Saving elsewhere rewrites relative paths, which older steps would undo. */
export function markSaved(graph: Graph, result: Document, rewritten: boolean): void {
  if (rewritten)
    show(
      { graph: result.graph, scope: useDocument.getState().scope },
      { path: result.path, saved: result.graph, past: [], future: [] },
    );
  else useDocument.setState({ path: result.path, saved: graph });
}

/** The document with the places that are on screen, as it is saved. */
export function graphToSave(): Graph {
  const { graph, scope, patch } = useDocument.getState();
  return withPatchAt(graph, scope, patch);
}

/** A node's name as the runtime knows it. */
export const fullName = (name: string, scope = useDocument.getState().scope): string => [...scope, name].join("/");
