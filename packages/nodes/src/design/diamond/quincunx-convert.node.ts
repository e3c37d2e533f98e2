import { quincunxConvert } from "@subband/design";
import { QUINCUNX_DIRECTIONS } from "@subband/design/internal";
import { defineNode, input, output, param } from "@subband/graph-runtime";

export default defineNode({
  id: "quincunx-convert",
  group: "filters",
  doc: "Converts between a rectangular and a checkerboard grid: deinterlacing, or the green plane of a Bayer sensor",
  params: {
    filter: param.fir({
      doc: "A 2-D half-band design, such as maxflat-diamond",
      example: [
        [0, 0.125, 0],
        [0.125, 0.5, 0.125],
        [0, 0.125, 0],
      ],
    }),
    parity: param.integer({
      doc: "The checkerboard is where (row + column) mod 2 is this",
      default: 0,
      min: 0,
      max: 1,
    }),
    direction: param.choice(QUINCUNX_DIRECTIONS, {
      doc: "up fills in the samples off the checkerboard; down filters, and sets them to zero",
      default: "up",
    }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.signal() },
  run: ({ params, inputs, context: { onWarning } }) => ({ out: quincunxConvert(inputs.in, { ...params, onWarning }) }),
});
