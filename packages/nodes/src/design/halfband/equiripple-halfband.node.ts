import { equirippleHalfband } from "@subband/design";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";

export default defineNode({
  id: "equiripple-halfband",
  group: "designs",
  doc: "Half-band lowpass with the least ripple for its order, for halving or doubling a sample rate",
  params: {
    passbandEdge: param.number({
      doc: "Below half Nyquist; the stopband starts as far above. Default: 0.45 of Nyquist",
      unit: "frequency",
      above: 0,
      optional: true,
    }),
    order: param.integer({
      doc: "Of the form 4k + 2. Default: the least that reaches attenuationDb",
      min: 2,
      max: 402,
      optional: true,
    }),
    attenuationDb: param.number({
      doc: "In place of order. Default: 80",
      unit: "dB",
      min: 10,
      max: 180,
      optional: true,
    }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  run: ({ params }) => ({ out: equirippleHalfband(params) }),
});
