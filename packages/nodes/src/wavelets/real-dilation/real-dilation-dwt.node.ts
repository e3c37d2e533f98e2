import { defineNode, input, output, param } from "@subband/graph-runtime";
import { realDilationDwt } from "@subband/wavelets";
import { DILATION_BASES, DILATION_BOUNDARIES } from "@subband/wavelets/internal";

export default defineNode({
  id: "real-dilation-dwt",
  group: "filter banks",
  doc: "Orthonormal constant-Q bands of any ratio, such as one per semitone; complex and shift invariant as a pair",
  params: {
    dilation: param.number({
      doc: "The ratio between neighbouring bands; the default is a semitone",
      default: 2 ** (1 / 12),
      min: 1.01,
      max: 8,
    }),
    levels: param.integer({
      doc: "Level l peaks at sampleRate / ((dilation + 1) dilation^(l - 1))",
      default: 12,
      min: 1,
      max: 512,
    }),
    basis: param.choice(DILATION_BASES, {
      doc: "a and b are real; pair has both, as complex details",
      default: "pair",
    }),
    boundary: param.choice(DILATION_BOUNDARIES, {
      doc: "periodic is fast and exact; zero keeps the dilation unrounded, and errs by about 1e-5",
      default: "periodic",
    }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.transform(undefined, "approx|grid|detail\\d+") },
  run: ({ params, inputs, context }) => ({
    out: realDilationDwt(inputs.in, { ...params, onWarning: context.onWarning }),
  }),
});
