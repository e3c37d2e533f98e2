import { defineNode, output, signalOf } from "@subband/graph-runtime";
import { waveletFunctions } from "@subband/wavelets";
import { checkBank } from "../wavelet-params.js";
import { cascadeParams } from "./cascade-params.js";

export default defineNode({
  id: "wavelet-functions",
  group: "analysers",
  doc: "The scaling function and wavelets of any M-band bank, by the cascade algorithm",
  params: cascadeParams,
  inputs: {},
  outputs: {
    out: output.signal("A channel for the scaling function, then one for each wavelet"),
    time: output.list("Of each sample, in steps of the coarse grid"),
  },
  check: checkBank,
  run({ params }) {
    const { out, time } = waveletFunctions(params);
    const channels = Array.from({ length: out.shape[0] }, (_, band) => ({
      name: band === 0 ? "scaling" : `wavelet ${band}`,
    }));
    return { out: signalOf(out, { channels }), time };
  },
});
