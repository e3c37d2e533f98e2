// The ways in which a node comes onto the canvas.
import { describeTypes, own, type NodeDescription } from "@subband/graph-runtime/graph";
import { Picker, type Choice } from "../dialogs/picker.js";
import { boxesOf, cardSize, COLUMN_GAP, freePlace } from "../edits/arrange.js";
import { addNode } from "../edits/nodes.js";
import type { Point } from "../edits/patch.js";
import { outputFor, type End } from "../edits/ports.js";
import { canFollow, connect, insertAfter, insertNode } from "../edits/wires.js";
import { edit, useDocument } from "../state/document.js";
import { currentPorts, lookup, typeOn } from "../state/lookup.js";
import { catalogue, fileNameOf } from "../state/session.js";
import { ask, useWorkspace } from "../state/workspace.js";
import { middleOfView, revealSelection } from "./view-port.js";

export const nodeChoice = ({ id, doc, group }: NodeDescription): Choice<string> => ({
  value: id,
  label: id,
  detail: doc,
  hint: group,
});

/** Offered first, since most patches need them. */
export const COMMON = [
  "read",
  "filter",
  "plot",
  "resample",
  "spectrum",
  "dwt",
  "denoise",
  "write",
  "export",
  "window-fir",
  "butterworth",
  "equiripple",
];

function pickNode(title: string, fits: (node: NodeDescription) => boolean): Promise<string | undefined> {
  const rank = ({ id }: NodeDescription): number => (COMMON.includes(id) ? COMMON.indexOf(id) : COMMON.length);
  const nodes = [...catalogue.values()].filter(fits).sort((a, b) => rank(a) - rank(b));
  return ask((answer) => <Picker title={title} choices={nodes.map(nodeChoice)} answer={answer} />);
}

function finish(): void {
  useWorkspace.setState({ showsStart: false });
  revealSelection(useDocument.getState().selection);
}

/** Without a place, it follows the selected node if it can, wired to it. */
export function add(id: string, place?: Point): void {
  const { selection } = useDocument.getState();
  const port = selection.length === 1 && !place ? currentPorts().get(selection[0])?.outputs.at(0)?.name : undefined;
  const from = port === undefined ? undefined : { node: selection[0], port };
  edit((patch) => {
    const box = from && boxesOf(patch).get(from.node);
    if (!from || !box || !canFollow(id, typeOn(from)))
      return [insertNode(patch, id, place ?? freePlace(patch, middleOfView(), cardSize(id)))];
    return [
      insertAfter(
        patch,
        from,
        typeOn(from),
        id,
        freePlace(patch, { x: box.x + box.width + COLUMN_GAP, y: box.y }, cardSize(id)),
        lookup,
      ),
    ];
  });
  finish();
}

export async function addPicked(place?: Point): Promise<void> {
  const id = await pickNode("Add a node", () => true);
  if (id !== undefined) add(id, place);
}

/** For a wire from an output that was dropped on empty canvas. */
export async function addAfter(from: End, place: Point): Promise<void> {
  const type = typeOn(from);
  const id = await pickNode(`Add a node that takes ${describeTypes([type])}`, (node) => canFollow(node.id, type));
  if (id === undefined) return;
  edit((patch) => [insertAfter(patch, from, type, id, { x: place.x, y: place.y - 50 }, lookup)]);
  finish();
}

/** For a wire from an input. */
export async function addBefore(to: End, place: Point): Promise<void> {
  const types = currentPorts()
    .get(to.node)
    ?.inputs.find(({ name }) => name === to.port)?.types ?? ["any"];
  const id = await pickNode(`Add a node that feeds “${to.port}”`, (node) => outputFor(node, types) !== undefined);
  const port = id === undefined ? undefined : outputFor(catalogue.get(id) as NodeDescription, types);
  if (id === undefined || port === undefined) return;
  edit((patch) => {
    const node = insertNode(patch, id, { x: place.x - cardSize(id).width, y: place.y - 50 });
    connect(patch, { node, port }, to, lookup);
    return [node];
  });
  finish();
}

/** A `read` node for each path, named after its file. */
export function addReaders(paths: string[], place = middleOfView()): void {
  edit((patch) =>
    paths.map((path) =>
      addNode(
        patch,
        "read",
        freePlace(patch, place, cardSize("read")),
        { path },
        fileNameOf(path)
          .replace(/\.[^.]*$/, "")
          .slice(0, 24),
      ),
    ),
  );
  finish();
}

/** Whether the node writes files when the exporters are run. */
export function isExporter(name: string): boolean {
  const node = own(useDocument.getState().patch.nodes, name);
  const specs = Object.entries(catalogue.get(node?.type ?? "")?.params ?? {});
  return specs.some(
    ([key, spec]) => spec.access === "write" && (own(node?.params, key) ?? own(node?.inputs, key)) !== undefined,
  );
}
