import { mix } from "@subband/core";
import { defineNode, input, output, param } from "@subband/graph-runtime";
import { combining, moreInputs } from "./combining.js";

export default defineNode({
  id: "mix",
  group: "operators",
  doc: "A weighted sum of signals of one rate; shorter ones are padded with zeros",
  params: { gains: param.list({ doc: "One for all inputs, or one each", default: [1] }) },
  inputs: { in: input.signal(), in2: input.signal() },
  moreInputs,
  outputs: { out: output.signal() },
  cost: 4,
  streamTogether: (call) => combining(call, (rows) => mix(rows, call.params)),
});
