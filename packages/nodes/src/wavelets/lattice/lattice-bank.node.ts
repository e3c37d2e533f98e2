import { defineNode, output, param } from "@subband/graph-runtime";
import { latticeBank } from "@subband/wavelets";
import { LATTICE_PROTOTYPES } from "@subband/wavelets/internal";

export default defineNode({
  id: "lattice-bank",
  group: "designs",
  doc: "Non-separable two-band bank for images (quincunx) and volumes (face-centred lattice), for lattice-dwt",
  params: {
    order: param.integer({ doc: "Of the half-band filter; at most 8 in 3-D", default: 3, min: 1, max: 16 }),
    dimensions: param.integer({ doc: "2 for images, 3 for volumes", default: 3, min: 2, max: 3 }),
    prototype: param.choice(LATTICE_PROTOTYPES, {
      doc: "The 1-D pair; 5/7 is the nearest to orthogonal",
      default: "9/7",
    }),
    halfband: param.fir({
      doc: "Your own 2-D or 3-D half-band filter, in place of order and dimensions",
      optional: true,
    }),
  },
  inputs: {},
  outputs: { out: output.bank() },
  run: ({ params }) => ({ out: latticeBank(params) }),
});
