import { defineNode, output, param } from "@subband/graph-runtime";
import { optimalOrthogonal } from "@subband/wavelets";
import { autocorrelation, rho, searchParams } from "./search-params.js";

export default defineNode({
  id: "optimal-orthogonal",
  group: "designs",
  doc: "Orthogonal wavelet matched to a signal's autocorrelation, trading compaction against aliasing, ringing and asymmetry",
  params: {
    length: param.integer({ doc: "Taps of each filter", default: 8, min: 4, max: 24, parity: "even" }),
    rho,
    autocorrelation: autocorrelation("length lags, or 2 length - 1 with aliasingWeight"),
    compactionWeight: param.number({ doc: "Rewards the low band's variance", default: 1, min: 0 }),
    aliasingWeight: param.number({ doc: "Penalises the energy aliased into the low band", default: 0, min: 0 }),
    stepWeight: param.number({ doc: "Penalises ringing at an edge; keep it below about 0.1", default: 0, min: 0 }),
    symmetryWeight: param.number({ doc: "Penalises asymmetry", default: 0, min: 0 }),
    zeroMeanHighpass: param.boolean({ doc: "Keeps a constant out of the high band", default: true, advanced: true }),
    uncorrelated: param.boolean({ doc: "Makes the two bands uncorrelated", default: false, advanced: true }),
    ...searchParams(32, 2),
  },
  inputs: {},
  outputs: { out: output.bank() },
  run: ({ params, context }) => ({ out: optimalOrthogonal({ ...params, onProgress: context.onProgress }) }),
});
