import { frequencySampledFir } from "@subband/design";
import { MAX_FIR_LENGTH } from "@subband/design/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { windowParams } from "../../core/window-params.js";
import { sampleRate } from "../design-params.js";

export default defineNode({
  id: "frequency-sampled-fir",
  group: "designs",
  doc: "Linear-phase filter that follows any curve of gains",
  params: {
    length: param.integer({ doc: "Number of taps", min: 1, max: MAX_FIR_LENGTH, example: 65 }),
    frequencies: param.list({
      doc: "Rising from 0 to Nyquist; one given twice is a step",
      unit: "frequency",
      min: 0,
      minLength: 2,
      example: [0, 0.3, 0.6, 1],
    }),
    gains: param.list({ doc: "One to a frequency, joined by straight lines", minLength: 2, example: [1, 1, 0.2, 0] }),
    ...windowParams("hamming"),
    antisymmetric: param.boolean({ doc: "The response is then j times the gain", default: false, advanced: true }),
    gridSize: param.integer({
      doc: "Samples of the curve around the whole circle. Default: twice the next power of two",
      min: 1,
      max: 2 ** 22,
      optional: true,
      advanced: true,
    }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  cost: ({ length, gridSize = 0 }) => 5e3 * length + 200 * gridSize,
  run: ({ params }) => ({ out: frequencySampledFir(params) }),
});
