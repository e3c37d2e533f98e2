import { defineNode, output, param } from "@subband/graph-runtime";
import { hilbertPairQshift } from "@subband/wavelets";

export default defineNode({
  id: "hilbert-pair-qshift",
  group: "designs",
  doc: "A quarter-shift Hilbert pair, whose second tree is the first reversed; the best all-round bank for dual-tree",
  params: {
    length: param.integer({ doc: "Taps of each filter", default: 14, min: 6, max: 32, parity: "even" }),
    moments: param.integer({ doc: "Vanishing moments, below half the length", default: 1, min: 1, max: 8 }),
    stopband: param.number({
      doc: "Of the two lowpass filters interleaved, with 1 as Nyquist. A higher edge trades shift invariance for analyticity",
      default: 0.34,
      min: 0.3,
      max: 0.45,
      advanced: true,
    }),
  },
  inputs: {},
  outputs: { out: output.trees() },
  run: ({ params, context }) => ({ out: hilbertPairQshift({ ...params, onProgress: context.onProgress }) }),
});
