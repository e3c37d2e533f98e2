// The graph file, *.subband.json.
import { GraphError, quote, suggest, type Fault } from "./faults.js";

export const GRAPH_FORMAT = "subband-graph";
export const GRAPH_VERSION = 1;
export const MAX_NODES = 10_000;

export interface GraphNode {
  type: string;
  params?: Record<string, unknown>;
  /** Input or parameter name to `node.output`, or `node` for its main output. */
  inputs?: Record<string, string>;
  /** Passes its first input on unchanged. */
  bypass?: boolean;
}

export interface Graph {
  $schema?: string;
  format: typeof GRAPH_FORMAT;
  version: number;
  nodes: Record<string, GraphNode>;
  /** Positions, notes and groups. It never affects a result. */
  layout?: Record<string, unknown>;
}

const GRAPH_FIELDS = ["$schema", "format", "version", "nodes", "layout"];
const NODE_FIELDS = ["type", "params", "inputs", "bypass"];

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Faults after which nothing else can be checked. */
export function fatalFault(graph: unknown): Fault | undefined {
  const fault = (message: string): Fault => ({ message });
  if (!isObject(graph) || graph.format !== GRAPH_FORMAT)
    return fault(`not a graph: "format" must be "${GRAPH_FORMAT}"`);
  const { version, nodes } = graph;
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1) {
    return fault(`"version" must be ${GRAPH_VERSION}, got ${quote(version)}`);
  }
  if (version > GRAPH_VERSION) {
    return fault(
      `the graph has format version ${version}, newer than version ${GRAPH_VERSION}, which this Subband reads; upgrade Subband`,
    );
  }
  if (!isObject(nodes)) return fault(`"nodes" must be an object of named nodes, got ${quote(nodes)}`);
  const count = Object.keys(nodes).length;
  return count > MAX_NODES ? fault(`the graph has ${count} nodes; the limit is ${MAX_NODES}`) : undefined;
}

/** Why `node` cannot be read as a {@link GraphNode}, if it cannot. */
export function malformation(name: string, node: unknown): string | undefined {
  if (name === "" || name.includes(".") || name === "__proto__")
    return `${quote(name)} cannot name a node: a name is not empty and has no dot`;
  if (!isObject(node) || typeof node.type !== "string") return 'a node must be an object with a "type"';
  if (node.params !== undefined && !isObject(node.params))
    return `"params" must be an object, got ${quote(node.params)}`;
  if (node.bypass !== undefined && typeof node.bypass !== "boolean") return `"bypass" must be true or false`;
  const { inputs = {} } = node;
  const wired = isObject(inputs) && Object.values(inputs).every((source) => typeof source === "string");
  return wired ? undefined : `"inputs" must map each input to "node" or "node.output", got ${quote(inputs)}`;
}

export function unknownFields(object: object, node?: string): Fault[] {
  const known = node === undefined ? GRAPH_FIELDS : NODE_FIELDS;
  return Object.keys(object)
    .filter((field) => !known.includes(field))
    .map((field) => ({ node, message: `unknown field "${field}"${suggest(field, known)}` }));
}

/** JSON.parse keeps the last of two equal keys, which would silently drop a pasted node. */
function repeatedKey(json: string): { key: string; offset: number } | undefined {
  const scopes: Set<string>[] = [];
  for (const match of json.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    if (match[0] === "{") scopes.push(new Set());
    else if (match[0] === "}") scopes.pop();
    else if (match[2]) {
      if (scopes[scopes.length - 1].has(match[1])) return { key: match[1], offset: match.index };
      scopes[scopes.length - 1].add(match[1]);
    }
  }
  return undefined;
}

function decode(bytes: Uint8Array): string {
  // JSON starts with an ASCII character, so UTF-16 shows by its byte-order mark or by a zero byte.
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new SyntaxError("the text is neither UTF-8 nor UTF-16; save it as UTF-8");
  }
}

/** Parses JSON as editors save it. A SyntaxError gives the line where it can. */
export function parseJson(content: string | Uint8Array): unknown {
  const text = typeof content === "string" ? content.replace(/^\uFEFF/, "") : decode(content);
  const lineAt = (offset: number): number => text.slice(0, offset).split(/\r\n?|\n/).length;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const message = (error as Error).message
      .replace(/ in JSON at position (\d+).*/, (_, offset: string) => ` on line ${lineAt(Number(offset))}`)
      .replace(/ is not valid JSON$/, "")
      .replace(/\s+/g, " ");
    throw new SyntaxError(`not valid JSON: ${message}`, { cause: error });
  }
  const repeated = repeatedKey(text);
  if (repeated) throw new SyntaxError(`${repeated.key} appears twice, again on line ${lineAt(repeated.offset)}`);
  return value;
}

/** Reads a graph file's content. Only its structure is checked: nodes of unknown type pass unharmed. */
export function parseGraph(content: string | Uint8Array): Graph {
  let graph: unknown;
  try {
    graph = parseJson(content);
  } catch (error) {
    throw new GraphError([{ message: (error as Error).message }]);
  }
  const fatal = fatalFault(graph);
  if (fatal) throw new GraphError([fatal]);
  return graph as Graph;
}

const WIDTH = 120;

function print(value: unknown, indent: string, room: number, expand: number): string {
  const inner = `${indent}  `;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const entries: [label: string, item: unknown][] = Array.isArray(value)
    ? value.map((item: unknown) => ["", item])
    : Object.entries(value).map(([key, item]) => [`${JSON.stringify(key)}: `, item]);
  const [open, close, pad] = Array.isArray(value) ? ["[", "]", ""] : ["{", "}", " "];
  if (entries.length === 0) return open + close;
  const items = entries.map(
    ([label, item]) => label + print(item, inner, WIDTH - inner.length - label.length, expand - 1),
  );
  const line = open + pad + items.join(", ") + pad + close;
  if (expand <= 0 && line.length < room && !line.includes("\n")) return line;
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}

/** A graph as text that diffs well: fixed field order, nodes in their own order, and a line to a node where it fits. */
export function stringifyGraph(graph: Graph): string {
  const unlessEmpty = (part?: object): object | undefined => (part && Object.keys(part).length > 0 ? part : undefined);
  const nodes = Object.entries(graph.nodes).map(
    ([name, { type, params, inputs, bypass, ...rest }]): [string, object] => [
      name,
      { type, params: unlessEmpty(params), inputs: unlessEmpty(inputs), bypass: bypass === true || undefined, ...rest },
    ],
  );
  const { $schema, format, version, layout, ...rest } = graph;
  const ordered = { $schema, format, version, ...rest, nodes: Object.fromEntries(nodes), layout };
  const listed = (_key: string, value: unknown): unknown =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  return `${print(JSON.parse(JSON.stringify(ordered, listed)), "", 0, 2)}\n`;
}
