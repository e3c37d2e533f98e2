import { defineNode, input, output, param } from "@subband/graph-runtime";
import { cicInterpolate, createCicInterpolator, type CicInterpolateOptions } from "@subband/multirate";
import { CIC_LIMITS, cicLateness } from "@subband/multirate/internal";
import { streamsRows } from "../../core/operators/rows.js";
import { changedSignal, changedStream, type RateChange } from "../rate-change.js";
import { cicParams } from "./cic-params.js";

const changeOf = (options: CicInterpolateOptions): RateChange => ({
  ratio: [options.up, 1],
  offset: -cicLateness(options.up, options) / options.up,
});

export default defineNode({
  id: "cic-interpolate",
  group: "filters",
  doc: "Raises the rate by a large whole factor with a cascaded integrator-comb filter",
  params: { up: param.integer({ doc: "Upsampling factor", example: 8, min: 1, max: CIC_LIMITS.factor }), ...cicParams },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  cost: ({ up, stages, differentialDelay }) => up * stages * differentialDelay,
  streams: streamsRows,
  run: ({ params, inputs, context: { onWarning } }) => ({
    out: changedSignal(cicInterpolate(inputs.in, { ...params, onWarning }), inputs.in, params, changeOf(params)),
  }),
  stream: ({ params, inputs, context: { onWarning } }) =>
    changedStream(createCicInterpolator({ ...params, onWarning }), inputs.in, changeOf(params)),
});
