// A graph as something to run elsewhere.
import { own, splitReference, stringifyGraph, type Graph, type GraphNode } from "@subband/graph-runtime/graph";
import { catalogue } from "../state/session.js";

/** Quoted for a POSIX shell where it has to be. */
function quoted(word: string): string {
  return /^[\w./:=+,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function flagsOf({ params = {} }: GraphNode, omit?: string): string[] {
  return Object.entries(params).flatMap(([key, value]) => {
    if (key === omit || value === undefined) return [];
    return [
      `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`,
      typeof value === "string" ? value : JSON.stringify(value),
    ];
  });
}

/** The command for one node, where one command can do its work: a design, a generator, or a node on a file. */
function nodeCommand(nodes: Graph["nodes"], name: string): string[] | undefined {
  const node = own(nodes, name);
  const definition = node && catalogue.get(node.type);
  if (!node || !definition || node.bypass || ["read", "subgraph", "inlet", "outlet"].includes(node.type))
    return undefined;
  const wires = Object.entries(node.inputs ?? {});
  if (wires.length === 0 && definition.group === "designs") return ["design", node.type, ...flagsOf(node)];
  const source = wires.length === 1 && wires[0][0] === "in" ? own(nodes, splitReference(wires[0][1])[0]) : undefined;
  const isPlainRead = source?.type === "read" && flagsOf(source, "path").length === 0;
  if ((wires.length > 0 && !isPlainRead) || "path" in definition.params) return undefined;
  return ["apply", node.type, ...(source ? [String(source.params?.path)] : []), ...flagsOf(node), "-o", `${name}.npz`];
}

/** For the one selected node if possible, and else for the saved graph. Undefined if it would have to be saved first. */
export function commandFor(nodes: Graph["nodes"], selection: string[], savedPath?: string): string | undefined {
  const words =
    (selection.length === 1 ? nodeCommand(nodes, selection[0]) : undefined) ??
    (savedPath === undefined ? undefined : ["run", savedPath]);
  return words && ["subband", ...words].map(quoted).join(" ");
}

/** A program that runs the graph and prints what it ends in. It is valid TypeScript and valid JavaScript. */
export function scriptFor(graph: Graph, directory: string): string {
  const unplotted = Object.entries(graph.nodes).filter(
    ([, { type, params }]) => type !== "plot" || params?.path !== undefined,
  );
  const reportsPlots = Object.values(graph.nodes).some(({ type }) => type === "report");
  const nodes = reportsPlots ? graph.nodes : Object.fromEntries(unplotted);
  const literal = stringifyGraph({ format: graph.format, version: graph.version, nodes })
    .trimEnd()
    .replace(/"(?:[^"\\]|\\.)*"(:?)/g, (text, colon: string) =>
      colon && /^"[A-Za-z]\w*":$/.test(text) ? text.replaceAll('"', "") : text,
    )
    .replaceAll("\n", "\n  ");
  return `import { runGraph } from "subband";

const { outputs } = await runGraph(
  ${literal},
  // Paths start from this folder. To pass samples in place of a file, add inputs: { <node>: { re, sampleRate } }.
  { directory: ${JSON.stringify(directory)} },
);

console.dir(outputs, { depth: 3, maxArrayLength: 8 });
`;
}
