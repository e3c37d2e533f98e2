import { stft } from "@subband/core";
import { powerFrames } from "@subband/core/internal";
import { defineNode, input, output } from "@subband/graph-runtime";
import { frameParams } from "./frame-params.js";

export default defineNode({
  id: "stft",
  group: "filter banks",
  doc: "The short-time Fourier transform, which istft inverts",
  params: frameParams,
  inputs: { in: input.signal() },
  outputs: {
    out: output.transform("coefficients, of shape [frequency, time], and its two axes", "coefficients|frequency|time"),
  },
  check: (params) => void powerFrames(params, false),
  run: ({ params, inputs, context: { onWarning } }) => ({
    out: stft(inputs.in, { ...params, sampleRate: inputs.in.sampleRate, onWarning }),
  }),
});
