import { defineNode, output, param } from "@subband/graph-runtime";
import { codingGain } from "@subband/wavelets";
import { TREE_SHAPES } from "@subband/wavelets/internal";
import { autocorrelation, signedRho } from "../bank-design/search-params.js";
import { bank, checkBank } from "../wavelet-params.js";

export default defineNode({
  id: "coding-gain",
  group: "analysers",
  doc: "How well a bank, or a tree of it, packs a signal's energy into few bands",
  params: {
    bank,
    levels: param.integer({ doc: "At most 4096 bands in all", default: 1, min: 1, max: 8 }),
    tree: param.choice(TREE_SHAPES, {
      doc: "octave splits only band 0 again, as dwt does; full splits every band",
      default: "octave",
    }),
    rho: signedRho,
    autocorrelation: autocorrelation("as many lags as the longest equivalent filter has taps"),
  },
  inputs: {},
  outputs: {
    codingGain: output.number("A ratio of powers"),
    codingGainDb: output.number(),
    variances: output.list("Of each leaf, over the signal's, in order of frequency"),
    idealGain: output.json("The gain of equal brick-wall bands; null with autocorrelation"),
    limit: output.json("The gain of infinitely many; null with autocorrelation"),
  },
  check: checkBank,
  run({ params, context }) {
    const { idealGain = null, limit = null, ...gains } = codingGain({ ...params, onWarning: context.onWarning });
    return { ...gains, idealGain, limit };
  },
});
