import { minimumPhaseMagnitude } from "@subband/design";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";
import { length } from "./model-params.js";

export default defineNode({
  id: "minimum-phase-magnitude",
  group: "designs",
  doc: "The causal filter of least delay that follows a curve of gains, such as a measured site amplification",
  params: {
    points: param.json<number[][]>({
      doc: "[frequency, gain] pairs by rising frequency; decibels are interpolated linearly",
      example: [
        [0, 1],
        [0.1, 4],
        [0.4, 1],
        [1, 0.5],
      ],
    }),
    length,
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  run: ({ params }) => ({ out: minimumPhaseMagnitude(params) }),
});
