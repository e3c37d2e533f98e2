// The clipboard holds a selection as a graph file's text, so it can be pasted into another window or a message.
import { malformation, parseGraph, stringifyGraph } from "@subband/graph-runtime/graph";
import { fragmentOf, paste } from "../edits/fragments.js";
import { edit, useDocument } from "../state/document.js";
import { revealSelection } from "./view-port.js";

export function copyText(): string {
  const { patch, selection } = useDocument.getState();
  return stringifyGraph(fragmentOf(patch, selection));
}

export function pasteText(text: string): void {
  if (!text.includes("subband-graph")) throw new Error("The clipboard holds no nodes.");
  const fragment = parseGraph(text);
  const problem = Object.entries(fragment.nodes)
    .map(([name, node]) => malformation(name, node))
    .find(Boolean);
  if (problem) throw new Error(`The clipboard's graph is malformed: ${problem}`);
  edit((patch) => paste(patch, fragment));
  revealSelection(useDocument.getState().selection);
}
