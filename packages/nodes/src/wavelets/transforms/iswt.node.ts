import { defineNode, input, output, param } from "@subband/graph-runtime";
import { iswt } from "@subband/wavelets";
import { checkBank, fromFile, inverse, invertedSignal } from "../wavelet-params.js";

export default defineNode({
  id: "iswt",
  group: "filter banks",
  doc: "Inverse of swt",
  params: { bank: inverse.bank, axes: inverse.axes, normalize: param.boolean(fromFile) },
  inputs: { in: input.transform() },
  outputs: { out: output.signal() },
  check: checkBank,
  run: ({ params, inputs, context }) => ({
    out: invertedSignal(iswt(inputs.in, { ...params, onWarning: context.onWarning }), inputs.in),
  }),
});
