import { defineNode, input, output, param } from "@subband/graph-runtime";
import { createUpsampler, upsample } from "@subband/multirate";
import { MAX_RATE_FACTOR } from "@subband/multirate/internal";
import { axisParam, streamsRows } from "../../core/operators/rows.js";
import { changedSignal, changedStream, type RateChange } from "../rate-change.js";

const changeOf = ({ up, phase }: { up: number; phase: number }): RateChange => ({
  ratio: [up, 1],
  offset: -phase / up,
});

export default defineNode({
  id: "upsample",
  group: "filters",
  doc: "Raises the rate by inserting zeros, with no filter; resample also removes the images",
  params: {
    up: param.integer({ doc: "Upsampling factor", example: 2, min: 1, max: MAX_RATE_FACTOR }),
    phase: param.integer({ doc: "Zeros before the first sample, below up", default: 0, min: 0, advanced: true }),
    axis: axisParam,
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  cost: ({ up }) => up,
  check: createUpsampler,
  streams: streamsRows,
  run: ({ params, inputs }) => ({
    out: changedSignal(upsample(inputs.in, params), inputs.in, params, changeOf(params)),
  }),
  stream: ({ params, inputs }) => changedStream(createUpsampler(params), inputs.in, changeOf(params)),
});
