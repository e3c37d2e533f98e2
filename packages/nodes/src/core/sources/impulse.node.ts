import { impulseSource } from "@subband/core/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { extentParams, generatedStream } from "./generator.js";

export default defineNode({
  id: "impulse",
  group: "sources",
  doc: "A single nonzero sample",
  params: {
    position: param.integer({ doc: "Index of the sample", unit: "samples", default: 0, min: 0 }),
    amplitude: param.number({ doc: "Its value", default: 1 }),
    ...extentParams,
  },
  inputs: {},
  outputs: { out: output.signal() },
  cost: 1,
  check: impulseSource,
  run: ({ params, context }) => ({ out: generatedStream(params, context.blockSize, impulseSource(params)) }),
});
