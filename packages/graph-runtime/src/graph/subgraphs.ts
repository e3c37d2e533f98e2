// Flattens subgraphs before validation. Node `inner` of subgraph `outer` becomes `outer/inner`.
import { quote, suggest, type Fault } from "./faults.js";
import { isObject, malformation, MAX_NODES, type Graph, type GraphNode } from "./file.js";
import { own, splitReference } from "./wiring.js";

const MAX_SUBGRAPH_DEPTH = 32;

type Nodes = Record<string, GraphNode>;

/** Reads a subgraph's file. `path` comes back absolute, and `directory` is its folder. */
export type GraphLoader = (
  path: string,
  directory: string,
) => Promise<{ graph: Graph; path: string; directory: string }>;

export interface FlatGraph {
  nodes: Nodes;
  /** What each node's relative paths start from. */
  directories: Map<string, string>;
  /** The nodes that stand for a subgraph's outputs. */
  outlets: Map<string, string[]>;
  files: string[];
  faults: Fault[];
}

/** A subgraph's ports, in the order of its nodes. */
export function portsOf(nodes: Nodes, type: "inlet" | "outlet"): string[] {
  return Object.keys(nodes).filter((name) => isObject(nodes[name]) && nodes[name].type === type);
}

export async function flattenGraph(graph: Graph, directory: string, load: GraphLoader): Promise<FlatGraph> {
  const flat: FlatGraph = { nodes: {}, directories: new Map(), outlets: new Map(), files: [], faults: [] };
  const refuse = (node: string, message: string, field?: string): void =>
    void flat.faults.push({ node, field, message });

  async function open(
    name: string,
    node: GraphNode,
    folder: string,
    within: string[],
  ): Promise<{ nodes: Nodes; folder: string; within: string[] }> {
    const given = node.params?.graph;
    if (within.length >= MAX_SUBGRAPH_DEPTH)
      throw new Error(`subgraphs are nested more than ${MAX_SUBGRAPH_DEPTH} deep`);
    if (isObject(given) && isObject(given.nodes))
      return { nodes: given.nodes as Nodes, folder, within: [...within, name] };
    if (typeof given !== "string")
      throw new Error(`graph must be { "nodes": ... } or a file's path, got ${quote(given)}`);
    const file = await load(given, folder);
    if (within.includes(file.path)) throw new Error(`the subgraph ${file.path} includes itself`);
    flat.files.push(file.path);
    return { nodes: file.graph.nodes, folder: file.directory, within: [...within, file.path] };
  }

  async function add(
    nodes: Nodes,
    prefix: string,
    folder: string,
    within: string[],
    feeds?: Record<string, string>,
  ): Promise<void> {
    const inner = new Map<string, Awaited<ReturnType<typeof open>>>();
    for (const [name, node] of Object.entries(nodes)) {
      if (malformation(name, node) || node.type !== "subgraph" || node.bypass) continue;
      try {
        inner.set(name, await open(prefix + name, node, folder, within));
      } catch (error) {
        refuse(prefix + name, (error as Error).message, "graph");
      }
    }
    const resolve = (user: string, input: string, reference: string): string => {
      const [name, output] = splitReference(reference);
      const origin = own(nodes, name);
      if (!isObject(origin) || origin.type !== "subgraph") return prefix + reference;
      const content = inner.get(name);
      if (!content) return prefix + name;
      const outlets = portsOf(content.nodes, "outlet");
      const port = output ?? outlets.at(0);
      if (port !== undefined && outlets.includes(port)) return `${prefix}${name}/${port}`;
      refuse(
        user,
        `input "${input}" names ${reference}, but that subgraph has no such outlet${suggest(port ?? "", outlets)}`,
        input,
      );
      return prefix + name;
    };

    for (const [name, node] of Object.entries(nodes)) {
      const full = prefix + name;
      if (flat.directories.size >= MAX_NODES)
        throw new RangeError(`with its subgraphs the graph has more than ${MAX_NODES} nodes`);
      if (flat.directories.has(full)) refuse(full, "a node and a subgraph's node both have this name");
      flat.directories.set(full, folder);
      const malformed = malformation(name, node);
      if (malformed) {
        refuse(full, malformed);
        continue;
      }
      const inputs = Object.fromEntries(
        Object.entries(node.inputs ?? {}).map(([input, from]) => [input, resolve(full, input, from)]),
      );
      const content = inner.get(name);
      if (content) {
        const inlets = portsOf(content.nodes, "inlet");
        for (const input of Object.keys(inputs))
          if (!inlets.includes(input))
            refuse(full, `the subgraph has no inlet "${input}"${suggest(input, inlets)}`, input);
        for (const input of inlets) if (!own(inputs, input)) refuse(full, `input "${input}" is not connected`, input);
        flat.outlets.set(
          full,
          portsOf(content.nodes, "outlet").map((port) => `${full}/${port}`),
        );
        await add(content.nodes, `${full}/`, content.folder, content.within, inputs);
      } else if (node.type === "subgraph" || (node.type === "inlet" && feeds)) {
        // A bypassed subgraph and a fed inlet pass a wire on. Without one, the fault has been reported above.
        const source = node.type === "inlet" ? own(feeds, name) : node.bypass ? Object.values(inputs).at(0) : undefined;
        flat.nodes[full] =
          source === undefined ? { type: "inlet" } : { type: "outlet", bypass: true, inputs: { in: source } };
      } else {
        flat.nodes[full] = { ...node, inputs, ...(node.type === "outlet" && { bypass: true }) };
      }
    }
  }

  try {
    await add(graph.nodes, "", directory, []);
  } catch (error) {
    return { ...flat, nodes: {}, faults: [{ message: (error as Error).message }] };
  }
  return flat;
}
