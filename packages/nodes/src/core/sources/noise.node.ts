import { noiseSource } from "@subband/core/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { extentParams, generatedStream } from "./generator.js";

export default defineNode({
  id: "noise",
  group: "sources",
  doc: "White noise, the same for the same seed",
  params: {
    rms: param.number({ doc: "Standard deviation", default: 1, min: 0 }),
    distribution: param.choice(["gaussian", "uniform"], { doc: "Of the samples", default: "gaussian" }),
    seed: param.integer({ doc: "Picks the sequence", default: 0, min: 0 }),
    ...extentParams,
  },
  inputs: {},
  outputs: { out: output.signal() },
  cost: 20,
  check: noiseSource,
  run: ({ params, context }) => ({ out: generatedStream(params, context.blockSize, noiseSource(params)) }),
});
