import { chebyshev2 } from "@subband/design";
import { defineNode, output } from "@subband/graph-runtime";
import { iirCost, iirParams } from "./iir-params.js";

export default defineNode({
  id: "chebyshev2",
  group: "designs",
  doc: "IIR filter with ripple in the stopband only",
  params: iirParams(200, "The edge of the stopband"),
  inputs: {},
  outputs: { out: output.iir() },
  cost: iirCost,
  run: ({ params }) => ({ out: chebyshev2(params) }),
});
