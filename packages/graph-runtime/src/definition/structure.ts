// The nodes that give a graph its structure. They are expanded or passed through, and do no work.
import { defineNode } from "./define-node.js";
import { param } from "./params.js";
import type { Plugin } from "./plugins.js";
import { input, output } from "./ports.js";

const inlet = defineNode({
  id: "inlet",
  group: "sources",
  doc: "An input of a subgraph, or of a graph that a script feeds; the node's name is the port's",
  params: {},
  inputs: {},
  outputs: { out: output.any() },
  cost: 0,
  run({ context }) {
    throw new Error(`nothing feeds this inlet; use the graph as a subgraph, or give runGraph inputs.${context.name}`);
  },
});

const outlet = defineNode({
  id: "outlet",
  group: "operators",
  doc: "An output of a subgraph; the node's name is the port's",
  params: {},
  inputs: { in: input.value(["any"]) },
  outputs: { out: output.any() },
  cost: 0,
  run: ({ inputs }) => ({ out: inputs.in }),
});

const subgraph = defineNode({
  id: "subgraph",
  group: "operators",
  doc: "A graph used as one node; its inlet and outlet nodes are the ports",
  params: {
    graph: param.json({
      doc: "The graph itself, or the path of its file",
      example: { nodes: { in: { type: "inlet" }, out: { type: "outlet", inputs: { in: "in" } } } },
    }),
  },
  inputs: {},
  outputs: {},
  run() {
    throw new Error("a subgraph's graph cannot be wired");
  },
});

export const structurePlugin: Plugin = { name: "@subband/graph-runtime", nodes: [inlet, outlet, subgraph] };
