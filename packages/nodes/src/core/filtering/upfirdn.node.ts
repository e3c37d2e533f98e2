import { createUpfirdn } from "@subband/core";
import { tapsOf, upfirdnLength } from "@subband/core/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";

export default defineNode({
  id: "upfirdn",
  group: "filters",
  doc: "Upsamples, filters and downsamples in one polyphase step; gives the full convolution",
  params: {
    filter: param.fir({ doc: "Runs at up times the input's rate. No gain is applied", example: [0.25, 0.5, 0.25] }),
    up: param.integer({ doc: "Upsampling factor", default: 1, min: 1, max: 2 ** 24 }),
    down: param.integer({ doc: "Downsampling factor", default: 1, min: 1, max: 2 ** 24 }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  cost: ({ filter, down }) => tapsOf("filter", filter).re.length / down,
  stream({ params, inputs }) {
    const { sampleRate, length, complex } = inputs.in;
    const { up, down } = params;
    const stream = createUpfirdn({ ...params, sampleRate });
    const taps = tapsOf("filter", params.filter);
    return {
      outputs: {
        out: {
          sampleRate: sampleRate && (sampleRate * up) / down,
          length: length && upfirdnLength(length, taps.re.length, up, down),
          complex: complex || taps.im !== undefined,
        },
      },
      process: (blocks) => ({ out: stream.process(blocks.in) }),
      flush: () => ({ out: stream.flush() }),
    };
  },
});
