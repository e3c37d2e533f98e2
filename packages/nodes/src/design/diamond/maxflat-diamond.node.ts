import { maxflatDiamond } from "@subband/design";
import { defineNode, output, param } from "@subband/graph-runtime";

export default defineNode({
  id: "maxflat-diamond",
  group: "designs",
  doc: "Ripple-free 2-D half-band lowpass with a diamond passband, for quincunx grids",
  params: {
    order: param.list({
      doc: "For axes 0 and 1; both even",
      default: [14, 18],
      integer: true,
      min: 2,
      max: 80,
      minLength: 2,
      maxLength: 2,
    }),
    contour: param.list({
      doc: "Bends the half-gain contour where the orders differ by more than 4. Default: nearly straight",
      integer: true,
      minLength: 0,
      optional: true,
      advanced: true,
    }),
  },
  inputs: {},
  outputs: { out: output.fir() },
  run: ({ params }) => ({ out: maxflatDiamond(params) }),
});
