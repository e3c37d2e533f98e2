import { defineNode, output, param } from "@subband/graph-runtime";
import { higherDensityPair } from "@subband/wavelets";
import { DENSITY_OBJECTIVES } from "@subband/wavelets/internal";

export default defineNode({
  id: "higher-density-pair",
  group: "designs",
  doc: "Two three-band tight frames that give dual-tree two complex wavelets per octave, in 1-D",
  params: {
    moments: param.integer({ doc: "Vanishing moments of both wavelets", default: 3, min: 1, max: 8 }),
    freeParameters: param.integer({ doc: "Each lengthens bands 0 and 1 by a tap", default: 2, min: 1, max: 2 }),
    objective: param.choice(DENSITY_OBJECTIVES, {
      doc: "The peak (e1) or the energy (e2) at negative frequencies",
      default: "e2",
    }),
    point: param.list({
      doc: "One number for each free parameter, as in a report. It replaces the search",
      maxLength: 2,
      optional: true,
      advanced: true,
    }),
  },
  inputs: {},
  outputs: { out: output.trees() },
  run: ({ params, context }) => ({ out: higherDensityPair({ ...params, onProgress: context.onProgress }) }),
});
