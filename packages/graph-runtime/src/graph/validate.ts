import type { NodeDefinition, NodeDescription } from "../definition/define-node.js";
import { isRequired } from "../definition/params.js";
import { structurePlugin } from "../definition/structure.js";
import { suggest, type Fault } from "./faults.js";
import { fatalFault, malformation, unknownFields, type Graph, type GraphNode } from "./file.js";
import { sortNodes } from "./order.js";
import { coerceParam, describeParam, namesFile, paramProblem } from "./param-values.js";
import { acceptedTypes, describeTypes, own, sourceOf, splitReference, typeFits, type Source } from "./wiring.js";

type Definitions = ReadonlyMap<string, NodeDescription & Pick<NodeDefinition, "check">>;

/** A node whose wires are resolved, and whose typed parameters are coerced and completed with defaults. */
export interface CheckedNode {
  name: string;
  type: string;
  params: Record<string, unknown>;
  sources: Record<string, Source>;
  bypass: boolean;
}

type Report = (field: string | undefined, message: string) => void;

function checkParams(node: GraphNode, definition: NodeDescription, report: Report): Record<string, unknown> {
  for (const name of Object.keys(node.params ?? {})) {
    if (own(definition.params, name)) continue;
    const hint = own(definition.inputs, name)
      ? '; it is an input, so wire it under "inputs"'
      : suggest(name, Object.keys(definition.params));
    report(name, `${definition.id} has no parameter "${name}"${hint}`);
  }
  const params: Record<string, unknown> = {};
  for (const [name, spec] of Object.entries(definition.params)) {
    if (own(node.inputs, name) !== undefined) continue;
    const value = coerceParam(spec, own(node.params, name) ?? spec.default);
    if (value === undefined) {
      if (isRequired(spec)) report(name, `${name} is required: ${describeParam(spec)}`);
      continue;
    }
    const problem = namesFile(spec, value) ? undefined : paramProblem(name, spec, value);
    if (problem) report(name, problem);
    params[name] = value;
  }
  return params;
}

function checkWires(
  graph: Graph,
  node: GraphNode,
  definition: NodeDescription,
  definitions: Definitions,
  report: Report,
): Record<string, Source> {
  const sources: Record<string, Source> = {};
  for (const [name, spec] of Object.entries(definition.inputs)) {
    if (spec.optional || own(node.inputs, name) !== undefined) continue;
    report(name, `input "${name}" is not connected; it takes ${describeTypes(spec.types)}`);
  }
  for (const [name, reference] of Object.entries(node.inputs ?? {})) {
    const accepted = acceptedTypes(definition, name);
    const known = [...Object.keys(definition.inputs), ...Object.keys(definition.params)];
    if (!accepted) report(name, `${definition.id} has no input "${name}"${suggest(name, known)}`);
    const [from, output] = splitReference(reference);
    const origin = own(graph.nodes, from);
    if (origin === undefined) {
      report(
        name,
        `input "${name}" names the node "${from}", which does not exist${suggest(from, Object.keys(graph.nodes))}`,
      );
      continue;
    }
    const giver = malformation(from, origin) ? undefined : definitions.get(origin.type);
    if (!giver || !accepted) continue;
    const source = sourceOf(from, giver, output);
    if (!source) {
      const missing =
        output === undefined ? "no output" : `no output "${output}"${suggest(output, Object.keys(giver.outputs))}`;
      report(name, `input "${name}" names ${reference}, but ${giver.id} has ${missing}`);
    } else if (!origin.bypass && !typeFits(source.type, accepted)) {
      const fitting = Object.keys(giver.outputs).filter((port) => accepted.includes(giver.outputs[port].type));
      const hint =
        fitting.length > 0
          ? `; try ${fitting
              .map((port) => `${from}.${port}`)
              .slice(0, 3)
              .join(" or ")}`
          : "";
      report(
        name,
        `input "${name}" takes ${describeTypes(accepted)}, but ${reference} gives ${describeTypes([source.type])}${hint}`,
      );
    } else {
      sources[name] = source;
    }
  }
  return sources;
}

/** Checks everything that can be known without running. Nodes in `supplied` have their result given from outside. */
export function checkGraph(
  given: unknown,
  definitions: Definitions,
  supplied: readonly string[] = [],
): { faults: Fault[]; nodes: CheckedNode[] } {
  const fatal = fatalFault(given);
  if (fatal) return { faults: [fatal], nodes: [] };
  const graph = given as Graph;
  const faults = unknownFields(graph);
  const checked = new Map<string, CheckedNode>();
  const sourcesOf = new Map<string, string[]>();
  for (const [name, node] of Object.entries(graph.nodes)) {
    const report: Report = (field, message) => faults.push({ node: name, field, message });
    const malformed = malformation(name, node);
    if (malformed) {
      report(undefined, malformed);
      continue;
    }
    const before = faults.length;
    faults.push(...unknownFields(node, name));
    const wires = supplied.includes(name) ? [] : Object.values(node.inputs ?? {});
    sourcesOf.set(
      name,
      wires.map((reference) => splitReference(reference)[0]),
    );
    const definition = definitions.get(node.type);
    const result: CheckedNode = { name, type: node.type, params: {}, sources: {}, bypass: node.bypass === true };
    checked.set(name, result);
    if (!definition) {
      const hint =
        definitions.size <= structurePlugin.nodes.length
          ? "; no plug-in is loaded (runGraph of @subband/nodes has the standard ones)"
          : suggest(node.type, definitions.keys());
      report(undefined, `unknown node type "${node.type}"${hint}`);
    } else if (supplied.includes(name)) {
      result.bypass = false;
    } else if (node.bypass) {
      // Only the input that is passed on matters.
      const through = Object.keys(definition.inputs).at(0);
      if (through === undefined)
        report(undefined, `${definition.id} has no input to pass on, so it cannot be bypassed`);
      else {
        const kept = {
          type: node.type,
          inputs: Object.fromEntries(Object.entries(node.inputs ?? {}).filter(([input]) => input === through)),
        };
        result.sources = checkWires(
          graph,
          kept,
          { ...definition, inputs: { [through]: definition.inputs[through] } },
          definitions,
          report,
        );
      }
    } else {
      result.params = checkParams(node, definition, report);
      result.sources = checkWires(graph, node, definition, definitions, report);
      const deferred = Object.entries(definition.params).some(
        ([key, spec]) => key in result.sources || namesFile(spec, result.params[key]),
      );
      try {
        if (faults.length === before && !deferred) definition.check?.(result.params);
      } catch (error) {
        report((error as { parameter?: string }).parameter, (error as Error).message);
      }
    }
  }
  const { order, cycles } = sortNodes(sourcesOf);
  for (const cycle of cycles) faults.push({ node: cycle[0], message: `the wires form a cycle: ${cycle.join(" -> ")}` });
  return { faults, nodes: order.flatMap((name) => checked.get(name) ?? []) };
}
