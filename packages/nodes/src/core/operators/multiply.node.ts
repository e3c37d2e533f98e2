import { multiply } from "@subband/core";
import { defineNode, output } from "@subband/graph-runtime";
import { arithmetic, constantParam, moreInputs, operandInputs } from "./combining.js";

export default defineNode({
  id: "multiply",
  group: "operators",
  doc: "Multiplies signals of one rate sample by sample, to modulate, gate or mask",
  params: { constant: constantParam },
  inputs: operandInputs,
  moreInputs,
  outputs: { out: output.signal() },
  cost: 4,
  streamTogether: (call) => arithmetic(call, multiply, (units) => units.join("·") || undefined),
});
