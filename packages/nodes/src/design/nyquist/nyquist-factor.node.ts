import { nyquistFactor } from "@subband/design";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";
import { nyquistParams } from "./nyquist-params.js";

export default defineNode({
  id: "nyquist-factor",
  group: "designs",
  doc: "A square root of the equiripple Nyquist filter: a pulse that has no intersymbol interference after its matched filter",
  params: {
    bands: param.integer({ doc: "Samples from one symbol to the next", default: 8, min: 2, max: 32, parity: "even" }),
    ...nyquistParams,
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  run: ({ params, context: { onProgress } }) => ({ out: nyquistFactor({ ...params, onProgress }) }),
});
