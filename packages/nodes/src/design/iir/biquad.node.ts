import { biquad } from "@subband/design";
import { BIQUAD_TYPES } from "@subband/design/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";

export default defineNode({
  id: "biquad",
  group: "designs",
  doc: "One second-order section: notch, peak, shelf, all-pass or resonant filter",
  params: {
    type: param.choice(BIQUAD_TYPES, { doc: "The shape of the response", example: "peak" }),
    frequency: param.number({
      doc: "The centre, the corner, or the middle of the slope of a shelf",
      unit: "frequency",
      above: 0,
      example: 0.25,
    }),
    q: param.number({
      doc: "Sharpness; for a notch or bandpass, frequency over the -3 dB bandwidth",
      default: Math.SQRT1_2,
      min: 1e-6,
      max: 1e12,
    }),
    gainDb: param.number({ doc: "Boost or cut of a peak or shelf", unit: "dB", default: 6, min: -200, max: 200 }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.iir() },
  cost: 1e4,
  check: biquad,
  run: ({ params }) => ({ out: biquad(params) }),
});
