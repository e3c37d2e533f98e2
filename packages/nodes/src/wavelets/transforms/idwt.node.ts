import { defineNode, input, output } from "@subband/graph-runtime";
import { idwt } from "@subband/wavelets";
import { checkBank, inverse, invertedSignal } from "../wavelet-params.js";

export default defineNode({
  id: "idwt",
  group: "filter banks",
  doc: "Inverse of dwt, in the original shape",
  params: inverse,
  inputs: { in: input.transform() },
  outputs: { out: output.signal() },
  check: checkBank,
  run: ({ params, inputs, context }) => ({
    out: invertedSignal(idwt(inputs.in, { ...params, onWarning: context.onWarning }), inputs.in),
  }),
});
