import { createBlockCascadeFilter } from "@subband/design";
import { defineNode, input, output, param } from "@subband/graph-runtime";

export default defineNode({
  id: "block-cascade-filter",
  group: "filters",
  doc: "Runs a block-cascade or interpolated-maxflat design as its adders and shifts, in floats or integers",
  params: {
    filter: param.fir({
      doc: "A block-cascade or interpolated-maxflat design",
      example: {
        kind: "fir",
        taps: [-0.03125, 0, 0.28125, 0.5, 0.28125, 0, -0.03125],
        report: { structure: { stages: [{ block: "L" }] } },
      },
    }),
    fractionBits: param.integer({
      doc: "Use integer arithmetic with this many fraction bits",
      min: 4,
      max: 32,
      optional: true,
    }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  stream({ params, inputs, context: { onWarning } }) {
    const stream = createBlockCascadeFilter({ ...params, sampleRate: inputs.in.sampleRate, onWarning });
    return { process: (blocks) => ({ out: stream.process(blocks.in) }) };
  },
});
