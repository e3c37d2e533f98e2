// Divides a graph into the part that depends on each file and the part that all files share.
import { GraphError, readGraphFile, type Graph, type RunOptions } from "@subband/graph-runtime";
import { isObject, own, suggest } from "@subband/graph-runtime/graph";
import { planGraph, type Plan, type PlannedNode } from "@subband/graph-runtime/internal";

/** A parameter that names a file to write. */
export interface Writer {
  node: string;
  field: string;
  /** As the graph has it. */
  path: string;
}

export interface SplitGraph {
  /** With subgraphs flattened, and the content of lists' and designs' files in place. */
  nodes: Map<string, PlannedNode>;
  input: PlannedNode;
  /** The input node and all that lies downstream of it. */
  perFile: Set<string>;
  /** Those of them that write or measure. */
  ends: string[];
  writers: Writer[];
  sharedWriters: Writer[];
  /** Every file that the graph reads, but for the input. */
  reads: Plan["reads"];
}

function refuse(message: string, node?: string): never {
  throw new GraphError([{ node, message }]);
}

function chooseInput({ nodes }: Graph, given: string | undefined): string {
  const all = isObject(nodes) ? nodes : {};
  const readers = Object.keys(all).filter((name) => isObject(all[name]) && all[name].type === "read");
  if (given !== undefined) {
    if (own(all, given) ?? given.includes("/")) return given;
    refuse(`there is no node "${given}" to take the files${suggest(given, readers)}`);
  }
  if (readers.length === 0) refuse("the graph has no read node to take the files");
  if (readers.length > 1) refuse(`the graph has several read nodes (${readers.join(", ")}); choose one with --input`);
  return readers[0];
}

function writersOf({ name, definition, sources, writes }: PlannedNode): Writer[] {
  const wired = Object.keys(sources).find((field) => own(definition.params, field)?.access === "write");
  if (wired !== undefined) refuse(`a batch names its outputs itself, so ${wired} must be typed, not wired`, name);
  return writes.map(({ field = "path", path }) => {
    if (path === "-") refuse("a batch cannot write to standard output; give a file name, for its extension", name);
    return { node: name, field, path };
  });
}

/** The outputs of a node that go into the summary. */
export function measuresOf({ definition: { outputs }, bypass }: PlannedNode): string[] {
  return bypass ? [] : Object.keys(outputs).filter((name) => ["number", "json"].includes(outputs[name].type));
}

/** Throws a `GraphError` with every fault. `placeholder` stands for the file while the graph is checked. */
export async function splitGraph(
  source: Graph | string,
  inputName: string | undefined,
  placeholder: string,
  options: RunOptions,
): Promise<SplitGraph> {
  const name = chooseInput(typeof source === "string" ? await readGraphFile(source) : source, inputName);
  const plan = await planGraph(source, { ...options, set: { ...options.set, [`${name}.path`]: placeholder } });
  const nodes = new Map(plan.nodes.map((node) => [node.name, node]));
  const input = nodes.get(name);
  if (!input?.reads.some(({ field }) => field === "path")) refuse("it reads no file, so it cannot take them", name);

  const perFile = new Set([name]);
  for (const node of plan.nodes)
    if (Object.values(node.sources).some((from) => perFile.has(from.node))) perFile.add(node.name);
  const ends = plan.nodes
    .filter((node) => perFile.has(node.name) && node.writes.length + measuresOf(node).length > 0)
    .map((node) => node.name);
  const writers = plan.nodes.flatMap(writersOf);
  if (ends.length === 0)
    refuse(`nothing that follows "${name}" writes a file or measures a number; add a write or statistics node`);
  return {
    nodes,
    input,
    perFile,
    ends,
    writers: writers.filter(({ node }) => perFile.has(node)),
    sharedWriters: writers.filter(({ node }) => !perFile.has(node)),
    reads: plan.reads.filter(({ node }) => node !== name),
  };
}
