import { DataError } from "@subband/core";
import { defineNode, input, output, param } from "@subband/graph-runtime";
import { createResampler } from "@subband/multirate";
import { RESAMPLE_PHASES, RESAMPLE_QUALITIES, resampledLength } from "@subband/multirate/internal";

export default defineNode({
  id: "resample",
  group: "filters",
  doc: "Changes the sample rate by any ratio, without moving the signal in time",
  params: {
    to: param.number({ doc: "The new sample rate", unit: "Hz", above: 0, example: 48000 }),
    quality: param.choice(RESAMPLE_QUALITIES, {
      doc: "Aliases and images lie under -70 dB (fast), -125 dB (high) or -170 dB (best)",
      default: "high",
    }),
    phase: param.choice(RESAMPLE_PHASES, {
      doc: "minimum does not ring before an arrival, and is late by the output delay",
      default: "linear",
    }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal(), delay: output.number("How late the output is at 0 Hz, in its own samples") },
  stream({ params, inputs, context: { onWarning } }) {
    const { sampleRate, length } = inputs.in;
    if (sampleRate === undefined) {
      throw new DataError("the signal has no sample rate to change; give it one where it is read or made");
    }
    const options = { ...params, sampleRate, onWarning };
    const stream = createResampler(options);
    return {
      outputs: { out: { sampleRate: params.to, length: length && resampledLength(length, options) } },
      process: (blocks) => ({ out: stream.process(blocks.in) }),
      flush: () => ({ out: stream.flush(), delay: stream.delay }),
    };
  },
});
