import { defineNode, output, param } from "@subband/graph-runtime";
import { genlot } from "@subband/wavelets";
import { coefficients, goal, searchParams } from "./search-params.js";

export default defineNode({
  id: "genlot",
  group: "designs",
  doc: "Orthonormal, linear-phase lapped transform of least cell area or greatest coding gain",
  params: {
    bands: param.integer({ doc: "Also the block's length", default: 8, min: 4, max: 16, parity: "even" }),
    overlap: param.integer({ doc: "The filters' length in blocks", default: 6, min: 1, max: 16 }),
    ...goal,
    coefficients: coefficients("overlap rows of bands / 2 - 1 angles"),
    ...searchParams(16),
  },
  inputs: {},
  outputs: { out: output.bank() },
  run: ({ params, context }) => ({ out: genlot({ ...params, onProgress: context.onProgress }) }),
});
