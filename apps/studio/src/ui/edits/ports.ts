// The ports that a node shows, and whether two of them can be joined.
import {
  acceptedTypes,
  describeTypes,
  own,
  portsOf,
  splitReference,
  typeFits,
  type NodeDescription,
  type ValueType,
} from "@subband/graph-runtime/graph";
import type { SubgraphPorts, Summary } from "../../protocol.js";
import { catalogue } from "../state/session.js";
import { bodyOf, type Patch } from "./patch.js";

export interface Port {
  name: string;
  types: readonly ValueType[];
}

export interface Ports {
  inputs: Port[];
  outputs: Port[];
}

/** One end of a wire. */
export interface End {
  node: string;
  port: string;
}

export type FilePorts = Record<string, SubgraphPorts>;

export function subgraphPorts({ nodes }: Patch, name: string, files: FilePorts = {}): SubgraphPorts | undefined {
  const node = own(nodes, name);
  if (node?.type !== "subgraph") return undefined;
  const body = bodyOf(node);
  return body
    ? { inlets: portsOf(body.nodes, "inlet"), outlets: portsOf(body.nodes, "outlet") }
    : (own(files, String(node.params?.graph)) ?? { inlets: [], outlets: [] });
}

function declaredInputs(definition: NodeDescription): string[] {
  return [
    ...Object.keys(definition.inputs),
    ...Object.keys(definition.params).filter((name) => definition.params[name].type === "design"),
  ];
}

/** Every node's ports: those it declares, and any other that a wire uses, so that a node of unknown type keeps its wires. */
export function portsByNode(patch: Patch, files?: FilePorts): Map<string, Ports> {
  const all = new Map<string, Ports>();
  for (const [name, node] of Object.entries(patch.nodes)) {
    const definition = catalogue.get(node.type);
    const inner = subgraphPorts(patch, name, files);
    const wired = Object.keys(node.inputs ?? {});
    const spare = definition?.moreInputs?.names.find((input) => !wired.includes(input));
    const further = [...wired, ...(spare && node.type !== "write" ? [spare] : [])].filter(
      (input) => !own(definition?.params, input),
    );
    const declared = inner?.inlets ?? (definition ? declaredInputs(definition) : []);
    const isInput = (input: string): boolean => !own(definition?.params, input);
    const inputs = new Set([
      ...declared.filter(isInput),
      ...further,
      ...declared,
      ...wired,
      ...(own(patch.places, name)?.ports ?? []),
    ]);
    const outputs =
      inner?.outlets.map((outlet): [string, ValueType] => [outlet, "any"]) ??
      Object.entries(definition?.outputs ?? {}).map(([output, { type }]): [string, ValueType] => [output, type]);
    all.set(name, {
      inputs: [...inputs].map((input) => ({
        name: input,
        types: (definition && !inner && acceptedTypes(definition, input)) || ["any"],
      })),
      outputs: node.type === "outlet" ? [] : outputs.map(([output, type]) => ({ name: output, types: [type] })),
    });
  }
  for (const reference of Object.values(patch.nodes).flatMap((node) => Object.values(node.inputs ?? {}))) {
    const [node, output] = splitReference(reference);
    const outputs = all.get(node)?.outputs;
    const name = output ?? outputs?.at(0)?.name ?? "out";
    if (outputs && !outputs.some((port) => port.name === name))
      outputs.push({ name, types: [outputs.at(0)?.types[0] === "transform" ? "signal" : "any"] });
  }
  return all;
}

export function endOf(ports: Map<string, Ports>, reference: string): End {
  const [node, output] = splitReference(reference);
  return { node, port: output ?? ports.get(node)?.outputs.at(0)?.name ?? "out" };
}

/** The shortest way to name an output. A subgraph's outlets are always named, since their order may change. */
export function referenceTo(patch: Patch, { node, port }: End): string {
  const outputs = catalogue.get(patch.nodes[node].type)?.outputs;
  return Object.keys(outputs ?? {}).at(0) === port ? node : `${node}.${port}`;
}

export const sourcesOf = (patch: Patch, name: string): string[] =>
  Object.values(own(patch.nodes, name)?.inputs ?? {}).map((reference) => splitReference(reference)[0]);

export function isUpstream(patch: Patch, name: string, of: string): boolean {
  const seen = new Set([of]);
  for (const node of seen) for (const source of sourcesOf(patch, node)) seen.add(source);
  return seen.has(name);
}

/** An output's type: as declared, or as its result turned out where the declaration leaves that open. */
export function typeAt(ports: Map<string, Ports>, { node, port }: End, result?: Summary): ValueType {
  const declared = ports.get(node)?.outputs.find(({ name }) => name === port)?.types[0] ?? "signal";
  return declared === "any" ? (result?.type ?? "any") : declared;
}

/** Why a wire that carries `type` cannot be made, if it cannot. */
export function wiringProblem(
  patch: Patch,
  ports: Map<string, Ports>,
  from: End,
  to: End,
  type: ValueType,
): string | undefined {
  const accepted = ports.get(to.node)?.inputs.find(({ name }) => name === to.port)?.types ?? ["any"];
  if (!typeFits(type, accepted))
    return `“${to.port}” takes ${describeTypes(accepted)}, but this wire carries ${describeTypes([type])}`;
  if (from.node === to.node) return "A node cannot feed itself";
  return isUpstream(patch, to.node, from.node)
    ? `That would make a loop: ${from.node} already depends on ${to.node}`
    : undefined;
}

/** The input of a node of this kind that a wire of `type` would best go to. */
export function inputFor(definition: NodeDescription, type: ValueType): string | undefined {
  const fitting = declaredInputs(definition).map((name) => ({ name, types: acceptedTypes(definition, name) ?? [] }));
  const isParam = (name: string): boolean => name in definition.params;
  return fitting.find(({ name, types }) => typeFits(type, types) && !(type === "signal" && isParam(name)))?.name;
}

export function outputFor(definition: NodeDescription, accepted: readonly ValueType[]): string | undefined {
  // A signal can serve as taps, but nobody who draws a wire from a filter's port is looking for one.
  const wanted =
    accepted.includes("fir") && accepted.includes("signal") ? accepted.filter((type) => type !== "signal") : accepted;
  return Object.keys(definition.outputs).find(
    (name) => definition.outputs[name].type !== "json" && typeFits(definition.outputs[name].type, wanted),
  );
}
