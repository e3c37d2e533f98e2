import { defineNode, output, param } from "@subband/graph-runtime";
import { hilbertPairFlat } from "@subband/wavelets";

export default defineNode({
  id: "hilbert-pair-flat",
  group: "designs",
  doc: "The shortest orthonormal Hilbert pair whose half-sample delay is flat at frequency 0, for dual-tree",
  params: {
    moments: param.integer({ doc: "Vanishing moments", default: 4, min: 1, max: 6 }),
    flatness: param.integer({ doc: "The delay is exact for polynomials of lower degree", default: 5, min: 2, max: 9 }),
    length: param.integer({
      doc: "Default: the shortest that has enough taps",
      min: 2,
      max: 14,
      parity: "even",
      optional: true,
    }),
    solution: param.integer({ doc: "The rank by E2 of the solution to return; 0 is the best", default: 0, min: 0 }),
    starts: param.integer({ doc: "Random starts", default: 1000, min: 1, max: 10000, advanced: true }),
    seed: param.integer({ doc: "Picks the starts", default: 0, min: 0, advanced: true }),
  },
  inputs: {},
  outputs: { out: output.trees() },
  run: ({ params, context }) => ({ out: hilbertPairFlat({ ...params, onProgress: context.onProgress }) }),
});
