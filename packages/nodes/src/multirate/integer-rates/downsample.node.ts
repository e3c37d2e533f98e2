import { defineNode, input, output, param } from "@subband/graph-runtime";
import { createDownsampler, downsample } from "@subband/multirate";
import { downsampledLength, MAX_RATE_FACTOR } from "@subband/multirate/internal";
import { axisParam, streamsRows } from "../../core/operators/rows.js";
import { changedSignal, changedStream, type RateChange } from "../rate-change.js";

const changeOf = ({ down, phase }: { down: number; phase: number }): RateChange => ({
  ratio: [1, down],
  offset: phase,
});

export default defineNode({
  id: "downsample",
  group: "filters",
  doc: "Lowers the rate by dropping samples, with no filter; resample also prevents aliasing",
  params: {
    down: param.integer({ doc: "Downsampling factor", example: 2, min: 1, max: MAX_RATE_FACTOR }),
    phase: param.integer({ doc: "The first sample kept, below down", default: 0, min: 0, advanced: true }),
    axis: axisParam,
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  cost: 1,
  check: createDownsampler,
  streams: streamsRows,
  run: ({ params, inputs }) => ({
    out: changedSignal(downsample(inputs.in, params), inputs.in, params, changeOf(params)),
  }),
  stream: ({ params, inputs }) =>
    changedStream(createDownsampler(params), inputs.in, changeOf(params), (length) =>
      downsampledLength(length, params.down, params.phase),
    ),
});
