import { defineNode, input, output, param } from "@subband/graph-runtime";
import { nonredundantComplexDwt } from "@subband/wavelets";

export default defineNode({
  id: "nonredundant-complex-dwt",
  group: "filter banks",
  doc: "Complex, oriented wavelet bands of a signal, image or volume, from as many numbers as the input has",
  params: {
    bank: param.bank({ doc: "A conjugate-three-band design. Default: the one with its defaults", optional: true }),
    levels: param.integer({ doc: "Each divides every axis by 3", default: 3, min: 1, max: 8 }),
    guard: param.list({
      doc: "Pass and stop edge, with 1 as Nyquist, of a lowpass that cuts aliasing and with it exact reconstruction",
      above: 0,
      max: 1,
      minLength: 2,
      maxLength: 2,
      optional: true,
    }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.transform() },
  run: ({ params, inputs, context }) => ({
    out: nonredundantComplexDwt(inputs.in, { ...params, onWarning: context.onWarning }),
  }),
});
