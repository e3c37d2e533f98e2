import { defineNode, input, output, param } from "@subband/graph-runtime";
import { inverseDualTree } from "@subband/wavelets";
import { MAX_PAD } from "@subband/wavelets/internal";
import { fromFile, invertedSignal } from "../wavelet-params.js";

export default defineNode({
  id: "inverse-dual-tree",
  group: "filter banks",
  doc: "Inverse of dual-tree, in the original shape",
  params: {
    bank: param.design(["trees"], fromFile),
    firstLevel: param.bank(fromFile),
    pad: param.integer({ ...fromFile, min: 0, max: MAX_PAD, unit: "samples" }),
  },
  inputs: { in: input.transform() },
  outputs: { out: output.signal() },
  run: ({ params, inputs, context }) => ({
    out: invertedSignal(inverseDualTree(inputs.in, { ...params, onWarning: context.onWarning }), inputs.in),
  }),
});
