import { chirpSource } from "@subband/core/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { extentParams, generatedStream } from "./generator.js";

export default defineNode({
  id: "chirp",
  group: "sources",
  doc: "A sine wave that sweeps from one frequency to another",
  params: {
    from: param.number({
      doc: "Frequency at the start. Default: a thousandth of Nyquist",
      unit: "frequency",
      min: 0,
      optional: true,
    }),
    to: param.number({ doc: "Frequency at the end. Default: Nyquist", unit: "frequency", min: 0, optional: true }),
    sweep: param.choice(["linear", "logarithmic"], { doc: "How the frequency moves", default: "linear" }),
    amplitude: param.number({ doc: "Peak value", default: 1 }),
    ...extentParams,
  },
  inputs: {},
  outputs: { out: output.signal() },
  cost: 20,
  check: chirpSource,
  run: ({ params, context }) => ({ out: generatedStream(params, context.blockSize, chirpSource(params)) }),
});
