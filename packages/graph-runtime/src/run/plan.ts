// Everything that happens before any work: overrides, validation, files and cache keys.
import { readFile, realpath } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Signal } from "@subband/core";
import type { NodeDefinition } from "../definition/define-node.js";
import { loadCatalogue, type Catalogue, type Plugin } from "../definition/plugins.js";
import type { Value } from "../definition/ports.js";
import { GraphError, suggest, type Fault } from "../graph/faults.js";
import { fatalFault, isObject, parseGraph, type Graph } from "../graph/file.js";
import { coerceParam, namesFile, paramProblem } from "../graph/param-values.js";
import { flattenGraph, type GraphLoader } from "../graph/subgraphs.js";
import { checkGraph, type CheckedNode } from "../graph/validate.js";
import { own, splitReference } from "../graph/wiring.js";
import { product } from "../values/rows.js";
import { signalOf } from "../values/values.js";
import { fileFaults, readParameterFile, reasonOf, type FileUse } from "./files.js";
import type { RunOptions } from "./options.js";

export interface PlannedNode extends CheckedNode {
  definition: NodeDefinition & { plugin: Plugin };
  supplied?: { value: Value };
  /** What its relative paths start from. */
  directory: string;
  reads: FileUse[];
  writes: FileUse[];
}

export interface Plan {
  /** In an order in which they can run. */
  nodes: PlannedNode[];
  reads: FileUse[];
  /** By subgraph, the nodes that stand for its outputs. */
  outlets: Map<string, string[]>;
  /** Of the nodes that a partial run leaves out. */
  faults: Fault[];
}

export const DEFAULT_BLOCK_SIZE = 65536;
const MAX_BLOCK_SIZE = 2 ** 26;

export async function readGraphFile(path: string | URL): Promise<Graph> {
  try {
    return parseGraph(await readFile(path));
  } catch (error) {
    throw new GraphError([{ message: `cannot read ${String(path)}: ${reasonOf(error)}` }]);
  }
}

function applySettings(graph: Graph, settings: Record<string, unknown>, faults: Fault[]): Graph {
  const nodes = { ...graph.nodes };
  for (const [key, value] of Object.entries(settings)) {
    const [name, field] = splitReference(key);
    const node = own(nodes, name);
    if (field === undefined) faults.push({ message: `cannot set "${key}": write it as node.parameter` });
    else if (!isObject(node))
      faults.push({ message: `cannot set ${key}: there is no node "${name}"${suggest(name, Object.keys(nodes))}` });
    else {
      const inputs = Object.fromEntries(Object.entries(node.inputs ?? {}).filter(([input]) => input !== field));
      nodes[name] = { ...node, params: { ...node.params, [field]: value }, inputs };
    }
  }
  return { ...graph, nodes };
}

/** Samples in any form that the libraries take become a signal; other values pass as they are. */
function suppliedValue(given: unknown): Value {
  const isSamples = ArrayBuffer.isView(given) || (Array.isArray(given) && typeof given[0] === "number");
  if (!isSamples && !(isObject(given) && "re" in given)) return given as Value;
  const parts = (isSamples ? { re: given } : given) as Partial<Signal> & { re: ArrayLike<number> };
  const typed = (part: ArrayLike<number>): Signal["re"] =>
    part instanceof Float32Array || part instanceof Float64Array ? part : Float64Array.from(part);
  const { shape = [parts.re.length], channels = [{}], sampleRate = 1 } = parts;
  if (product(shape) !== parts.re.length || (parts.im ?? parts.re).length !== parts.re.length) {
    throw new RangeError(`its shape, ${shape.join(" x ")}, does not fit its ${parts.re.length} values`);
  }
  if (channels.length > 1 && (shape.length < 2 || shape[0] !== channels.length)) {
    throw new RangeError(`it names ${channels.length} channels, but its shape is ${shape.join(" x ")}`);
  }
  if (!(sampleRate > 0 && sampleRate < Infinity))
    throw new RangeError(`its sampleRate must be above 0, got ${sampleRate}`);
  return signalOf({ shape, re: typed(parts.re), im: parts.im && typed(parts.im) }, parts, { storedAs: parts.storedAs });
}

