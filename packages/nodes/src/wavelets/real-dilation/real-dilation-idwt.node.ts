import { defineNode, input, output, param } from "@subband/graph-runtime";
import { realDilationIdwt } from "@subband/wavelets";
import { DILATION_BASES, DILATION_BOUNDARIES } from "@subband/wavelets/internal";
import { fromFile, invertedSignal } from "../wavelet-params.js";

export default defineNode({
  id: "real-dilation-idwt",
  group: "filter banks",
  doc: "Inverse of real-dilation-dwt",
  params: {
    dilation: param.number({ ...fromFile, min: 1.01, max: 8 }),
    basis: param.choice(DILATION_BASES, fromFile),
    boundary: param.choice(DILATION_BOUNDARIES, fromFile),
  },
  inputs: { in: input.transform() },
  outputs: { out: output.signal() },
  run: ({ params, inputs, context }) => ({
    out: invertedSignal(realDilationIdwt(inputs.in, { ...params, onWarning: context.onWarning }), inputs.in),
  }),
});
