import { blockCascade, type CascadeStage } from "@subband/design";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";

export default defineNode({
  id: "block-cascade",
  group: "designs",
  doc: "Sharp filter without multipliers, from nested and stretched maximally flat blocks",
  params: {
    stages: param.json<CascadeStage[]>({
      doc: "In order. Each has block (1 to 6 of I, J, K, L) or taps, and may have stretch, power, innerPower, mirror and complement",
      example: [{ block: "II" }, { block: "II", stretch: 2 }, { block: "JJ", stretch: 4 }],
    }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  run: ({ params }) => ({ out: blockCascade(params) }),
});
