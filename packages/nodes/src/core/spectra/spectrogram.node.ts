import { spectrogram } from "@subband/core";
import { powerFrames } from "@subband/core/internal";
import { defineNode, input, output } from "@subband/graph-runtime";
import { powerParams, powerUnit } from "./frame-params.js";

export default defineNode({
  id: "spectrogram",
  group: "analysers",
  doc: "The power spectrum of each frame, over frequency and time",
  params: powerParams,
  inputs: { in: input.signal() },
  outputs: { out: output.transform("power, of shape [frequency, time], and its two axes", "power|frequency|time") },
  check: (params) => void powerFrames(params, false),
  run({ params, inputs, context: { onWarning } }) {
    const { sampleRate, startTime, epoch } = inputs.in;
    const channels = inputs.in.channels.map((channel) => ({
      ...channel,
      unit: powerUnit(channel.unit, params, sampleRate),
    }));
    const result = spectrogram(inputs.in, { ...params, sampleRate, onWarning });
    return { out: { ...result, source: { sampleRate, startTime, epoch, channels } } };
  },
});
