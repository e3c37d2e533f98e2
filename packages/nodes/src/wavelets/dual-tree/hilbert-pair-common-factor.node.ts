import { defineNode, output, param } from "@subband/graph-runtime";
import { hilbertPairCommonFactor } from "@subband/wavelets";
import { COMMON_FACTOR_PHASES } from "@subband/wavelets/internal";

export default defineNode({
  id: "hilbert-pair-common-factor",
  group: "designs",
  doc: "An orthonormal Hilbert pair in closed form, of 2 (moments + allpassOrder) taps, for dual-tree",
  params: {
    moments: param.integer({
      doc: "Vanishing moments; more give better shift invariance",
      default: 4,
      min: 1,
      max: 15,
    }),
    allpassOrder: param.integer({
      doc: "More give better analyticity. With moments, at most 16",
      default: 2,
      min: 1,
      max: 15,
    }),
    phase: param.choice(COMMON_FACTOR_PHASES, { doc: "compact has the least spread in time", default: "compact" }),
  },
  inputs: {},
  outputs: { out: output.trees() },
  run: ({ params }) => ({ out: hilbertPairCommonFactor(params) }),
});
