import { defineNode, input, output } from "@subband/graph-runtime";
import { inverseWaveletPackets } from "@subband/wavelets";
import { checkBank, inverse, invertedSignal } from "../wavelet-params.js";

export default defineNode({
  id: "inverse-wavelet-packets",
  group: "filter banks",
  doc: "Inverse of wavelet-packets, in the original shape",
  params: inverse,
  inputs: { in: input.transform() },
  outputs: { out: output.signal() },
  check: checkBank,
  run({ params, inputs, context: { onWarning } }) {
    return { out: invertedSignal(inverseWaveletPackets(inputs.in, { ...params, onWarning }), inputs.in) };
  },
});
