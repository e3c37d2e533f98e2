import { createFrequencyShift } from "@subband/core";
import { defineNode, input, output, param } from "@subband/graph-runtime";

export default defineNode({
  id: "frequency-shift",
  group: "operators",
  doc: "Moves the whole spectrum by multiplying with a complex oscillator; the result is complex",
  params: {
    shift: param.number({ doc: "Upward if positive; at most Nyquist either way", unit: "frequency", example: 0.25 }),
    phase: param.number({
      doc: "The oscillator's angle at each segment's first sample",
      unit: "rad",
      default: 0,
      advanced: true,
    }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  cost: 8,
  stream({ params, inputs, context: { onWarning } }) {
    const stream = createFrequencyShift({ ...params, sampleRate: inputs.in.sampleRate, onWarning });
    return { outputs: { out: { complex: true } }, process: (blocks) => ({ out: stream.process(blocks.in) }) };
  },
});
