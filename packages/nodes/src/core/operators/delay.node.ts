import { createDelay, delay } from "@subband/core";
import { MAX_DELAY } from "@subband/core/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";
import { axisParam, streamsRows } from "./rows.js";

export default defineNode({
  id: "delay",
  group: "operators",
  doc: "Shifts a signal by whole samples, filling with zeros",
  params: {
    samples: param.integer({
      doc: "Negative brings the signal forward. Default: 1, unless seconds is given",
      unit: "samples",
      min: -MAX_DELAY,
      max: MAX_DELAY,
      optional: true,
    }),
    seconds: param.number({ doc: "In place of samples; rounded to whole ones", unit: "s", optional: true }),
    tail: param.boolean({ doc: "Lengthen the signal by the delay, so that its end is not lost", default: false }),
    axis: axisParam,
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  cost: 2,
  streams: streamsRows,
  run: ({ params, inputs, context: { onWarning } }) => ({
    out: delay(inputs.in, { ...params, sampleRate: inputs.in.sampleRate, onWarning }),
  }),
  stream({ params, inputs, context: { onWarning } }) {
    const { sampleRate, length } = inputs.in;
    const stream = createDelay({ ...params, sampleRate, onWarning });
    const added = params.tail ? Math.max(0, stream.delay) : 0;
    return {
      outputs: { out: { length: length === undefined ? undefined : length + added } },
      process: (blocks) => ({ out: stream.process(blocks.in) }),
      flush: () => ({ out: stream.flush() }),
    };
  },
});
