import { defineNode, output, param } from "@subband/graph-runtime";
import { cosineModulatedBank } from "@subband/multirate";
import { COSINE_BANK_LIMITS } from "@subband/multirate/internal";

export default defineNode({
  id: "cosine-modulated-bank",
  group: "designs",
  doc: "A critically sampled bank of equally wide real bands, for dwt, analysis-bank and synthesis-bank",
  params: {
    bands: param.integer({ doc: "Number of bands", default: 8, min: 2, max: COSINE_BANK_LIMITS.bands }),
    overlap: param.integer({
      doc: "The filters have 2 x overlap x bands taps",
      default: 4,
      min: 1,
      max: COSINE_BANK_LIMITS.overlap,
    }),
    exact: param.boolean({ doc: "Reconstruct to rounding; false gives a deeper stopband instead", default: true }),
  },
  inputs: {},
  outputs: { out: output.bank() },
  run: ({ params, context: { onProgress } }) => ({ out: cosineModulatedBank({ ...params, onProgress }) }),
});
