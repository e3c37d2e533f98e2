import { defineNode, input, output, param } from "@subband/graph-runtime";
import { swt } from "@subband/wavelets";
import { axes, bank, checkBank, levelsUpTo } from "../wavelet-params.js";

export default defineNode({
  id: "swt",
  group: "filter banks",
  doc: "Stationary wavelet transform: every band keeps the input's rate, and moves with it. Any length",
  params: {
    bank,
    levels: levelsUpTo(6),
    axes,
    normalize: param.boolean({
      doc: "With an orthogonal bank, makes the bands' energies sum to the input's",
      default: false,
      advanced: true,
    }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.transform() },
  check: checkBank,
  run: ({ params, inputs, context }) => ({ out: swt(inputs.in, { ...params, onWarning: context.onWarning }) }),
});
