import { defineNode, input, output, param } from "@subband/graph-runtime";
import { nonredundantComplexIdwt } from "@subband/wavelets";
import { fromFile, invertedSignal } from "../wavelet-params.js";

export default defineNode({
  id: "nonredundant-complex-idwt",
  group: "filter banks",
  doc: "Inverse of nonredundant-complex-dwt, in the original shape",
  params: {
    exact: param.boolean({
      doc: "Inverts with the true dual; the bank's own synthesis filters err by about 3e-3",
      default: true,
    }),
    bank: param.bank(fromFile),
    guard: param.list({ ...fromFile, above: 0, max: 1, minLength: 2, maxLength: 2 }),
  },
  inputs: { in: input.transform() },
  outputs: { out: output.signal() },
  run: ({ params, inputs, context }) => ({
    out: invertedSignal(nonredundantComplexIdwt(inputs.in, { ...params, onWarning: context.onWarning }), inputs.in),
  }),
});
