import { defineNode, output } from "@subband/graph-runtime";
import { twoBandMeasures } from "@subband/wavelets";
import { autocorrelation, signedRho } from "../bank-design/search-params.js";
import { bank, checkBank } from "../wavelet-params.js";

export default defineNode({
  id: "two-band-measures",
  group: "analysers",
  doc: "Compaction, aliasing, ringing and asymmetry of an orthonormal two-band bank",
  params: {
    bank: { ...bank, doc: "Orthonormal, of two bands" },
    rho: signedRho,
    autocorrelation: autocorrelation("2L - 1 lags for L taps"),
  },
  inputs: {},
  outputs: {
    codingGain: output.number("A ratio of powers"),
    aliasingEnergy: output.number("Folded into the low band, over the signal's"),
    crossCorrelation: output.number("Of the two bands, over the signal's variance"),
    highpassMean: output.number("The sum of (-1)^n h[n]"),
    asymmetry: output.number("The summed squared differences of mirrored taps"),
    stepError: output.number("The summed squared distance of the step response from 1"),
  },
  check: checkBank,
  run: ({ params }) => twoBandMeasures(params),
});
