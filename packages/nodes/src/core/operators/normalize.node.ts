import { mergeChannels, normalize, splitChannels } from "@subband/core";
import { MEASURES } from "@subband/core/internal";
import { defineNode, input, output, param, signalOf } from "@subband/graph-runtime";
import { withUnit } from "./combining.js";

export default defineNode({
  id: "normalize",
  group: "operators",
  doc: "Scales a signal so that its peak, RMS, deviation or range has a given level",
  params: {
    measure: param.choice(MEASURES, {
      doc: "standard also takes out the mean, and range moves the least value to 0",
      default: "peak",
    }),
    level: param.number({ doc: "What the measure becomes", default: 1, above: 0 }),
    linked: param.boolean({ doc: "One scale for all channels, which keeps their balance", default: false }),
  },
  inputs: { in: input.signal({ split: "segment" }) },
  outputs: { out: output.signal() },
  cost: 10,
  run({ params, inputs: { in: x }, context: { onWarning } }) {
    const options = { ...params, onWarning };
    const scaled =
      params.linked || x.channels.length === 1
        ? normalize(x, options)
        : mergeChannels(splitChannels(x).map((channel) => normalize(channel, options)));
    const bounded = params.measure === "peak" || params.measure === "range";
    const fullScale = x.spatial && bounded ? params.level : undefined;
    return { out: signalOf(scaled, x, { fullScale, channels: x.channels.map((each) => withUnit(each, undefined)) }) };
  },
});
