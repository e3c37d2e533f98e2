import { defineNode, input, output, param } from "@subband/graph-runtime";
import { createChainDecimator } from "@subband/multirate";
import { planChain } from "@subband/multirate/internal";
import { changedStream } from "../rate-change.js";
import { exampleChain } from "./example-chain.js";

export default defineNode({
  id: "decimate-chain",
  group: "filters",
  doc: "Records a signal as a digitiser would: stage by stage, from rest, with the chain's delay left in",
  params: { filter: param.fir({ doc: "From decimator-chain", example: exampleChain }) },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  stream({ params, inputs, context: { onWarning } }) {
    const options = { ...params, sampleRate: inputs.in.sampleRate, onWarning };
    return changedStream(createChainDecimator(options), inputs.in, { ratio: [1, planChain(options).down], offset: 0 });
  },
});
