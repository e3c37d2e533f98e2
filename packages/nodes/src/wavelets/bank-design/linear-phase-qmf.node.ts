import { defineNode, output, param } from "@subband/graph-runtime";
import { linearPhaseQmf } from "@subband/wavelets";
import { sampleRate } from "../../design/design-params.js";

export default defineNode({
  id: "linear-phase-qmf",
  group: "designs",
  doc: "Two-band quadrature mirror bank: linear phase, no aliasing, and a small ripple in reconstruction",
  params: {
    length: param.integer({ doc: "Taps of each filter", default: 16, min: 4, max: 64, parity: "even" }),
    stopbandEdge: param.number({
      doc: "Between half Nyquist and Nyquist. Default: 0.7 of Nyquist",
      unit: "frequency",
      above: 0,
      optional: true,
    }),
    weight: param.number({ doc: "More favours reconstruction, less the stopband", default: 0.5, above: 0, below: 1 }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.bank() },
  run: ({ params, context }) => ({ out: linearPhaseQmf({ ...params, onProgress: context.onProgress }) }),
});
