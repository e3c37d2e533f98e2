import { concatenate, type Signal } from "@subband/core";
import { defineNode, input, output, param, signalOf } from "@subband/graph-runtime";
import { connected, moreInputs, sharedUnit, unitsOf, withUnit } from "./combining.js";

export default defineNode({
  id: "concatenate",
  group: "operators",
  doc: "Joins signals of one rate end to end, or images side by side",
  params: { axis: param.integer({ doc: "Within a channel; 0 stacks images downwards", default: -1, advanced: true }) },
  inputs: { in: input.signal(), in2: input.signal() },
  moreInputs,
  outputs: { out: output.signal() },
  cost: 1,
  run({ params, inputs, context }) {
    const signals = connected(inputs) as Signal[];
    const channels = [withUnit(inputs.in.channels[0], sharedUnit(unitsOf(signals, 0), context))];
    const sampleRate = signals.find((signal) => signal.sampleRate)?.sampleRate;
    return { out: signalOf(concatenate(signals, params), inputs.in, { channels, sampleRate }) };
  },
});
