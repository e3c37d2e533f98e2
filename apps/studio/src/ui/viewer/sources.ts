// What the viewer and the previews show for a node.
import { own, splitReference, type GraphNode } from "@subband/graph-runtime/graph";
import { VIEWS, type PlotRequest, type Range } from "@subband/nodes/draw";
import { useShallow } from "zustand/react/shallow";
import type { Summary } from "../../protocol.js";
import { useDocument } from "../state/document.js";
import { lookup } from "../state/lookup.js";
import { useRuns } from "../state/runs.js";
import { catalogue } from "../state/session.js";

export interface Source {
  label: string;
  summary: Summary;
}

/** A node's own result; for a plot or an exporter, what goes into it. */
export function referencesShownFor(name: string, { type, inputs = {} }: GraphNode): string[] {
  const definition = catalogue.get(type);
  if (type !== "plot" && definition?.group !== "exporters") return [name];
  const wired = Object.keys(inputs).filter((input) => !own(definition?.params, input));
  return wired.sort((a, b) => a.length - b.length || a.localeCompare(b)).map((input) => inputs[input]);
}

/** Those of the references that have a result. */
export function useSources(references: string[]): Source[] {
  // The same reference means another node in another subgraph.
  useDocument((state) => state.scope);
  const summaries = useRuns(useShallow((runs) => references.map((reference) => lookup(reference, runs))));
  return summaries.flatMap((summary, i) => {
    const [node, output] = splitReference(references[i]);
    return summary ? [{ label: output === "out" ? node : references[i], summary }] : [];
  });
}

export function plotSettings({ params = {} }: GraphNode): Pick<PlotRequest, "view" | "title" | "x" | "logFrequency"> {
  const { view, title, range, logFrequency } = params;
  return {
    view: VIEWS.find((known) => known === view),
    title: typeof title === "string" ? title : undefined,
    x: Array.isArray(range) && range[0] < range[1] ? (range as Range) : undefined,
    logFrequency: logFrequency === true,
  };
}
