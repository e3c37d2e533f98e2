import { defineNode, input, output, param } from "@subband/graph-runtime";
import { integerIdwt } from "@subband/wavelets";
import { fromFile, inverse, invertedSignal } from "../wavelet-params.js";

export default defineNode({
  id: "integer-idwt",
  group: "filter banks",
  doc: "Inverse of integer-dwt, exact to the bit",
  params: { scale: param.number({ ...fromFile, above: 0 }), axes: inverse.axes },
  inputs: { in: input.transform() },
  outputs: { out: output.signal() },
  run: ({ params, inputs }) => ({ out: invertedSignal(integerIdwt(inputs.in, params), inputs.in) }),
});
