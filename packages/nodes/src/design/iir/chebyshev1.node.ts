import { chebyshev1 } from "@subband/design";
import { defineNode, output } from "@subband/graph-runtime";
import { iirCost, iirParams } from "./iir-params.js";

export default defineNode({
  id: "chebyshev1",
  group: "designs",
  doc: "IIR filter with ripple in the passband only",
  params: iirParams(200, "The edge of the passband"),
  inputs: {},
  outputs: { out: output.iir() },
  cost: iirCost,
  run: ({ params }) => ({ out: chebyshev1(params) }),
});
