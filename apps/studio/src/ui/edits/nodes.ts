// Edits of nodes and their parameters.
import { own, splitReference, type GraphNode } from "@subband/graph-runtime/graph";
import { catalogue } from "../state/session.js";
import { moveTo } from "./arrange.js";
import { freeName, keysOf, without, type Patch, type Point } from "./patch.js";

/** Parameters start at their examples, so that the node works at once. Returns its name. */
export function addNode(
  patch: Patch,
  type: string,
  place: Point,
  params: Record<string, unknown> = {},
  wanted = type,
): string {
  const name = freeName(wanted, patch.nodes);
  const specs = Object.entries(catalogue.get(type)?.params ?? {});
  const examples = specs.filter(([, spec]) => spec.example !== undefined && spec.access !== "read");
  patch.nodes[name] = {
    type,
    params: { ...Object.fromEntries(examples.map(([key, spec]) => [key, spec.example])), ...params },
  };
  moveTo(patch, name, place);
  return name;
}

/** Undefined takes the parameter back to its default. */
export function setParam(patch: Patch, name: string, key: string, value: unknown): void {
  const node = patch.nodes[name];
  if (JSON.stringify(own(node.params, key)) === JSON.stringify(value)) return;
  patch.nodes[name] = {
    ...node,
    params: value === undefined ? without(node.params, key) : { ...node.params, [key]: value },
  };
}

/** Undefined removes the wire. */
export function setWire(patch: Patch, name: string, input: string, reference: string | undefined): void {
  const node = patch.nodes[name];
  if (own(node.inputs, input) === reference) return;
  patch.nodes[name] = {
    ...node,
    inputs: reference === undefined ? without(node.inputs, input) : { ...node.inputs, [input]: reference },
  };
}

/** A copy of `node` whose wires come from where `redirect` says; undefined drops a wire. */
export function rewired(
  node: GraphNode,
  redirect: (source: string, output: string | undefined, input: string) => string | undefined,
): GraphNode {
  const before = Object.entries(node.inputs ?? {});
  const after = before.flatMap(([input, reference]) => {
    const [source, output] = splitReference(reference);
    const target = redirect(source, output, input);
    return target === undefined ? [] : [[input, target] as const];
  });
  return JSON.stringify(before) === JSON.stringify(after) ? node : { ...node, inputs: Object.fromEntries(after) };
}

export const joinReference = (node: string, output?: string): string =>
  output === undefined ? node : `${node}.${output}`;

/** Removes nodes, notes and groups by their ids, and wires as "node.input". A group's nodes stay. */
export function remove(patch: Patch, ids: string[], wires: string[] = []): void {
  for (const [name, input = ""] of wires.map(splitReference)) setWire(patch, name, input, undefined);
  const kept = Object.entries(without(patch.nodes, ...ids));
  patch.nodes = Object.fromEntries(
    kept.map(([name, node]) => [
      name,
      rewired(node, (source, output) => (ids.includes(source) ? undefined : joinReference(source, output))),
    ]),
  );
  patch.places = without(patch.places, ...ids);
  patch.notes = without(patch.notes, ...keysOf(ids, "note"));
  const groups = Object.entries(without(patch.groups, ...keysOf(ids, "group")));
  const shrunk = groups.map(
    ([key, group]) =>
      [
        key,
        group.nodes.some((name) => ids.includes(name))
          ? { ...group, nodes: group.nodes.filter((name) => !ids.includes(name)) }
          : group,
      ] as const,
  );
  patch.groups = Object.fromEntries(shrunk.filter(([, group]) => group.nodes.length > 0));
}

export function nameProblem(patch: Patch, name: string): string | undefined {
  if (name.trim() === "" || /[./]/.test(name) || name === "__proto__")
    return "A name is not empty, and has no dot or slash";
  return own(patch.nodes, name) ? `There is a node named ${name} already` : undefined;
}

export function rename(patch: Patch, from: string, to: string): void {
  const renamed = (name: string): string => (name === from ? to : name);
  const nodes = Object.entries(patch.nodes).map(
    ([name, node]) =>
      [renamed(name), rewired(node, (source, output) => joinReference(renamed(source), output))] as const,
  );
  patch.nodes = Object.fromEntries(nodes);
  patch.places = Object.fromEntries(Object.entries(patch.places).map(([name, place]) => [renamed(name), place]));
  for (const [key, group] of Object.entries(patch.groups))
    if (group.nodes.includes(from)) patch.groups[key] = { ...group, nodes: group.nodes.map(renamed) };
}

export function toggleBypass(patch: Patch, names: string[]): void {
  const able = names.filter(
    (name) => Object.keys(own(patch.nodes, name)?.inputs ?? {}).length > 0 || own(patch.nodes, name)?.bypass,
  );
  const bypass = able.some((name) => !patch.nodes[name].bypass);
  for (const name of able) patch.nodes[name] = { ...patch.nodes[name], bypass: bypass || undefined };
}

/** Shows or hides a parameter's port. Hiding it takes its wire away. */
export function setPortShown(patch: Patch, name: string, key: string, shown: boolean): void {
  const { ports = [], ...place } = patch.places[name];
  const next = shown ? [...ports, key] : ports.filter((port) => port !== key);
  patch.places[name] = next.length > 0 ? { ...place, ports: next } : place;
  if (!shown) setWire(patch, name, key, undefined);
}
