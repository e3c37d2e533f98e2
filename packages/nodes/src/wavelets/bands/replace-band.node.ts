import { DataError, mix } from "@subband/core";
import { defineNode, input, output } from "@subband/graph-runtime";
import { replaceBand } from "@subband/wavelets";
import { asTransform, band, row, rowTest } from "./band-params.js";

export default defineNode({
  id: "replace-band",
  group: "filter banks",
  doc: "Puts other values, of the same shape, in one band of any transform or filter bank",
  params: { band, row },
  inputs: { in: input.signalOrTransform(), replacement: input.signal() },
  outputs: { out: output.any("Of the input's kind") },
  cost: 2,
  mixedRates: true,
  streams: () => true,
  run: ({ params, inputs }) => ({ out: replaceBand(asTransform(inputs.in), inputs.replacement, params) }),
  streamTogether({ params, inputs: { in: bands, replacement } }) {
    const chosen = rowTest(bands, params.row);
    const lengths = [bands.length ?? replacement.length, replacement.length ?? bands.length];
    const [due, given] = [
      [bands.channels.length, ...bands.rowShape.slice(1), lengths[0]],
      [
        replacement.channels.length === 1 ? bands.channels.length : replacement.channels.length,
        ...replacement.rowShape,
        lengths[1],
      ],
    ].map((shape) => shape.join(" x "));
    if (due !== given)
      throw new DataError(`the band is ${due} values, channels first, but the replacement is ${given}`);
    return {
      outputs: { out: { complex: bands.complex || replacement.complex } },
      process(blocks) {
        let next = 0;
        return {
          out: blocks.in.map((values, at) =>
            mix([chosen(at) ? blocks.replacement[next++ % blocks.replacement.length] : values]),
          ),
        };
      },
    };
  },
});
