import { defineNode, input, output, param } from "@subband/graph-runtime";
import { latticeDwt } from "@subband/wavelets";
import { resolveLatticeBank } from "@subband/wavelets/internal";

export default defineNode({
  id: "lattice-dwt",
  group: "filter banks",
  doc: "Non-separable wavelet transform of an image or volume; each level halves the samples",
  params: {
    bank: param.bank({
      doc: "Two bands on a lattice. Default: lattice-bank for the input's dimensions",
      optional: true,
    }),
    levels: param.integer({
      doc: "Default: the number of dimensions, which makes one octave",
      min: 1,
      max: 18,
      optional: true,
    }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.transform() },
  check: ({ bank }) => bank === undefined || resolveLatticeBank(bank),
  run: ({ params, inputs, context }) => ({ out: latticeDwt(inputs.in, { ...params, onWarning: context.onWarning }) }),
});
