import { defineNode, input, output, param } from "@subband/graph-runtime";
import { waveletPackets } from "@subband/wavelets";
import { checkAxes, PACKET_COSTS } from "@subband/wavelets/internal";
import { axes, bank, checkBank, levelsUpTo, mode } from "../wavelet-params.js";

export default defineNode({
  id: "wavelet-packets",
  group: "filter banks",
  doc: "Wavelet packets: splits the detail bands too, everywhere or only where it pays",
  params: {
    bank,
    levels: levelsUpTo(4),
    basis: param.choice(["best", "full"], {
      doc: "best splits a band only where that lowers the cost. Channels share one basis",
      default: "best",
    }),
    cost: param.choice(PACKET_COSTS, { doc: "What the best basis minimises", default: "entropy" }),
    mode,
    axes,
  },
  inputs: { in: input.signal({ split: "segment" }) },
  outputs: { out: output.transform(undefined, "approx|packet\\d+(_\\d+)*") },
  check: checkBank,
  run({ params, inputs, context }) {
    const lead = inputs.in.channels.length > 1 ? 1 : 0;
    const shape = inputs.in.shape.slice(lead);
    const own = checkAxes(params.axes, shape);
    const packets = waveletPackets(inputs.in, {
      ...params,
      axes: own.map((axis) => axis + lead),
      onWarning: context.onWarning,
    });
    return { out: { ...packets, shape, settings: { ...packets.settings, axes: own } } };
  },
});
