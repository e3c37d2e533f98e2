import { createHalfbandLatticeFilter } from "@subband/design";
import { HALFBAND_STRUCTURES } from "@subband/design/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";

export default defineNode({
  id: "halfband-lattice-filter",
  group: "filters",
  doc: "Runs an equiripple-halfband design as a lattice that keeps its stopband with very short coefficients",
  params: {
    filter: param.fir({
      doc: "An equiripple-halfband design",
      example: { kind: "fir", taps: [0.25, 0.5, 0.25], report: { structure: { lattice: [1, 1], gain: 1 } } },
    }),
    structure: param.choice(HALFBAND_STRUCTURES, { doc: "direct runs the taps, for comparison", default: "lattice" }),
    digits: param.integer({
      doc: "Round each coefficient to this many nonzero signed binary digits",
      min: 1,
      max: 16,
      optional: true,
    }),
    coefficientBits: param.integer({
      doc: "In place of digits: round to this many fraction bits",
      min: 1,
      max: 52,
      optional: true,
    }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal("The lowpass"), high: output.signal("The delayed input less the lowpass") },
  stream({ params, inputs, context: { onWarning } }) {
    const stream = createHalfbandLatticeFilter({ ...params, sampleRate: inputs.in.sampleRate, onWarning });
    return { process: (blocks) => stream.process(blocks.in) };
  },
});
