// The graph that runs for each file, with the designs that all files share already made.
import { runGraph, type Graph, type GraphNode, type RunOptions, type Value } from "@subband/graph-runtime";
import { GRAPH_FORMAT, GRAPH_VERSION, typeOf } from "@subband/graph-runtime/graph";
import type { PlannedNode } from "@subband/graph-runtime/internal";
import type { Recipe } from "../jobs/job.js";
import { measuresOf, type SplitGraph } from "./split-graph.js";

type Source = PlannedNode["sources"][string];

const DESIGN_TYPES = ["fir", "iir", "bank", "trees"];

/** A node's name has no dot. */
const inletFor = ({ node, output }: Source): string => (output === "out" ? node : `${node}:${output}`);

/** `ends` and all that they need, as a graph. An inlet takes the place of each wire that `isGiven`. */
export function graphFor({ nodes }: SplitGraph, ends: string[], isGiven?: (source: Source) => boolean): Graph {
  const kept: Record<string, GraphNode> = {};
  const needed = new Set(ends);
  for (const { name, type, params, sources, bypass } of [...nodes.values()].reverse()) {
    if (!needed.has(name)) continue;
    const inputs = Object.entries(sources).map(([input, source]): [string, string] => {
      if (isGiven?.(source)) {
        kept[inletFor(source)] ??= { type: "inlet" };
        return [input, inletFor(source)];
      }
      needed.add(source.node);
      return [input, `${source.node}.${source.array ?? source.output}`];
    });
    kept[name] = { type, params, inputs: Object.fromEntries(inputs), bypass };
  }
  return { format: GRAPH_FORMAT, version: GRAPH_VERSION, nodes: Object.fromEntries(Object.entries(kept).reverse()) };
}

/** The wires that carry the same design or number for every file. Signals may be large, so they are not among them. */
function sharedWires(split: SplitGraph): Source[] {
  const wires: Source[] = [];
  graphFor(split, split.ends, (source) => {
    const isDesign = split.nodes.get(source.node)?.definition.group === "designs" && source.type === "any";
    const isSmall = source.array === undefined && (isDesign || [...DESIGN_TYPES, "number"].includes(source.type));
    const isShared = isSmall && !split.perFile.has(source.node);
    if (isShared) wires.push(source);
    return isShared;
  });
  return wires;
}

/** Runs the shared part of the graph, with its writers' paths in `options.set`. */
export async function makeRecipe(
  split: SplitGraph,
  options: RunOptions,
  onWarning?: (message: string) => void,
): Promise<Recipe> {
  const wires = sharedWires(split);
  const ends = [...wires, ...split.sharedWriters].map(({ node }) => node);
  const made = new Map<string, Record<string, Value>>();
  await runGraph(graphFor(split, ends), {
    ...options,
    keep: [],
    only: ends,
    onProgress({ node, report, outputs }) {
      if (!outputs) return;
      if (ends.includes(node)) made.set(node, outputs);
      for (const warning of report.warnings) onWarning?.(`${node}: ${warning}`);
    },
  });

  const inputs: Record<string, unknown> = {};
  const given = new Set<Source>();
  for (const source of wires) {
    const value = made.get(source.node)?.[source.output];
    if (!Number.isFinite(value) && !DESIGN_TYPES.includes(typeOf(value))) continue;
    inputs[inletFor(source)] = value;
    given.add(source);
  }
  const measures = split.ends.flatMap((name) =>
    measuresOf(split.nodes.get(name) as PlannedNode).map((output): [string, string] => [name, output]),
  );
  const graph = graphFor(split, split.ends, (source) => given.has(source));
  return { graph, inputs, ends: split.ends, measures, blockSize: options.blockSize };
}
