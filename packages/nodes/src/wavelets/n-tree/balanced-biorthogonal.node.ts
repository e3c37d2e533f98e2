import { defineNode, output, param } from "@subband/graph-runtime";
import { balancedBiorthogonal } from "@subband/wavelets";

export default defineNode({
  id: "balanced-biorthogonal",
  group: "designs",
  doc: "The symmetric biorthogonal bank of near-equal lengths that is closest to orthogonal",
  params: {
    order: param.integer({
      doc: "The lowpass filters have 2 order + 1 and 2 order - 1 taps; 4 gives bior4.4",
      default: 6,
      min: 2,
      max: 20,
    }),
  },
  inputs: {},
  outputs: { out: output.bank() },
  run: ({ params }) => ({ out: balancedBiorthogonal(params) }),
});
