// Edits of several nodes at once: copying, pasting, grouping, and making a subgraph.
import { GRAPH_FORMAT, GRAPH_VERSION, own, type Graph } from "@subband/graph-runtime/graph";
import { boundsOf, boxesOf, CARD_WIDTH, COLUMN_GAP, freePlace, cardSize, moveTo, placeMissing } from "./arrange.js";
import { addNode, joinReference, remove, rewired, setWire } from "./nodes.js";
import { freeName, groupId, keysOf, noteId, patchOf, withPatch, type Patch, type Point } from "./patch.js";

/** The selected nodes, and those of selected groups. */
export function nodesIn(patch: Patch, ids: string[]): string[] {
  const members = keysOf(ids, "group").flatMap((key) => own(patch.groups, key)?.nodes ?? []);
  return Object.keys(patch.nodes).filter((name) => ids.includes(name) || members.includes(name));
}

function pick<T>(record: Record<string, T>, keys: string[]): Record<string, T> {
  return Object.fromEntries(Object.entries(record).filter(([key]) => keys.includes(key)));
}

/** The selection as a graph of its own. Wires from outside it are kept only on request. */
export function fragmentOf(patch: Patch, ids: string[], keepFeeds = false): Graph {
  const names = nodesIn(patch, ids);
  const nodes = names.map(
    (name) =>
      [
        name,
        rewired(patch.nodes[name], (source, output) =>
          keepFeeds || names.includes(source) ? joinReference(source, output) : undefined,
        ),
      ] as const,
  );
  const whole = Object.keys(patch.groups).filter((key) =>
    patch.groups[key].nodes.every((name) => names.includes(name)),
  );
  const part = {
    nodes: Object.fromEntries(nodes),
    places: pick(patch.places, names),
    notes: pick(patch.notes, keysOf(ids, "note")),
    groups: pick(patch.groups, whole),
  };
  return withPatch<Graph>({ format: GRAPH_FORMAT, version: GRAPH_VERSION, nodes: {} }, part);
}

/** Adds a fragment under new names, at `corner` or else under where it came from. Returns the new ids. */
export function paste(patch: Patch, fragment: Graph, corner?: Point): string[] {
  const part = patchOf(fragment);
  placeMissing(part);
  const bounds = boundsOf([...boxesOf(part).values(), ...Object.values(part.notes)]);
  const target = freePlace(patch, corner ?? bounds, bounds);
  const moved = <T extends Point>(point: T): T => ({
    ...point,
    x: point.x + target.x - bounds.x,
    y: point.y + target.y - bounds.y,
  });
  const names = new Map<string, string>();
  for (const [name, node] of Object.entries(part.nodes)) {
    names.set(name, freeName(name, patch.nodes));
    patch.nodes[names.get(name) as string] = node;
  }
  for (const [old, name] of names) {
    patch.nodes[name] = rewired(part.nodes[old], (source, output) =>
      names.has(source) || own(patch.nodes, source) ? joinReference(names.get(source) ?? source, output) : undefined,
    );
    patch.places[name] = moved(part.places[old]);
  }
  for (const [key, group] of Object.entries(part.groups))
    patch.groups[freeName(key, patch.groups)] = {
      ...group,
      nodes: group.nodes.flatMap((name) => names.get(name) ?? []),
    };
  const notes = Object.entries(part.notes).map(([old, note]) => {
    const key = freeName(old, patch.notes);
    patch.notes[key] = moved(note);
    return noteId(key);
  });
  return [...names.values(), ...notes];
}

export function addNote(patch: Patch, { x, y }: Point): string[] {
  const key = freeName("note", patch.notes);
  const size = { width: 220, height: 76 };
  patch.notes[key] = { text: "", ...freePlace(patch, { x: Math.round(x), y: Math.round(y) }, size), ...size };
  return [noteId(key)];
}

export function group(patch: Patch, ids: string[]): string[] | undefined {
  const nodes = nodesIn(patch, ids);
  if (nodes.length === 0) return undefined;
  // A node is in one group at most.
  const others = Object.entries(patch.groups).map(
    ([key, old]) => [key, { ...old, nodes: old.nodes.filter((name) => !nodes.includes(name)) }] as const,
  );
  patch.groups = Object.fromEntries(others.filter(([, old]) => old.nodes.length > 0));
  const key = freeName("group", patch.groups);
  patch.groups[key] = { title: "Group", nodes };
  return [groupId(key)];
}

/** Moves the selected nodes into a new subgraph, with an inlet or outlet for each wire that crosses its border. */
export function makeSubgraph(patch: Patch, ids: string[]): string[] | undefined {
  const names = nodesIn(patch, ids).filter((name) => !["inlet", "outlet"].includes(patch.nodes[name].type));
  if (names.length === 0) return undefined;
  const inner = patchOf(fragmentOf(patch, names, true));
  const bounds = boundsOf([...boxesOf(inner).values()]);
  const outerName = freeName("subgraph", patch.nodes);
  const ports = new Map<string, string>();
  const portFor = (type: "inlet" | "outlet", reference: string): string => {
    const x = type === "inlet" ? bounds.x - CARD_WIDTH - COLUMN_GAP : bounds.x + bounds.width + COLUMN_GAP;
    const port =
      ports.get(reference) ??
      addNode(inner, type, freePlace(inner, { x, y: bounds.y }, cardSize(type)), {}, type === "inlet" ? "in" : "out");
    ports.set(reference, port);
    if (type === "outlet") setWire(inner, port, "in", reference);
    return port;
  };
  for (const name of names) {
    inner.nodes[name] = rewired(inner.nodes[name], (source, output) =>
      names.includes(source) ? joinReference(source, output) : portFor("inlet", joinReference(source, output)),
    );
  }
  const inputs = Object.fromEntries([...ports].map(([reference, inlet]) => [inlet, reference]));
  for (const [name, node] of Object.entries(patch.nodes)) {
    if (names.includes(name)) continue;
    patch.nodes[name] = rewired(node, (source, output) =>
      names.includes(source)
        ? `${outerName}.${portFor("outlet", joinReference(source, output))}`
        : joinReference(source, output),
    );
  }
  remove(patch, names);
  patch.nodes[outerName] = { type: "subgraph", params: { graph: withPatch({ nodes: {} }, inner) }, inputs };
  moveTo(patch, outerName, { x: bounds.x + bounds.width - CARD_WIDTH, y: bounds.y });
  return [outerName];
}
