import { equiripple } from "@subband/design";
import { MAX_EQUIRIPPLE_LENGTH } from "@subband/design/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { passStopParams, sampleRate } from "../design-params.js";
import { bandParams, edges } from "./band-params.js";

export default defineNode({
  id: "equiripple",
  group: "designs",
  doc: "Linear-phase filter with the least largest error (Parks-McClellan), or the shortest that meets given ripples",
  params: {
    length: param.integer({
      doc: "Number of taps. Default: the fewest that meet the ripples",
      min: 1,
      max: MAX_EQUIRIPPLE_LENGTH,
      optional: true,
    }),
    edges: param.list({ ...edges, optional: true, example: [0, 0.4, 0.5, 1] }),
    ...bandParams,
    ...passStopParams("edges and gains"),
    rippleDb: param.number({
      doc: "Variation allowed in each passband, peak to peak. Default: 0.1",
      unit: "dB",
      min: 1e-11,
      max: 40,
      optional: true,
    }),
    attenuationDb: param.number({
      doc: "How far each stopband must lie below a gain of 1. Default: 60",
      unit: "dB",
      above: 0,
      max: 250,
      optional: true,
    }),
    ripples: param.list({
      doc: "In place of rippleDb and attenuationDb: the largest error in each band, as a gain",
      above: 0,
      optional: true,
      advanced: true,
    }),
    parity: param.choice(["any", "odd", "even"], {
      doc: "Which lengths the search for the shortest may use",
      default: "any",
      advanced: true,
    }),
    maxGain: param.number({ doc: "A limit on the gain between the bands", above: 0, optional: true, advanced: true }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },

  run: ({ params, context }) => ({ out: equiripple({ ...params, onProgress: context.onProgress }) }),
});
