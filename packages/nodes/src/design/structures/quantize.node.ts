import { quantize } from "@subband/design";
import { defineNode, output, param } from "@subband/graph-runtime";

export default defineNode({
  id: "quantize",
  group: "designs",
  doc: "Rounds a filter's coefficients to fixed point or signed digits, and reports the cost",
  params: {
    filter: param.filter({ doc: "A FIR or IIR design", example: [0.3, 0.4, 0.3] }),
    bits: param.integer({ doc: "Word length, sign included", default: 16, min: 2, max: 53 }),
    fractionBits: param.integer({
      doc: "Bits after the binary point. Default: as many as fit",
      min: -64,
      max: 128,
      optional: true,
    }),
    signedDigits: param.integer({
      doc: "Makes each coefficient a sum of at most this many signed powers of two",
      min: 1,
      max: 27,
      optional: true,
    }),
  },
  inputs: {},
  outputs: { out: output.any() },

  run: ({ params }) => ({ out: quantize(params.filter, params) }),
});
