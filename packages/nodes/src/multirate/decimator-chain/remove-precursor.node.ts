import { defineNode, input, output, param } from "@subband/graph-runtime";
import { removePrecursor } from "@subband/multirate";
import { MAX_CHAIN_LENGTH } from "@subband/multirate/internal";
import { exampleChain } from "./example-chain.js";

export default defineNode({
  id: "remove-precursor",
  group: "filters",
  doc: "Removes the ringing that a linear-phase digitiser put before each arrival; time stamps are kept",
  params: {
    filter: param.fir({
      doc: "The decimator-chain that made the record, or one filter with down",
      example: exampleChain,
    }),
    down: param.integer({ doc: "What a plain filter decimated by", min: 1, max: MAX_CHAIN_LENGTH, optional: true }),
    delayRemoved: param.boolean({
      doc: "The recorder has already moved its time stamps back by the chain's delay",
      default: false,
    }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal("What the minimum-phase chain would have recorded") },
  run: ({ params, inputs, context: { onWarning, onProgress } }) => ({
    out: removePrecursor(inputs.in, { ...params, sampleRate: inputs.in.sampleRate, onWarning, onProgress }),
  }),
});
