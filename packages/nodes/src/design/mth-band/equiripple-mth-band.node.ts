import { equirippleMthBand } from "@subband/design";
import { MTH_BAND_METHODS, MTH_BAND_STOPBANDS } from "@subband/design/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";

export default defineNode({
  id: "equiripple-mth-band",
  group: "designs",
  doc: "Lowpass with every Mth tap exactly zero, for changing a rate by M and keeping the original samples",
  params: {
    bands: param.integer({ doc: "M, the factor of the rate change", example: 3, min: 2, max: 16 }),
    order: param.integer({
      doc: "One less than the number of taps; at least 2M",
      example: 46,
      min: 4,
      max: 400,
      parity: "even",
    }),
    passbandEdge: param.number({ doc: "Below Nyquist / M", unit: "frequency", example: 0.25, above: 0 }),
    method: param.choice(MTH_BAND_METHODS, {
      doc: "minimax is the optimum; prototype is quicker, with a little more ripple",
      default: "minimax",
      advanced: true,
    }),
    stopbandWeight: param.number({
      doc: "For minimax: the stopband's weight against the passband's",
      default: 1,
      above: 0,
    }),
    stopband: param.choice(MTH_BAND_STOPBANDS, {
      doc: "For minimax: only the images of the passband, or the gaps between them too",
      default: "images",
    }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  run: ({ params, context: { onProgress } }) => ({ out: equirippleMthBand({ ...params, onProgress }) }),
});
