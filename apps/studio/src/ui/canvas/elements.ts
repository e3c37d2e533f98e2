// The patch as React Flow's nodes and edges.
import type { Edge, Node } from "@xyflow/react";
import { boundsOf, boxesOf } from "../edits/arrange.js";
import { groupId, noteId, type Patch } from "../edits/patch.js";
import { endOf, type End, type Ports } from "../edits/ports.js";

export type CardNode = Node<{ ports: Ports }, "card">;
export type WireEdge = Edge<{ reference: string; from: End }, "wire">;

/** Set while a node is dragged over a wire that it would be spliced into. */
export const SPLICE_CLASS = "splice-target";

/** Each element that has not changed stays the object that it was, so that it is not drawn or measured again. */
function reuse<T extends Node | Edge>(next: T[], previous: T[], fields: (keyof T)[]): T[] {
  const old = new Map(previous.map((element) => [element.id, element]));
  return next.map((element) => {
    const before = old.get(element.id);
    if (!before) return element;
    const changed = fields.filter((field) => JSON.stringify(before[field]) !== JSON.stringify(element[field]));
    return changed.length === 0
      ? before
      : { ...before, ...Object.fromEntries(changed.map((field) => [field, element[field]])) };
  });
}

export function flowNodes(patch: Patch, ports: Map<string, Ports>, selection: string[], previous: Node[]): Node[] {
  const boxes = boxesOf(patch, ports);
  const groups = Object.entries(patch.groups).map(([key, { nodes }]) => {
    const { x, y, width, height } = boundsOf(nodes.flatMap((name) => boxes.get(name) ?? []));
    return {
      id: groupId(key),
      type: "frame",
      position: { x: x - 14, y: y - 32 },
      width: width + 28,
      height: height + 46,
      data: {},
      zIndex: -1,
      dragHandle: ".frame > header",
    };
  });
  const notes = Object.entries(patch.notes).map(([key, { x, y, width, height }]) => ({
    id: noteId(key),
    type: "note",
    position: { x, y },
    width,
    height,
    data: {},
  }));
  const cards = [...boxes].map(([id, { x, y, width, height }]) => ({
    id,
    type: "card",
    position: { x, y },
    width,
    height,
    data: { ports: ports.get(id) },
    ariaLabel: id,
  }));
  const chosen = new Set(selection);
  const nodes = [...groups, ...notes, ...cards].map((node): Node => ({ ...node, selected: chosen.has(node.id) }));
  return reuse(nodes, previous, ["position", "width", "height", "data", "selected"]);
}

export function flowEdges(
  patch: Patch,
  ports: Map<string, Ports>,
  selected: string[],
  previous: WireEdge[],
): WireEdge[] {
  const edges = Object.entries(patch.nodes).flatMap(([target, { inputs = {} }]) =>
    Object.entries(inputs).flatMap(([targetHandle, reference]): WireEdge[] => {
      const from = endOf(ports, reference);
      const id = `${target}.${targetHandle}`;
      if (!ports.has(from.node)) return [];
      return [
        {
          id,
          type: "wire",
          source: from.node,
          sourceHandle: from.port,
          target,
          targetHandle,
          selected: selected.includes(id),
          data: { reference, from },
          ariaLabel: `Wire from ${reference} to ${id}`,
        },
      ];
    }),
  );
  return reuse(edges, previous, ["source", "sourceHandle", "selected", "data"]);
}
