import { mix } from "@subband/core";
import { defineNode, input, output, param } from "@subband/graph-runtime";
import { scaleBand } from "@subband/wavelets";
import { asTransform, band, row, rowTest } from "./band-params.js";

export default defineNode({
  id: "scale-band",
  group: "filter banks",
  doc: "Multiplies one band of any transform or filter bank by a gain",
  params: { band, row, gain: param.number({ doc: "A plain factor; 0 removes the band", example: 0 }) },
  inputs: { in: input.signalOrTransform() },
  outputs: { out: output.any("Of the input's kind") },
  cost: 2,
  streams: () => true,
  run: ({ params, inputs }) => ({ out: scaleBand(asTransform(inputs.in), params) }),
  streamTogether({ params, inputs }) {
    const chosen = rowTest(inputs.in, params.row);
    return {
      process: (blocks) => ({
        out: blocks.in.map((values, at) => mix([values], { gains: [chosen(at) ? params.gain : 1] })),
      }),
    };
  },
});
