import { elliptic } from "@subband/design";
import { defineNode, output } from "@subband/graph-runtime";
import { iirCost, iirParams } from "./iir-params.js";

export default defineNode({
  id: "elliptic",
  group: "designs",
  doc: "IIR filter with ripple in both bands and the narrowest transition for its order",
  params: iirParams(64, "The edge of the passband"),
  inputs: {},
  outputs: { out: output.iir() },
  cost: iirCost,
  run: ({ params }) => ({ out: elliptic(params) }),
});
