import { defineNode, output } from "@subband/graph-runtime";
import { waveletMeasures } from "@subband/wavelets";
import { checkBank } from "../wavelet-params.js";
import { cascadeParams, peakFraction } from "./cascade-params.js";

export default defineNode({
  id: "wavelet-measures",
  group: "analysers",
  doc: "How well localised and how smooth the wavelets of any M-band bank are",
  params: { ...cascadeParams, peakFraction },
  inputs: {},
  outputs: {
    timeFrequency: output.list("Variance in time times variance in frequency, the scaling function's first"),
    sobolev: output.number("How many derivatives of the scaling function have finite energy"),
    moments: output.number("Vanishing moments"),
    curvature: output.number("The summed sizes of the scaling function's second differences"),
    peakCurvature: output.number("The same, of the largest ones"),
    extrema: output.number("Of the scaling function"),
  },
  check: checkBank,
  run: ({ params, context }) => waveletMeasures({ ...params, onWarning: context.onWarning }),
});
