import { defineNode, output, param } from "@subband/graph-runtime";
import { qmfTree } from "@subband/wavelets";
import { coefficients, goal, stageLengths } from "./search-params.js";

export default defineNode({
  id: "qmf-tree",
  group: "designs",
  doc: "Linear-phase tree of QMF stages of least cell area or greatest coding gain, as one bank; it nearly reconstructs",
  params: {
    length: stageLengths([30, 12, 8]),
    reconstructionError: param.number({
      doc: "The rms by which each stage's overall response may miss 1",
      default: 1e-3,
      min: 1e-4,
      max: 1e-2,
    }),
    ...goal,
    coefficients: coefficients("For each stage, the first half of a lowpass of DC gain 1"),
  },
  inputs: {},
  outputs: { out: output.bank() },
  run: ({ params, context }) => ({ out: qmfTree({ ...params, onProgress: context.onProgress }) }),
});
