import { tapsOf, upfirdnLength } from "@subband/core/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";
import { createSymmetricUpfirdn } from "@subband/multirate";
import { changedStream } from "../rate-change.js";
import { exampleTaps, factorLimits } from "./symmetric-params.js";

export default defineNode({
  id: "symmetric-upfirdn",
  group: "filters",
  doc: "upfirdn with about half the products, for a linear-phase filter",
  params: {
    filter: param.fir({
      doc: "Symmetric or antisymmetric. Runs at up times the input's rate, with no gain applied",
      example: exampleTaps,
    }),
    up: param.integer({ doc: "Upsampling factor, coprime with down", ...factorLimits }),
    down: param.integer({ doc: "Downsampling factor", ...factorLimits }),
  },
  inputs: { in: input.signal() },
  outputs: {
    out: output.signal("The full convolution"),
    products: output.number("Multiplications for each up outputs"),
  },
  cost: ({ filter, down }) => (2 * tapsOf("filter", filter).re.length) / down,
  stream({ params, inputs }) {
    const { filter, up, down } = params;
    const stream = createSymmetricUpfirdn({ ...params, sampleRate: inputs.in.sampleRate });
    const lengthOf = (length: number): number => upfirdnLength(length, tapsOf("filter", filter).re.length, up, down);
    return {
      ...changedStream(stream, inputs.in, { ratio: [up, down], offset: 0 }, lengthOf),
      flush: () => ({ out: stream.flush(), products: stream.products }),
    };
  },
});
