import { mix, type Data } from "@subband/core";
import { defineNode, input, output, param } from "@subband/graph-runtime";

export default defineNode({
  id: "mix",
  group: "operators",
  doc: "A weighted sum of signals of one rate; shorter ones are padded with zeros",
  params: { gains: param.list({ doc: "One for all inputs, or one each", default: [1] }) },
  inputs: { in: input.signal(), in2: input.signal() },
  moreInputs: {
    ...input.signal({ optional: true }),
    pattern: "in[1-9]\\d*",
    names: ["in3", "in4", "in5", "in6", "in7", "in8"],
  },
  outputs: { out: output.signal() },
  cost: 4,
  stream({ params, inputs }) {
    const infos = Object.values(inputs).filter((info) => info !== undefined);
    const longest = Math.max(...infos.map((info) => info.length ?? Infinity));
    return {
      outputs: {
        out: {
          sampleRate: infos.find((info) => info.sampleRate)?.sampleRate,
          length: longest < Infinity ? longest : undefined,
          complex: infos.some((info) => info.complex),
          precision: infos.every((info) => info.precision === "float32") ? "float32" : "float64",
        },
      },
      process: (blocks) => ({ out: mix(Object.values(blocks) as Data[], params) }),
    };
  },
});
