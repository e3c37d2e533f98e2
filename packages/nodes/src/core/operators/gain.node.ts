import { gain } from "@subband/core";
import { MAX_GAIN_DB } from "@subband/core/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";
import { streamsRows } from "./rows.js";

export default defineNode({
  id: "gain",
  group: "operators",
  doc: "Scales a signal by a factor, by decibels, or by both",
  params: {
    gain: param.number({ doc: "A factor; negative inverts", default: 1 }),
    gainDb: param.number({ doc: "Applied as well", unit: "dB", default: 0, min: -MAX_GAIN_DB, max: MAX_GAIN_DB }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  cost: 1,
  streams: streamsRows,
  run: ({ params, inputs }) => ({ out: gain(inputs.in, params) }),
  stream: ({ params }) => ({ process: (blocks) => ({ out: gain(blocks.in, params) }) }),
});
