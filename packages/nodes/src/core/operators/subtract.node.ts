import { subtract } from "@subband/core";
import { defineNode, output } from "@subband/graph-runtime";
import { arithmetic, constantParam, moreInputs, operandInputs } from "./combining.js";

export default defineNode({
  id: "subtract",
  group: "operators",
  doc: "Takes the other inputs, or a number, from the first; shorter ones are padded with zeros",
  params: { constant: constantParam },
  inputs: operandInputs,
  moreInputs,
  outputs: { out: output.signal() },
  cost: 4,
  streamTogether: (call) => arithmetic(call, subtract),
});
