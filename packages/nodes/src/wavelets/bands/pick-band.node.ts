import { mix } from "@subband/core";
import { defineNode, input, output, signalOfBand } from "@subband/graph-runtime";
import { pickBand } from "@subband/wavelets";
import { asTransform, band, row, rowTest } from "./band-params.js";

export default defineNode({
  id: "pick-band",
  group: "filter banks",
  doc: "One band of any transform or filter bank, as a signal at its own rate and start",
  params: { band, row },
  inputs: { in: input.signalOrTransform() },
  outputs: { out: output.signal() },
  cost: 1,
  streams: () => true,
  run({ params, inputs }) {
    const transform = { ...asTransform(inputs.in) };
    transform[params.band] = pickBand(transform, params);
    return { out: signalOfBand(transform, params.band) };
  },
  streamTogether({ params, inputs }) {
    const chosen = rowTest(inputs.in, params.row);
    return {
      outputs: { out: { rowShape: inputs.in.rowShape.slice(1) } },
      process: (blocks) => ({ out: blocks.in.filter((_, at) => chosen(at)).map((values) => mix([values])) }),
    };
  },
});
