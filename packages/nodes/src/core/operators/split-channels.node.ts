import { defineNode, input, output } from "@subband/graph-runtime";
import { channelLayout } from "./channel-layout.js";

const NAMES = ["out", "out2", "out3", "out4", "out5", "out6", "out7", "out8"];

export default defineNode({
  id: "split-channels",
  group: "operators",
  doc: "Puts each of the first eight channels, colour planes or bands on a wire of its own",
  params: {},
  inputs: { in: input.signal() },
  outputs: Object.fromEntries(NAMES.map((name, i) => [name, output.signal(`Channel ${i}; empty if there is none`)])),
  cost: 1,
  streamTogether({ inputs, context }) {
    const { channels, rowShape, rowsOf } = channelLayout(inputs.in);
    if (channels.length > NAMES.length)
      context.onWarning(
        `only ${NAMES.length} of the ${channels.length} channels have an output; pick-channel takes any`,
      );
    const absent = { channels: [{}], rowShape: [], length: 0, spatial: undefined };
    return {
      outputs: Object.fromEntries(
        NAMES.map((name, i) => [name, i < channels.length ? { channels: [channels[i]], rowShape } : absent]),
      ),
      process: (blocks) => Object.fromEntries(NAMES.map((name, i) => [name, rowsOf(blocks.in, i)])),
    };
  },
});
