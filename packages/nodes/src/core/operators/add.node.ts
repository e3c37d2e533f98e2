import { add } from "@subband/core";
import { defineNode, output } from "@subband/graph-runtime";
import { arithmetic, constantParam, moreInputs, operandInputs } from "./combining.js";

export default defineNode({
  id: "add",
  group: "operators",
  doc: "Adds signals of one rate, or a number; shorter ones are padded with zeros",
  params: { constant: constantParam },
  inputs: operandInputs,
  moreInputs,
  outputs: { out: output.signal() },
  cost: 4,
  streamTogether: (call) => arithmetic(call, add),
});
