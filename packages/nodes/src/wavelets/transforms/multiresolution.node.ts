import { defineNode, input, output, param } from "@subband/graph-runtime";
import { multiresolution } from "@subband/wavelets";
import { axes, bank, checkBank, levelsUpTo, mode } from "../wavelet-params.js";

export default defineNode({
  id: "multiresolution",
  group: "filter banks",
  doc: "Octave bands that are in time with the input, at its rate, and sum to it",
  params: {
    bank,
    levels: levelsUpTo(6),
    transform: param.choice(["swt", "dwt"], {
      doc: "swt gives bands that move with the input; dwt is cheaper",
      default: "swt",
    }),
    mode,
    axes,
  },
  inputs: { in: input.signal() },
  outputs: { out: output.transform() },
  check: checkBank,
  run: ({ params, inputs, context }) => ({
    out: multiresolution(inputs.in, { ...params, onWarning: context.onWarning }),
  }),
});
