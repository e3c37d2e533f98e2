import { detrend } from "@subband/core";
import { TRENDS } from "@subband/core/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";

export default defineNode({
  id: "detrend",
  group: "operators",
  doc: "Takes the best straight line or the mean out of each channel; from an image, a plane",
  params: {
    trend: param.choice(TRENDS, { doc: "The least-squares line, or the mean", default: "linear" }),
    axis: param.integer({
      doc: "Each line along it gets its own fit. Default: the last",
      optional: true,
      advanced: true,
    }),
    whole: param.boolean({
      doc: "One fit for all of a channel. Default: only for images",
      optional: true,
      advanced: true,
    }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  cost: 10,
  run({ params, inputs, context: { onWarning } }) {
    const whole = params.whole ?? (inputs.in.spatial && params.axis === undefined);
    return { out: detrend(inputs.in, { ...params, whole, onWarning }) };
  },
});
