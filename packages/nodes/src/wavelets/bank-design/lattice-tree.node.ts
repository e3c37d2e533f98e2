import { defineNode, output, param } from "@subband/graph-runtime";
import { latticeTree } from "@subband/wavelets";
import { coefficients, goal, searchParams, stageLengths } from "./search-params.js";

export default defineNode({
  id: "lattice-tree",
  group: "designs",
  doc: "Orthonormal tree of two-band lattices (CQF) of least cell area or greatest coding gain, as one bank",
  params: {
    length: stageLengths([30, 30, 18]),
    zeroDc: param.boolean({ doc: "Keeps a constant out of all bands but the first", default: true }),
    ...goal,
    coefficients: coefficients("A list of lattice coefficients for each stage"),
    ...searchParams(16),
  },
  inputs: {},
  outputs: { out: output.bank() },
  run: ({ params, context }) => ({ out: latticeTree({ ...params, onProgress: context.onProgress }) }),
});
