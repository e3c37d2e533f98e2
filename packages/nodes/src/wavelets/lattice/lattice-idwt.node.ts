import { defineNode, input, output, param } from "@subband/graph-runtime";
import { latticeIdwt } from "@subband/wavelets";
import { resolveLatticeBank } from "@subband/wavelets/internal";
import { fromFile, invertedSignal } from "../wavelet-params.js";

export default defineNode({
  id: "lattice-idwt",
  group: "filter banks",
  doc: "Inverse of lattice-dwt, in the original shape",
  params: { bank: param.bank(fromFile) },
  inputs: { in: input.transform() },
  outputs: { out: output.signal() },
  check: ({ bank }) => bank === undefined || resolveLatticeBank(bank),
  run: ({ params, inputs, context }) => ({
    out: invertedSignal(latticeIdwt(inputs.in, { ...params, onWarning: context.onWarning }), inputs.in),
  }),
});
