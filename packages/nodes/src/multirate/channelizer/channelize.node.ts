import { defineNode, input, output, param } from "@subband/graph-runtime";
import { channelizerFor, frameCount, layoutOf } from "@subband/multirate/internal";
import { retimed } from "../../core/operators/rows.js";
import { bandLimits, channelizerParams } from "./channelizer-params.js";

export default defineNode({
  id: "channelize",
  group: "filter banks",
  doc: "Splits a signal into evenly spaced complex bands at a low rate, by polyphase filters and an FFT",
  params: {
    bands: param.integer({ doc: "Band k is centred on k / bands of the sample rate", example: 8, ...bandLimits }),
    ...channelizerParams,
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal("A row for each band; pick-channel takes one") },
  cost: ({ bands, oversample, tapsPerBand, prototype }) =>
    prototype || bands > 1024 ? undefined : oversample * (2 * tapsPerBand + 40),
  stream({ params, inputs, context }) {
    const { sampleRate, length } = inputs.in;
    const layout = layoutOf({ ...params, sampleRate });
    const stream = channelizerFor(layout, context);
    return {
      outputs: {
        out: {
          ...retimed(inputs.in, [1, layout.hop], -layout.delay),
          rowShape: [layout.bands],
          length: length && frameCount(layout, length),
          splitLength: length,
          complex: true,
        },
      },
      process: (blocks) => ({ out: stream.process(blocks.in) }),
      flush: () => ({ out: stream.flush() }),
    };
  },
});
