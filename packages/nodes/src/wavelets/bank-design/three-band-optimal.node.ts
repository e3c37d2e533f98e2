import { defineNode, output, param } from "@subband/graph-runtime";
import { threeBandOptimal } from "@subband/wavelets";
import { THREE_BAND_OBJECTIVES } from "@subband/wavelets/internal";
import { peakFraction } from "../measures/cascade-params.js";
import { searchParams } from "./search-params.js";

export default defineNode({
  id: "three-band-optimal",
  group: "designs",
  doc: "Three-band wavelet searched for the best localisation or smoothness",
  params: {
    length: param.choice([6, 9, 12], { doc: "Taps of each filter", default: 6 }),
    moments: param.integer({ doc: "Vanishing moments imposed on both wavelets", default: 1, min: 1, max: 2 }),
    objective: param.choice(THREE_BAND_OBJECTIVES, {
      doc: "roughness needs 6 taps and 1 moment",
      default: "time-frequency",
    }),
    iterations: param.integer({
      doc: "Of the cascade. Default: 8, or 6 for roughness",
      min: 4,
      max: 9,
      optional: true,
      advanced: true,
    }),
    ...searchParams(25, 1, 200),
    weights: param.json<number[] | "auto">({
      doc: "For roughness: three weights, of curvature, peak curvature and extrema, or auto",
      default: [0.09, 0.9, 0.01],
      advanced: true,
    }),
    peakFraction,
  },
  inputs: {},
  outputs: { out: output.bank() },
  run: ({ params, context }) => ({ out: threeBandOptimal({ ...params, onProgress: context.onProgress }) }),
});
