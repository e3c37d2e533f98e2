import { defineNode, input, output, param } from "@subband/graph-runtime";
import { cicDecimate, createCicDecimator, type CicDecimateOptions } from "@subband/multirate";
import { CIC_LIMITS, cicLateness } from "@subband/multirate/internal";
import { streamsRows } from "../../core/operators/rows.js";
import { changedSignal, changedStream, type RateChange } from "../rate-change.js";
import { cicParams } from "./cic-params.js";

const changeOf = (options: CicDecimateOptions): RateChange => ({
  ratio: [1, options.down],
  offset: -cicLateness(options.down, options),
});

export default defineNode({
  id: "cic-decimate",
  group: "filters",
  doc: "Lowers the rate by a large whole factor with a cascaded integrator-comb filter",
  params: {
    down: param.integer({ doc: "Downsampling factor", example: 8, min: 1, max: CIC_LIMITS.factor }),
    ...cicParams,
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  cost: ({ down, stages, differentialDelay }) => (down > 1024 ? undefined : stages * differentialDelay),
  streams: streamsRows,
  run: ({ params, inputs, context: { onWarning } }) => ({
    out: changedSignal(cicDecimate(inputs.in, { ...params, onWarning }), inputs.in, params, changeOf(params)),
  }),
  stream: ({ params, inputs, context: { onWarning } }) =>
    changedStream(createCicDecimator({ ...params, onWarning }), inputs.in, changeOf(params)),
});
