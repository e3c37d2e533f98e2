import { defineNode, output, param } from "@subband/graph-runtime";
import { nTree } from "@subband/wavelets";

export default defineNode({
  id: "n-tree",
  group: "designs",
  doc: "FIR trees whose wavelets are fractional Hilbert transforms of any wavelet, for n-tree-dwt",
  params: {
    bank: param.bank({ doc: "A wavelet's name, or any real two-band bank", example: "db4" }),
    trees: param.integer({ doc: "Their shifts lie evenly within one sample", default: 2, min: 1, max: 32 }),
    offset: param.number({
      doc: "The first tree's shift, below 1 / trees",
      default: 0,
      min: 0,
      below: 1,
      unit: "samples",
    }),
    extraLength: param.integer({
      doc: "Taps added at each end of every filter; more reconstruct better",
      default: 4,
      min: 0,
      max: 64,
    }),
  },
  inputs: {},
  outputs: { out: output.trees() },
  run: ({ params }) => ({ out: nTree(params) }),
});
