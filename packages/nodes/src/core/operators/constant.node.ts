import { constantSource } from "@subband/core/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { extentParams, generatedStream } from "../sources/generator.js";

export default defineNode({
  id: "constant",
  group: "sources",
  doc: "One value, as a steady signal and as a number to wire to several parameters",
  params: { value: param.number({ doc: "The value", default: 1 }), ...extentParams },
  inputs: {},
  outputs: { out: output.signal(), value: output.number("For parameters") },
  cost: 1,
  check: constantSource,
  run: ({ params, context }) => ({
    out: generatedStream(params, context.blockSize, constantSource(params)),
    value: params.value,
  }),
});
