import { savitzkyGolay } from "@subband/design";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";

export default defineNode({
  id: "savitzky-golay",
  group: "designs",
  doc: "Smoothing or differentiating filter from a moving polynomial fit",
  params: {
    length: param.integer({ doc: "Number of taps", default: 11, min: 1, max: 65537 }),
    order: param.integer({ doc: "Degree of the polynomial, below length", default: 2, min: 0, max: 40 }),
    derivative: param.integer({
      doc: "0 smooths. A derivative is per second with a sampleRate, else per sample",
      default: 0,
      min: 0,
      max: 40,
    }),
    delay: param.number({
      doc: "Where the fit is read, before the newest sample. Default: the middle",
      unit: "samples",
      min: 0,
      optional: true,
      advanced: true,
    }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  cost: ({ length, order }) => 20 * length * (order + 1) ** 2,
  run: ({ params }) => ({ out: savitzkyGolay(params) }),
});
