import { defineNode, input, output, param } from "@subband/graph-runtime";
import { subbandCode } from "@subband/wavelets";
import { bank, checkBank } from "../wavelet-params.js";

export default defineNode({
  id: "subband-code",
  group: "filter banks",
  doc: "Codes a signal or image with a bank and decodes it, to compare banks by bit rate and PSNR",
  params: {
    bank,
    levels: param.integer({ doc: "Each side must be a multiple of bands^levels", default: 1, min: 1, max: 30 }),
    bitRate: param.number({
      doc: "The most bits per sample. Default: 1, unless step is given",
      above: 0,
      optional: true,
    }),
    step: param.number({ doc: "The quantiser's step, in place of bitRate", above: 0, optional: true }),
    peak: param.number({ doc: "Of the PSNR", default: 255, above: 0 }),
  },
  inputs: { in: input.signal() },
  outputs: {
    out: output.signal("Decoded, neither rounded nor clipped"),
    bitRate: output.number("Bits per sample, as reached"),
    psnrDb: output.number(),
    step: output.number(),
  },
  check: checkBank,
  run: ({ params, inputs, context }) => subbandCode(inputs.in, { ...params, onWarning: context.onWarning }),
});
