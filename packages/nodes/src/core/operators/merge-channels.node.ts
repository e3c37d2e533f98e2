import { defineNode, input, output } from "@subband/graph-runtime";
import { copyOf } from "./channel-layout.js";
import { commonInfo, connected, moreInputs } from "./combining.js";

export default defineNode({
  id: "merge-channels",
  group: "operators",
  doc: "Makes one signal of all its inputs' channels; shorter ones are padded with zeros",
  params: {},
  inputs: { in: input.signal(), in2: input.signal() },
  moreInputs,
  outputs: { out: output.signal() },
  cost: 1,
  streamTogether: ({ inputs }) => ({
    outputs: { out: { ...commonInfo(inputs, false), channels: connected(inputs).flatMap((info) => info.channels) } },
    process: (blocks) => ({ out: connected(blocks).flatMap(copyOf) }),
  }),
});
