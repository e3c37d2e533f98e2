import { defineNode, output, param } from "@subband/graph-runtime";
import { vsbBank } from "@subband/multirate";
import { sampleRate } from "../../design/design-params.js";
import { nyquistParams } from "../../design/nyquist/nyquist-params.js";

export default defineNode({
  id: "vsb-bank",
  group: "designs",
  doc: "Overlapping vestigial-sideband carriers for real symbols, for vsb-multiplex and vsb-demultiplex",
  params: {
    bands: param.integer({ doc: "The number of carriers", default: 8, min: 4, max: 32, parity: "even" }),
    ...nyquistParams,
    prototype: param.fir({
      doc: "A lowpass of your own, in place of overlap and phase",
      optional: true,
      advanced: true,
    }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.bank() },
  run: ({ params, context: { onProgress } }) => ({ out: vsbBank({ ...params, onProgress }) }),
});
