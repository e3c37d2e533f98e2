import type { Channel } from "@subband/core";
import { checkChannels, refuse } from "@subband/core/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";
import { channelLayout } from "./channel-layout.js";

function indexOfName(name: string, channels: Channel[]): number {
  const index = channels.findIndex((channel) => channel.name === name);
  if (index >= 0) return index;
  const names = channels.flatMap((channel) => channel.name ?? []);
  return refuse("name", names.length > 0 ? `one of ${names.join(", ")}` : "left out, as no channel has one", name);
}

export default defineNode({
  id: "pick-channel",
  group: "operators",
  doc: "Keeps one channel, colour plane or band, or several in a new order",
  params: {
    channel: param.numbers({
      doc: "An index from 0, or a list of them. Default: 0",
      integer: true,
      min: 0,
      optional: true,
    }),
    name: param.string({ doc: "In place of channel: its name, such as left or red", optional: true }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  cost: 1,
  streamTogether({ params: { channel, name }, inputs }) {
    if (name !== undefined && channel !== undefined) refuse("channel", "left out when name is given", channel);
    const { channels, rowShape, rowsOf } = channelLayout(inputs.in);
    const picked = name === undefined ? checkChannels(channel ?? 0, channels.length) : [indexOfName(name, channels)];
    return {
      outputs: { out: { channels: picked.map((index) => channels[index]), rowShape } },
      process: (blocks) => ({ out: picked.flatMap((index) => rowsOf(blocks.in, index)) }),
    };
  },
});
