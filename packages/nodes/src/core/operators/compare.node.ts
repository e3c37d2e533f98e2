import { compare } from "@subband/core";
import { defineNode, input, output, param } from "@subband/graph-runtime";

export default defineNode({
  id: "compare",
  group: "analysers",
  doc: "How far a signal or image is from a reference, sample by sample",
  params: {
    peak: param.number({
      doc: "Of the PSNR. Default: an image's white, else the reference's largest magnitude",
      above: 0,
      optional: true,
    }),
    align: param.boolean({ doc: "Takes the lag out before measuring", default: false }),
    trim: param.integer({
      doc: "Left out at each end, such as a filter's transients",
      unit: "samples",
      default: 0,
      min: 0,
    }),
  },
  inputs: { in: input.signal(), reference: input.signal() },
  outputs: {
    snrDb: output.number("400 if they are equal"),
    psnrDb: output.number(),
    maxError: output.number(),
    lag: output.number("Samples by which the input is later than the reference"),
  },
  cost: 300,
  run: ({ params, inputs, context }) =>
    compare(inputs.in, inputs.reference, {
      ...params,
      peak: params.peak ?? inputs.reference.fullScale,
      onWarning: context.onWarning,
    }),
});
