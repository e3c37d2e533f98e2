import { defineNode, output, param } from "@subband/graph-runtime";
import { latticeHalfband } from "@subband/design";

export default defineNode({
  id: "lattice-halfband",
  group: "designs",
  doc: "Ripple-free 2-D or 3-D half-band lowpass, for keeping the samples whose coordinates have an even sum",
  params: {
    order: param.integer({ doc: "N, for 2N + 1 taps along each axis", default: 3, min: 1, max: 16 }),
    dimensions: param.integer({
      doc: "2 for the quincunx lattice, 3 for the face-centred one",
      default: 3,
      min: 2,
      max: 3,
    }),
  },
  inputs: {},
  outputs: { out: output.fir() },
  cost: ({ order, dimensions }) => 10 * (2 * order + 1) ** (dimensions + 1),
  run: ({ params }) => ({ out: latticeHalfband(params) }),
});
