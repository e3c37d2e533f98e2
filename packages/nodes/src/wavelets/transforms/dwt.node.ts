import { defineNode, input, output } from "@subband/graph-runtime";
import { dwt } from "@subband/wavelets";
import { axes, bank, bankCost, checkBank, levels, mode } from "../wavelet-params.js";

export default defineNode({
  id: "dwt",
  group: "filter banks",
  doc: "Discrete wavelet transform of a signal, image or volume, with any bank",
  params: { bank, levels, mode, axes },
  inputs: { in: input.signal() },
  outputs: { out: output.transform() },
  // All levels together take twice the first, along each of a volume's three axes.
  cost: (params) => 6 * bankCost(params),
  check: checkBank,
  run: ({ params, inputs, context }) => ({ out: dwt(inputs.in, { ...params, onWarning: context.onWarning }) }),
});
