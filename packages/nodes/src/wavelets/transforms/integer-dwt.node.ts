import { defineNode, input, output, param } from "@subband/graph-runtime";
import { integerDwt } from "@subband/wavelets";
import { axes, levels } from "../wavelet-params.js";

export default defineNode({
  id: "integer-dwt",
  group: "filter banks",
  doc: "Lossless 5/3 lifting transform of JPEG 2000: integers in, integers out",
  params: {
    levels,
    scale: param.number({
      doc: "The samples times this are the integers: 32768 for 16-bit audio",
      default: 1,
      above: 0,
    }),
    axes,
  },
  inputs: { in: input.signal() },
  outputs: { out: output.transform() },
  cost: 60,
  run: ({ params, inputs }) => ({ out: integerDwt(inputs.in, params) }),
});
