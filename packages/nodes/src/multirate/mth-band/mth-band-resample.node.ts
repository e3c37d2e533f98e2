import { defineNode, input, output, param } from "@subband/graph-runtime";
import { createMthBandResampler } from "@subband/multirate";
import { MTH_BAND_DIRECTIONS, mthBandStructure } from "@subband/multirate/internal";
import { changedStream } from "../rate-change.js";

export default defineNode({
  id: "mth-band-resample",
  group: "filters",
  doc: "Changes the rate by the M of an Mth-band filter; going up, the original samples pass untouched",
  params: {
    filter: param.fir({
      doc: "Any Mth-band or half-band design. It runs at the higher rate",
      example: [0.25, 0.5, 0.25],
    }),
    direction: param.choice(MTH_BAND_DIRECTIONS, { doc: "Multiply the rate by M, or divide it", default: "up" }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  stream({ params, inputs, context: { onWarning } }) {
    const stream = createMthBandResampler({ ...params, sampleRate: inputs.in.sampleRate, onWarning });
    const { factor } = mthBandStructure(params);
    return changedStream(stream, inputs.in, {
      ratio: params.direction === "up" ? [factor, 1] : [1, factor],
      offset: 0,
    });
  },
});
