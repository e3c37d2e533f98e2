import type { NodeDescription } from "../definition/define-node.js";
import type { ParamSpec } from "../definition/params.js";
import { GRAPH_FORMAT, GRAPH_VERSION, MAX_NODES } from "./file.js";

function valueSchema(spec: ParamSpec): object {
  const number = {
    type: spec.type === "integer" || spec.integer ? "integer" : "number",
    minimum: spec.min,
    maximum: spec.max,
    exclusiveMinimum: spec.above,
    exclusiveMaximum: spec.below,
  };
  switch (spec.type) {
    case "number":
    case "integer":
      return number;
    case "list":
    case "numbers":
      return { anyOf: [number, { type: "array", items: number }, { type: ["string", "object"] }] };
    case "boolean":
      return { type: "boolean" };
    case "string":
    case "path":
      return { type: "string" };
    case "choice":
      return { enum: spec.choices };
    case "design":
      return { type: ["object", "array", "string"] };
    case "json":
      return {};
  }
}

/** The JSON Schema of a graph file, for editors. Types outside `nodes` are allowed, since plug-ins add them. */
export function graphSchema(nodes: Iterable<NodeDescription>): object {
  const perType = Array.from(nodes, ({ id, params }) => {
    const entries = Object.entries(params).map(([name, spec]): [string, object] => [
      name,
      { description: spec.doc, default: spec.default, ...valueSchema(spec) },
    ]);
    return {
      if: { properties: { type: { const: id } } },
      then: { properties: { params: { additionalProperties: false, properties: Object.fromEntries(entries) } } },
    };
  });
  const node = {
    type: "object",
    required: ["type"],
    additionalProperties: false,
    properties: {
      type: { type: "string" },
      params: { type: "object" },
      inputs: { type: "object", additionalProperties: { type: "string" } },
      bypass: { type: "boolean" },
    },
    allOf: perType,
  };
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    title: "Subband graph",
    type: "object",
    required: ["format", "version", "nodes"],
    additionalProperties: false,
    properties: {
      $schema: { type: "string" },
      format: { const: GRAPH_FORMAT },
      version: { const: GRAPH_VERSION },
      nodes: {
        type: "object",
        maxProperties: MAX_NODES,
        propertyNames: { pattern: "^[^.]+$" },
        additionalProperties: node,
      },
      layout: { type: "object" },
    },
  };
}
