import { defineNode, input, output, param } from "@subband/graph-runtime";
import { treeDemultiplex } from "@subband/multirate";
import { LEAF_PATTERN } from "@subband/multirate/internal";
import { filters } from "./multiplexer-params.js";

export default defineNode({
  id: "tree-demultiplex",
  group: "filter banks",
  doc: "Inverse of tree-multiplex; each leaf can be wired by its name",
  params: {
    filters,
    leaves: param.json<string[] | string>({
      doc: "The leaves of a full binary tree: u and a path, 0 for low and 1 for high",
      example: ["u00", "u01", "u1"],
    }),
  },
  inputs: { in: input.signal({ doc: "A row for each carrier" }) },
  outputs: { out: output.transform("An array for each leaf, from its symbol 0", LEAF_PATTERN) },
  run({ params, inputs, context: { onWarning } }) {
    const leaves = typeof params.leaves === "string" ? params.leaves.split(/\s*,\s*/) : params.leaves;
    return { out: treeDemultiplex(inputs.in, { ...params, leaves, onWarning }) };
  },
});