/** Makes paths absolute, and puts the content of a list's or design's file in place of its path. */
async function resolveFiles(node: PlannedNode, catalogue: Catalogue, { allowPath }: RunOptions): Promise<Fault[]> {
  const faults: Fault[] = [];
  const use = (path: string, access: "read" | "write", field?: string): void => {
    allowPath?.(path, access);
    (access === "write" ? node.writes : node.reads).push({ node: node.name, field, path });
  };
  for (const [field, value] of Object.entries(node.params)) {
    const spec = node.definition.params[field];
    if (typeof value !== "string" || value === "" || (spec.type !== "path" && !namesFile(spec, value))) continue;
    const path = value === "-" ? value : resolve(node.directory, value);
    try {
      use(path, spec.access ?? "read", field);
      node.params[field] = path;
      if (spec.type === "path") continue;
      node.params[field] = coerceParam(spec, await readParameterFile(path, spec, catalogue.plugins));
      const problem = paramProblem(field, spec, node.params[field]);
      if (problem) faults.push({ node: node.name, field, message: `${problem} in ${path}` });
    } catch (error) {
      faults.push({ node: node.name, field, message: `${field}: ${(error as Error).message}` });
    }
  }
  try {
    if (node.reads.length > 0) for (const path of node.definition.alsoReads?.(node.params) ?? []) use(path, "read");
  } catch (error) {
    faults.push({ node: node.name, message: (error as Error).message });
  }
  return faults;
}

async function loadSubgraph(given: string, directory: string): ReturnType<GraphLoader> {
  const path = resolve(directory, given);
  return { graph: await readGraphFile(path), path: await realpath(path), directory: dirname(path) };
}

/** Leaves out the nodes at fault and all that depends on them. */
function soundNodes(nodes: PlannedNode[], faults: Fault[]): PlannedNode[] {
  const faulty = new Set(faults.map((fault) => fault.node));
  const sound = new Map<string, PlannedNode>();
  for (const node of nodes) {
    const fed = Object.values(node.sources).every((source) => sound.has(source.node));
    if (fed && !faulty.has(node.name) && !(node.type === "inlet" && !node.supplied)) sound.set(node.name, node);
  }
  return [...sound.values()];
}

/** Throws a {@link GraphError} with every fault, unless the run is `partial` and each fault has its node. */
export async function planGraph(source: Graph | string | URL, options: RunOptions): Promise<Plan> {
  const path = source instanceof URL ? fileURLToPath(source) : typeof source === "string" ? source : undefined;
  const given = path === undefined ? (source as Graph) : await readGraphFile(path);
  const directory = resolve(options.directory ?? dirname(path ?? "."));
  const catalogue = await loadCatalogue(options.plugins ?? []);
  const fatal = fatalFault(given);
  if (fatal) throw new GraphError([fatal]);

  const faults: Fault[] = [];
  const { inputs = {}, keep, only = [], blockSize = DEFAULT_BLOCK_SIZE, allowPath } = options;
  if (!Number.isInteger(blockSize) || blockSize < 1 || blockSize > MAX_BLOCK_SIZE) {
    faults.push({ message: `the block size must be an integer from 1 to ${MAX_BLOCK_SIZE}, got ${blockSize}` });
  }
  const flat = await flattenGraph(given, directory, (file, folder) => {
    allowPath?.(resolve(folder, file), "read");
    return loadSubgraph(file, folder);
  });
  faults.push(...flat.faults);
  const graph = applySettings({ ...given, nodes: flat.nodes }, options.set ?? {}, faults);
  for (const name of [...Object.keys(inputs), ...(keep === "all" ? [] : (keep ?? [])), ...only]) {
    if (flat.directories.has(name)) continue;
    faults.push({ message: `there is no node "${name}"${suggest(name, Object.keys(graph.nodes))}` });
  }
  const checked = checkGraph(graph, catalogue.nodes, Object.keys(inputs));
  faults.push(...checked.faults);

  const nodes: PlannedNode[] = [];
  for (const node of checked.nodes) {
    const definition = catalogue.nodes.get(node.type);
    if (!definition) continue;
    const folder = flat.directories.get(node.name) ?? directory;
    const planned: PlannedNode = { ...node, definition, directory: folder, reads: [], writes: [] };
    try {
      if (Object.hasOwn(inputs, node.name)) planned.supplied = { value: suppliedValue(inputs[node.name]) };
    } catch (error) {
      faults.push({ node: node.name, message: `the value given in inputs is wrong: ${(error as Error).message}` });
    }
    faults.push(...(await resolveFiles(planned, catalogue, options)));
    nodes.push(planned);
  }
  const graphFiles = [...flat.files, ...(path === undefined ? [] : [resolve(path)])];
  const reads = [
    ...nodes.flatMap((node) => node.reads),
    ...graphFiles.map((file) => ({ node: "the graph", path: file })),
  ];
  const writes = nodes.flatMap((node) => node.writes);
  faults.push(...fileFaults(reads, writes));
  if (faults.some((fault) => !options.partial || fault.node === undefined)) throw new GraphError(faults);
  return { nodes: options.partial ? soundNodes(nodes, faults) : nodes, reads, outlets: flat.outlets, faults };
}

export function writesFiles({ definition, writes, sources }: PlannedNode): boolean {
  return writes.length > 0 || Object.keys(sources).some((name) => own(definition.params, name)?.access === "write");
}
