import { toNdArray } from "@subband/core/internal";
import { defineNode, input, joinChannels, output, param } from "@subband/graph-runtime";
import { bandEnergy } from "@subband/wavelets";
import { energyOf, energyTable } from "@subband/wavelets/internal";
import { asTransform, rowTest } from "./band-params.js";

export default defineNode({
  id: "band-energy",
  group: "analysers",
  doc: "A table of each band's energy, share and rms, for any transform or filter bank",
  params: { byRow: param.boolean({ doc: "Lists each orientation or sub-band of an array apart", default: false }) },
  inputs: { in: input.signalOrTransform() },
  outputs: { out: output.table() },
  cost: 2,
  streams: () => true,
  run: ({ params, inputs }) => ({ out: bandEnergy(asTransform(inputs.in), params) }),
  streamTogether({ inputs }) {
    const { rowShape, channels } = inputs.in;
    const lines = Array.from({ length: rowShape[0] ?? 1 }, (_, index) => ({
      name: `row ${index}`,
      holds: rowTest(inputs.in, index),
    }));
    const sums = channels.map(() => lines.map(({ name }) => ({ name, energy: 0, count: 0 })));
    return {
      process(blocks) {
        blocks.in.map(toNdArray).forEach((values, at) => {
          const sum =
            sums[Math.floor((at * channels.length) / blocks.in.length)][lines.findIndex(({ holds }) => holds(at))];
          sum.energy += energyOf(values);
          sum.count += values.re.length;
        });
        return {};
      },
      flush: () => ({
        out: joinChannels(
          sums.map(energyTable),
          channels.map(({ name }, index) => name ?? index),
        ),
      }),
    };
  },
});
