import { defineNode, input, output, param } from "@subband/graph-runtime";
import { nTreeIdwt } from "@subband/wavelets";
import { fromFile, invertedSignal } from "../wavelet-params.js";

export default defineNode({
  id: "n-tree-idwt",
  group: "filter banks",
  doc: "Inverse of n-tree-dwt: the mean of the trees' inverses",
  params: {
    bank: param.design(["bank", "trees"], fromFile),
  },
  inputs: { in: input.transform() },
  outputs: { out: output.signal() },
  run: ({ params, inputs, context }) => ({
    out: invertedSignal(nTreeIdwt(inputs.in, { ...params, onWarning: context.onWarning }), inputs.in),
  }),
});
