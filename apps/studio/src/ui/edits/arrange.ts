import { graphlib, layout } from "@dagrejs/dagre";
import { own, splitReference } from "@subband/graph-runtime/graph";
import type { Patch, Point } from "./patch.js";
import { portsByNode, sourcesOf, type Ports } from "./ports.js";

export interface Size {
  width: number;
  height: number;
}

export type Box = Point & Size;

export const CARD_WIDTH = 176;
export const COLUMN_GAP = 104;
export const PORT_HEIGHT = 18;

export const previewSize = (type: string): Size =>
  type === "plot" ? { width: 318, height: 190 } : { width: CARD_WIDTH - 18, height: 38 };

/** As the style sheet draws a card: heading, ports, preview and status line. */
export function cardSize(type: string, { inputs, outputs }: Ports = { inputs: [], outputs: [] }): Size {
  const preview = previewSize(type);
  return {
    width: preview.width + 18,
    height: 42 + PORT_HEIGHT * Math.max(1, inputs.length, outputs.length) + preview.height + 28,
  };
}

export function boxesOf(patch: Patch, ports = portsByNode(patch)): Map<string, Box> {
  const placed = Object.entries(patch.nodes).filter(([name]) => own(patch.places, name));
  return new Map(
    placed.map(([name, { type }]) => [
      name,
      { x: patch.places[name].x, y: patch.places[name].y, ...cardSize(type, ports.get(name)) },
    ]),
  );
}

export function boundsOf(boxes: Box[]): Box {
  if (boxes.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
  return {
    x,
    y,
    width: Math.max(...boxes.map((box) => box.x + box.width)) - x,
    height: Math.max(...boxes.map((box) => box.y + box.height)) - y,
  };
}

export function moveTo(patch: Patch, name: string, { x, y }: Point): void {
  const place = own(patch.places, name);
  if (place?.x !== Math.round(x) || place.y !== Math.round(y))
    patch.places[name] = { ...place, x: Math.round(x), y: Math.round(y) };
}

/** Lays out `names` from left to right along their wires, from `corner` on. Groups stay together. */
function layOut(patch: Patch, names: string[], corner: Point): void {
  const ports = portsByNode(patch);
  const graph = new graphlib.Graph({ compound: true }).setGraph({ rankdir: "LR", nodesep: 24, ranksep: COLUMN_GAP });
  // Prefixed, since the library keeps its ids in plain objects.
  const idOf = (name: string): string => `node ${name}`;
  for (const name of names) graph.setNode(idOf(name), cardSize(patch.nodes[name].type, ports.get(name)));
  for (const name of names)
    for (const source of sourcesOf(patch, name))
      if (graph.hasNode(idOf(source))) graph.setEdge(idOf(source), idOf(name), {});
  for (const [key, group] of Object.entries(patch.groups)) {
    for (const name of group.nodes.filter((member) => names.includes(member)))
      graph.setNode(`group ${key}`, {}).setParent(idOf(name), `group ${key}`);
  }
  layout(graph as Parameters<typeof layout>[0]);
  const centreOf = (name: string): Box => graph.node(idOf(name)) as Box;
  // The library knows nothing of the order of ports. Upside down, its layout may cross fewer wires at them.
  const steps = names.flatMap((name) => {
    const wires = ports.get(name)?.inputs.flatMap((port) => own(patch.nodes[name].inputs, port.name) ?? []) ?? [];
    const heights = wires
      .map((wire) => splitReference(wire)[0])
      .flatMap((source) => (graph.hasNode(idOf(source)) ? centreOf(source).y : []));
    return heights.slice(1).map((y, i) => Math.sign(y - heights[i]));
  });
  const flipped = steps.reduce((sum, step) => sum + step, 0) < 0;
  const bottom = Math.max(...names.map((name) => centreOf(name).y + centreOf(name).height / 2));
  for (const name of names) {
    const { x, y, width, height } = centreOf(name);
    moveTo(patch, name, { x: corner.x + x - width / 2, y: corner.y + (flipped ? bottom - y : y) - height / 2 });
  }
}

/** Notes go in a row above the nodes. */
export function arrange(patch: Patch): void {
  layOut(patch, Object.keys(patch.nodes), { x: 0, y: 0 });
  let x = 0;
  for (const [key, note] of Object.entries(patch.notes)) {
    patch.notes[key] = { ...note, x, y: -note.height - 24 };
    x += note.width + 24;
  }
}

/** Places the nodes that have no place, under the others. A graph that has never been laid out shows its description. */
export function placeMissing(patch: Patch, description?: unknown): void {
  const missing = Object.keys(patch.nodes).filter((name) => !own(patch.places, name));
  if (missing.length === 0) return;
  const { x, y, height } = boundsOf([...boxesOf(patch).values()]);
  layOut(patch, missing, { x, y: height === 0 ? 0 : y + height + 40 });
  if (height > 0 || typeof description !== "string" || Object.keys(patch.notes).length > 0) return;
  const width = Math.max(420, Math.min(900, boundsOf([...boxesOf(patch).values()]).width));
  const noteHeight = 22 + 18 * Math.ceil((7.2 * description.length) / (width - 24));
  patch.notes.about = { text: description, x: 0, y: -noteHeight - 20, width, height: noteHeight };
}

/** `wanted`, or the first place under it where a card covers no other. */
export function freePlace(patch: Patch, wanted: Point, size: Size): Point {
  const boxes = [...boxesOf(patch).values(), ...Object.values(patch.notes)];
  for (let { y } = wanted; ;) {
    const hit = boxes.find(
      (box) =>
        box.x < wanted.x + size.width &&
        wanted.x < box.x + box.width &&
        box.y < y + size.height + 12 &&
        y < box.y + box.height + 12,
    );
    if (!hit) return { x: wanted.x, y };
    y = hit.y + hit.height + 24;
  }
}
