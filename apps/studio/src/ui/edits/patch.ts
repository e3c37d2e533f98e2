// The part of a document that is on the canvas: the graph itself, or a subgraph within it.
import { isObject, type Graph, type GraphNode } from "@subband/graph-runtime/graph";

export interface Point {
  x: number;
  y: number;
}

export interface Place extends Point {
  /** Parameters that are shown as ports although no wire ends there. */
  ports?: string[];
}

export interface Note extends Point {
  text: string;
  width: number;
  height: number;
}

export interface Group {
  title: string;
  nodes: string[];
}

/** An edit gets fresh copies of these records. It replaces their entries, and changes none in place. */
export interface Patch {
  nodes: Record<string, GraphNode>;
  places: Record<string, Place>;
  notes: Record<string, Note>;
  groups: Record<string, Group>;
}

type Body = Pick<Graph, "nodes" | "layout">;

/** Entries of `layout` that another program has garbled are passed over. */
function soundEntries<T>(record: unknown, isSound: (entry: Record<string, unknown>) => boolean): Record<string, T> {
  const entries = isObject(record) ? Object.entries(record) : [];
  return Object.fromEntries(entries.filter(([, entry]) => isObject(entry) && isSound(entry))) as Record<string, T>;
}

export function patchOf({ nodes, layout }: Body): Patch {
  const isPoint = ({ x, y }: Record<string, unknown>): boolean => Number.isFinite(x) && Number.isFinite(y);
  return {
    nodes: { ...nodes },
    places: soundEntries(layout?.nodes, isPoint),
    notes: soundEntries(layout?.notes, (note) => isPoint(note) && typeof note.text === "string"),
    groups: soundEntries(layout?.groups, (group) => Array.isArray(group.nodes) && typeof group.title === "string"),
  };
}

export function sameEntries(a: object, b: object): boolean {
  const [left, right] = [Object.entries(a), Object.entries(b)];
  return left.length === right.length && left.every(([key, value], i) => key === right[i][0] && value === right[i][1]);
}

export function withPatch<T extends Body>(body: T, { nodes, places, notes, groups }: Patch): T {
  const unlessEmpty = (record: object): object | undefined => (Object.keys(record).length > 0 ? record : undefined);
  const layout = { ...body.layout, nodes: unlessEmpty(places), notes: unlessEmpty(notes), groups: unlessEmpty(groups) };
  // The same object for the same nodes, so that moving one starts no run.
  return { ...body, nodes: sameEntries(body.nodes, nodes) ? body.nodes : nodes, layout };
}

/** The content of a subgraph that is stored in its node. */
export function bodyOf(node: GraphNode | undefined): Body | undefined {
  const inner = node?.type === "subgraph" ? node.params?.graph : undefined;
  return isObject(inner) && isObject(inner.nodes) ? (inner as unknown as Body) : undefined;
}

/** `scope` names the subgraphs to go into, outermost first. */
export function bodyAt(graph: Body, scope: string[]): Body | undefined {
  return scope.reduce<Body | undefined>((body, name) => bodyOf(body?.nodes[name]), graph);
}

export function withPatchAt<T extends Body>(body: T, scope: string[], patch: Patch): T {
  if (scope.length === 0) return withPatch(body, patch);
  const node = body.nodes[scope[0]];
  const graph = withPatchAt(bodyOf(node) as Body, scope.slice(1), patch);
  return { ...body, nodes: { ...body.nodes, [scope[0]]: { ...node, params: { ...node.params, graph } } } };
}

export function without<T>(record: Record<string, T> | undefined, ...keys: string[]): Record<string, T> {
  return Object.fromEntries(Object.entries(record ?? {}).filter(([key]) => !keys.includes(key)));
}

/** `wanted`, or else that with the first free number. */
export function freeName(wanted: string, taken: object): string {
  const stem = wanted.replace(/[./]/g, "-").replace(/ \d+$/, "") || "node";
  if (!(wanted in taken) && !/[./]/.test(wanted) && wanted !== "") return wanted;
  for (let n = 1; ; n++) {
    const name = n === 1 ? stem : `${stem} ${n}`;
    if (!(name in taken)) return name;
  }
}

/** On the canvas, notes and groups have ids that no node can have, since a node's name holds no dot. */
export const noteId = (key: string): string => `note.${key}`;
export const groupId = (key: string): string => `group.${key}`;
export const keysOf = (ids: string[], kind: "note" | "group"): string[] =>
  ids.filter((id) => id.startsWith(`${kind}.`)).map((id) => id.slice(kind.length + 1));
