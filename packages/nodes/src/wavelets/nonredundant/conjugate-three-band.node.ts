import { defineNode, output, param } from "@subband/graph-runtime";
import { conjugateThreeBand } from "@subband/wavelets";
import { CONJUGATE_PRESETS } from "@subband/wavelets/internal";

export default defineNode({
  id: "conjugate-three-band",
  group: "designs",
  doc: "A nearly orthonormal bank of one real and two conjugate bands, for nonredundant-complex-dwt",
  params: {
    length: param.choice([15, 21, 27, 33, 39, 45, 51, 57, 63], { doc: "Taps of each filter", default: 27 }),
    moments: param.integer({
      doc: "Vanishing moments, at most length / 6. Default: 3, or that limit",
      min: 1,
      max: 10,
      optional: true,
    }),
    transition: param.number({
      doc: "The width of each transition, with 1 as Nyquist",
      default: 1 / 3,
      min: 0.15,
      max: 0.45,
    }),
    tolerance: param.number({
      doc: "The bound on the orthogonality cost; slack here buys stopband",
      default: 1e-5,
      min: 1e-8,
      max: 1e-3,
    }),
    preset: param.choice(CONJUGATE_PRESETS, {
      doc: "The paper's taps, in place of a design",
      optional: true,
      advanced: true,
    }),
  },
  inputs: {},
  outputs: { out: output.bank() },
  run: ({ params, context }) => ({ out: conjugateThreeBand({ ...params, onProgress: context.onProgress }) }),
});
