import { defineNode, input, output, param } from "@subband/graph-runtime";
import { dualTree } from "@subband/wavelets";
import { MAX_PAD } from "@subband/wavelets/internal";

export default defineNode({
  id: "dual-tree",
  group: "filter banks",
  doc: "Dual-tree complex wavelet transform of a signal or image: nearly shift invariant, with six orientations in 2-D",
  params: {
    bank: param.design(["trees"], {
      doc: "Any design of two trees. Default: that of hilbert-pair-qshift",
      optional: true,
    }),
    levels: param.integer({ doc: "Octaves", default: 4, min: 1, max: 16 }),
    firstLevel: param.bank({
      doc: "The bank of level 1, in both trees. Default: the first tree",
      optional: true,
      advanced: true,
    }),
    pad: param.integer({
      doc: "Mirrored onto both ends of each axis, to keep the jump between the ends out",
      default: 0,
      min: 0,
      max: MAX_PAD,
      unit: "samples",
    }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.transform(undefined, "approx|(detail|extra)\\d+") },
  run: ({ params, inputs, context }) => ({ out: dualTree(inputs.in, { ...params, onWarning: context.onWarning }) }),
});
