import { defineNode, output, param } from "@subband/graph-runtime";
import { hilbertPairOptimal } from "@subband/wavelets";
import { NORMS, PAIR_SEARCHES } from "@subband/wavelets/internal";

export default defineNode({
  id: "hilbert-pair-optimal",
  group: "designs",
  doc: "The short orthonormal Hilbert pair that is closest to a half-sample delay, with a proof on request",
  params: {
    length: param.integer({ doc: "Taps of each filter", default: 8, min: 6, max: 14, parity: "even" }),
    moments: param.integer({ doc: "Vanishing moments, below half the length", default: 2, min: 1, max: 6 }),
    norm: param.choice(NORMS, { doc: "Of the delay's error over frequency", default: "l2" }),
    search: param.choice(PAIR_SEARCHES, {
      doc: "certified follows the multistart with branch and bound",
      default: "multistart",
    }),
    gap: param.number({
      doc: "The share by which a certified result may lie above the optimum",
      default: 0.01,
      min: 1e-3,
      max: 0.5,
      advanced: true,
    }),
    timeLimit: param.number({ doc: "Of branch and bound", default: 120, above: 0, unit: "s", advanced: true }),
    gridPoints: param.integer({
      doc: "Frequencies around the circle, at least twice the length",
      default: 50,
      min: 12,
      max: 400,
      parity: "even",
      advanced: true,
    }),
    starts: param.integer({ doc: "Random starts", default: 500, min: 1, max: 10000, advanced: true }),
    seed: param.integer({ doc: "Picks the starts", default: 0, min: 0, advanced: true }),
  },
  inputs: {},
  outputs: { out: output.trees() },
  run: ({ params, context }) => ({ out: hilbertPairOptimal({ ...params, onProgress: context.onProgress }) }),
});
