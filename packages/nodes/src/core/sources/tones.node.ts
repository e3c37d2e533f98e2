import { tonesSource } from "@subband/core/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { extentParams, generatedStream } from "./generator.js";

export default defineNode({
  id: "tones",
  group: "sources",
  doc: "A sum of sine waves",
  params: {
    frequencies: param.list({ doc: "One per tone", unit: "frequency", default: [1000] }),
    amplitudes: param.list({ doc: "One for all tones, or one each", default: [1] }),
    phases: param.list({ doc: "At time 0; one for all tones, or one each", unit: "rad", default: [0], advanced: true }),
    complex: param.boolean({
      doc: "Complex exponentials, whose frequencies may be negative",
      default: false,
      advanced: true,
    }),
    ...extentParams,
  },
  inputs: {},
  outputs: { out: output.signal() },
  cost: 20,
  check: tonesSource,
  run: ({ params, context }) => ({ out: generatedStream(params, context.blockSize, tonesSource(params)) }),
});
