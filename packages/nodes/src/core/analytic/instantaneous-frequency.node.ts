import { instantaneousFrequency } from "@subband/core";
import { defineNode, input, output, signalOf } from "@subband/graph-runtime";
import { axis } from "../axis-param.js";

export default defineNode({
  id: "instantaneous-frequency",
  group: "operators",
  doc: "The slope of the instantaneous phase: in Hz, or with 1 as Nyquist if the rate is unknown",
  params: { axis },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  run({ params, inputs, context: { onWarning } }) {
    const { sampleRate } = inputs.in;
    const channels = inputs.in.channels.map((channel) => ({ ...channel, unit: sampleRate ? "Hz" : undefined }));
    const frequency = instantaneousFrequency(inputs.in, { ...params, sampleRate, onWarning });
    return { out: signalOf(frequency, inputs.in, { channels, fullScale: undefined }) };
  },
});
