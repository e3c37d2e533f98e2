import { defineNode, output, param } from "@subband/graph-runtime";
import { hilbertPairMeasure } from "@subband/wavelets";

export default defineNode({
  id: "hilbert-pair-measure",
  group: "designs",
  doc: "Aligns two trees of your own, and measures their analyticity and shift invariance",
  params: {
    bank: param.design(["trees"], { doc: "A design of two trees. Give this or lowpass", optional: true }),
    lowpass: param.json<number[][] | undefined>({
      doc: "Two lists: the orthonormal synthesis lowpass of each tree",
      optional: true,
      example: [
        [0, 0.7071067811865476, 0.7071067811865476, 0],
        [-0.12940952255126037, 0.2241438680420134, 0.8365163037378079, 0.48296291314453416],
      ],
    }),
    cascadeLevels: param.integer({
      doc: "Measures the filters of this level; 0 means the limit wavelets",
      default: 0,
      min: 0,
      max: 16,
      advanced: true,
    }),
  },
  inputs: {},
  outputs: { out: output.trees() },
  run: ({ params }) => ({ out: hilbertPairMeasure(params) }),
});
