import { defineNode, input, output, param } from "@subband/graph-runtime";
import { nTreeDwt } from "@subband/wavelets";

export default defineNode({
  id: "n-tree-dwt",
  group: "filter banks",
  doc: "Several wavelet transforms of a signal, a fraction of a sample apart, whose mean is nearly shift invariant",
  params: {
    bank: param.design(["bank", "trees"], {
      doc: "A two-band bank or a wavelet's name, shifted exactly; or an n-tree design. Default: Meyer's wavelet",
      optional: true,
    }),
    levels: param.integer({ doc: "Octaves", default: 3, min: 1, max: 16 }),
    trees: param.integer({ doc: "Default: 2. Not with an n-tree design", min: 1, max: 32, optional: true }),
    offset: param.number({
      doc: "The first tree's shift, below 1 / trees. Default: 0. Not with an n-tree design",
      min: 0,
      below: 1,
      unit: "samples",
      optional: true,
      advanced: true,
    }),
  },
  inputs: { in: input.signal() },
  outputs: { out: output.transform(undefined, "approx|shifts|detail\\d+") },
  run: ({ params, inputs, context }) => ({ out: nTreeDwt(inputs.in, { ...params, onWarning: context.onWarning }) }),
});
