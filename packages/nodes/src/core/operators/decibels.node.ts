import { decibels, type SignalInfo } from "@subband/core";
import { QUANTITIES } from "@subband/core/internal";
import { defineNode, input, output, param, signalOf } from "@subband/graph-runtime";
import { streamsRows } from "./rows.js";

function inDecibels({ channels }: SignalInfo, reference: number): Partial<SignalInfo> {
  const unitFor = (unit?: string): string => (unit ? `dB re ${reference} ${unit}` : "dB");
  return { channels: channels.map((channel) => ({ ...channel, unit: unitFor(channel.unit) })), fullScale: undefined };
}

export default defineNode({
  id: "decibels",
  group: "operators",
  doc: "Each sample's magnitude in decibels",
  params: {
    quantity: param.choice(QUANTITIES, { doc: "Amplitudes take 20 log10, powers 10 log10", default: "amplitude" }),
    reference: param.number({ doc: "The value that is 0 dB", default: 1, above: 0 }),
    floorDb: param.number({ doc: "The least result, which zeros get", unit: "dB", default: -400 }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  cost: 20,
  streams: streamsRows,
  run: ({ params, inputs }) => ({
    out: signalOf(decibels(inputs.in, params), inputs.in, inDecibels(inputs.in, params.reference)),
  }),
  stream: ({ params, inputs }) => ({
    outputs: { out: { ...inDecibels(inputs.in, params.reference), complex: false } },
    process: (blocks) => ({ out: decibels(blocks.in, params) }),
  }),
});
