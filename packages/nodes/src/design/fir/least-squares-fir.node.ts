import { leastSquaresFir } from "@subband/design";
import { MAX_LEAST_SQUARES_LENGTH } from "@subband/design/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";
import { bandParams, edges } from "./band-params.js";

export default defineNode({
  id: "least-squares-fir",
  group: "designs",
  doc: "Linear-phase filter with the least squared error over given bands",
  params: {
    length: param.integer({ doc: "Number of taps", min: 1, max: MAX_LEAST_SQUARES_LENGTH, example: 65 }),
    edges: param.list({ ...edges, example: [0, 0.4, 0.5, 1] }),
    ...bandParams,
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  cost: ({ length }) => 1e6 + length ** 3,
  run: ({ params }) => ({ out: leastSquaresFir(params) }),
});
