// What dragging does on the canvas.
import { own, splitReference } from "@subband/graph-runtime/graph";
import type { Connection, FinalConnectionState, Node } from "@xyflow/react";
import type { DragEvent } from "react";
import { add, addAfter, addBefore } from "../commands/adding.js";
import { receiveFiles } from "../commands/files.js";
import { viewPort } from "../commands/view-port.js";
import { CARD_WIDTH, moveTo } from "../edits/arrange.js";
import { keysOf, type Patch, type Point } from "../edits/patch.js";
import { endOf, isUpstream, type End } from "../edits/ports.js";
import { canFollow, connect, insertNode, splice } from "../edits/wires.js";
import { edit, useDocument } from "../state/document.js";
import { currentPorts, lookup, problemWiring, typeOn } from "../state/lookup.js";
import { attempt, notify } from "../state/workspace.js";
import { SPLICE_CLASS } from "./elements.js";

export const PALETTE_TYPE = "application/x-subband-node";

/** The node that is being dragged from the palette. A drag's data cannot be read until it is dropped. */
export const paletteDrag: { type?: string } = {};

export function pointOf(event: MouseEvent | TouchEvent | { clientX: number; clientY: number }): Point {
  const { clientX, clientY } = "changedTouches" in event ? event.changedTouches[0] : event;
  return { x: clientX, y: clientY };
}

export const onCanvas = (point: Point): Point => viewPort.flow?.screenToFlowPosition(point) ?? point;

export function endsOf({
  source,
  sourceHandle,
  target,
  targetHandle,
}: Pick<Connection, "source" | "target"> & Partial<Connection>): [End, End] {
  return [
    { node: source, port: sourceHandle ?? "" },
    { node: target, port: targetHandle ?? "" },
  ];
}

type Handle = NonNullable<FinalConnectionState["fromHandle"]>;

/** Why the wire that is being drawn cannot end at the port under the pointer, if it cannot. */
export function refusal(from: Handle | null, to: Handle | null): string | undefined {
  if (!from || !to || (from.nodeId === to.nodeId && from.id === to.id && from.type === to.type)) return undefined;
  if (from.type === to.type)
    return `Both are ${from.type === "source" ? "outputs" : "inputs"}; a wire goes from an output to an input`;
  const [source, target] = from.type === "source" ? [from, to] : [to, from];
  return problemWiring({ node: source.nodeId, port: source.id ?? "" }, { node: target.nodeId, port: target.id ?? "" });
}

export function endWire(event: MouseEvent | TouchEvent, { fromHandle, toHandle, isValid }: FinalConnectionState): void {
  if (isValid || !fromHandle) return;
  const problem = refusal(fromHandle, toHandle);
  if (problem) notify(problem, true);
  if (toHandle) return;
  const point = pointOf(event);
  const start = { node: fromHandle.nodeId, port: fromHandle.id ?? "" };
  const under = document.elementFromPoint(point.x, point.y);
  const card = under?.closest<HTMLElement>(".react-flow__node-card")?.dataset.id;
  if (card === undefined) {
    if (under?.closest(".react-flow__pane"))
      void attempt(() => (fromHandle.type === "source" ? addAfter : addBefore)(start, onCanvas(point)));
  } else if (fromHandle.type === "source" && card !== start.node) {
    // Dropped on a card: its first free input that fits.
    const free =
      currentPorts()
        .get(card)
        ?.inputs.filter(({ name }) => !own(useDocument.getState().patch.nodes[card].inputs, name)) ?? [];
    const port = free.find(({ name }) => !problemWiring(start, { node: card, port: name }))?.name;
    if (port !== undefined) edit((patch) => connect(patch, start, { node: card, port }, lookup));
    else
      notify(
        (free.length > 0 && problemWiring(start, { node: card, port: free[0].name })) || `${card} has no free input`,
        true,
      );
  }
}

interface Splice {
  element: Element;
  from: End;
  to: End;
}

/** The wire near a point of the screen that a node of `type` could be put into. */
function wireAt({ x, y }: Point, type: string, name?: string): Splice | undefined {
  const { patch } = useDocument.getState();
  for (const offset of [0, 14, -14, 28, -28]) {
    for (const hit of document.elementsFromPoint(x, y + offset)) {
      const element = hit.closest(".react-flow__edge");
      const [node, port = ""] = splitReference(element?.getAttribute("data-id") ?? "");
      const reference = own(own(patch.nodes, node)?.inputs, port);
      if (!element || reference === undefined) continue;
      const from = endOf(currentPorts(), reference);
      const involved = name !== undefined && isUpstream(patch, name, node);
      if (!involved && canFollow(type, typeOn(from))) return { element, from, to: { node, port } };
    }
  }
  return undefined;
}

function highlight(target?: Splice): void {
  for (const element of document.querySelectorAll(`.${SPLICE_CLASS}`)) element.classList.remove(SPLICE_CLASS);
  target?.element.classList.add(SPLICE_CLASS);
}

/** Only a single node with nothing at its main input is spliced in. */
export function spliceTarget(event: MouseEvent | TouchEvent, dragged: Node[]): Splice | undefined {
  const node = dragged.length === 1 ? own(useDocument.getState().patch.nodes, dragged[0].id) : undefined;
  const target = node && !own(node.inputs, "in") ? wireAt(pointOf(event), node.type, dragged[0].id) : undefined;
  highlight(target);
  return target;
}

/** Writes the positions and sizes on the canvas into the patch. */
export function settle(patch: Patch, nodes: Node[]): void {
  for (const { id, type, position, width = 0, height = 0 } of nodes) {
    if (type === "card" && own(patch.nodes, id)) moveTo(patch, id, position);
    for (const key of keysOf([id], "note")) {
      const box = {
        x: Math.round(position.x),
        y: Math.round(position.y),
        width: Math.round(width),
        height: Math.round(height),
      };
      if (JSON.stringify({ ...patch.notes[key], ...box }) !== JSON.stringify(patch.notes[key]))
        patch.notes[key] = { ...patch.notes[key], ...box };
    }
  }
}

export function dropNodes(event: MouseEvent | TouchEvent, dragged: Node[], all: Node[]): void {
  const target = spliceTarget(event, dragged);
  highlight();
  edit((patch) => {
    settle(patch, all);
    if (target) splice(patch, dragged[0].id, target.from, target.to, typeOn(target.from), lookup);
  });
}

export function dragOver(event: DragEvent): void {
  event.preventDefault();
  if (paletteDrag.type) highlight(wireAt(pointOf(event), paletteDrag.type));
}

/** A node from the palette, or files from the desktop. */
export function drop(event: DragEvent): void {
  event.preventDefault();
  highlight();
  const { x, y } = onCanvas(pointOf(event));
  const place = { x: x - CARD_WIDTH / 2, y: y - 50 };
  const type = event.dataTransfer.getData(PALETTE_TYPE);
  const files = [...event.dataTransfer.files];
  const target = type ? wireAt(pointOf(event), type) : undefined;
  if (target) {
    edit((patch) => {
      const name = insertNode(patch, type, place);
      splice(patch, name, target.from, target.to, typeOn(target.from), lookup);
      return [name];
    });
  } else if (type) add(type, place);
  else if (files.length > 0) void attempt(() => receiveFiles(files, place));
}
