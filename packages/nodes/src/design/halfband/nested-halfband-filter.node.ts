import { createNestedHalfbandFilter } from "@subband/design";
import { NESTED_DIRECTIONS } from "@subband/design/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";
import { changedStream } from "../../multirate/rate-change.js";

export default defineNode({
  id: "nested-halfband-filter",
  group: "filters",
  doc: "Runs a maxflat-halfband design as a chain with small multipliers, and can halve or double the rate",
  params: {
    filter: param.fir({
      doc: "A maxflat-halfband design of order 62 at most. It runs at the higher rate",
      example: [-0.03125, 0, 0.28125, 0.5, 0.28125, 0, -0.03125],
    }),
    direction: param.choice(NESTED_DIRECTIONS, { doc: "Keep the rate, halve it or double it", default: "same" }),
    coefficientBits: param.integer({
      doc: "Round each multiplier to this many fraction bits",
      min: 1,
      max: 52,
      optional: true,
    }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  cost: 100,
  stream({ params, inputs, context: { onWarning } }) {
    const stream = createNestedHalfbandFilter({ ...params, sampleRate: inputs.in.sampleRate, onWarning });
    const factorFor = (direction: string): number => (params.direction === direction ? 2 : 1);
    return changedStream(stream, inputs.in, { ratio: [factorFor("up"), factorFor("down")], offset: 0 });
  },
});
