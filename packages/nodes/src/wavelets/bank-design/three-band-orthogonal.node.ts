import { defineNode, output, param } from "@subband/graph-runtime";
import { threeBandOrthogonal } from "@subband/wavelets";

export default defineNode({
  id: "three-band-orthogonal",
  group: "designs",
  doc: "Orthonormal three-band wavelet from free angles",
  params: {
    angles: param.json<number[][]>({
      doc: "0 to 19 pairs [a, b] in radians; each adds 3 taps to the 3 of Haar's bank",
      default: [[0.332, 0.6704]],
    }),
    rotation: param.number({
      doc: "Mixes the two wavelets, and leaves the lowpass alone",
      unit: "rad",
      default: 0.5771,
    }),
  },
  inputs: {},
  outputs: { out: output.bank() },
  run: ({ params }) => ({ out: threeBandOrthogonal(params) }),
});
