import { defineNode, output, param } from "@subband/graph-runtime";
import { bernsteinOrthogonal } from "@subband/wavelets";

export default defineNode({
  id: "bernstein-orthogonal",
  group: "designs",
  doc: "Orthogonal wavelet shaped by a few numbers, from Daubechies to Haar; every setting reconstructs perfectly",
  params: {
    length: param.integer({ doc: "Taps of each filter", default: 8, min: 2, max: 76, parity: "even" }),
    alpha: param.list({
      doc: "length / 2 - 1 numbers; any from 0 to 0.5 are valid. Default: all 0, for Daubechies' filter",
      minLength: 0,
      maxLength: 37,
      optional: true,
    }),
    phase: param.choice(["minimum", "maximum", "compact"], {
      doc: "Of the analysis lowpass; compact has the least time spread, up to 40 taps",
      default: "minimum",
    }),
  },
  inputs: {},
  outputs: { out: output.bank() },
  cost: 1e7,
  check: bernsteinOrthogonal,
  run: ({ params }) => ({ out: bernsteinOrthogonal(params) }),
});
