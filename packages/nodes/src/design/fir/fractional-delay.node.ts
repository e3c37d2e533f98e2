import { fractionalDelay } from "@subband/design";
import { DELAY_FITS } from "@subband/design/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";

export default defineNode({
  id: "fractional-delay",
  group: "designs",
  doc: "FIR filter that delays by any number of samples",
  params: {
    delay: param.number({
      doc: "The whole delay; best near the middle of the taps",
      unit: "samples",
      min: 0,
      max: 2 ** 16,
      example: 7.3,
    }),
    length: param.integer({
      doc: "Number of taps. Default: as many as can be centred on the delay",
      min: 1,
      max: 512,
      optional: true,
    }),
    fit: param.choice(DELAY_FITS, {
      doc: "Lagrange is best at low frequencies, least squares over the whole bandwidth",
      default: "lagrange",
    }),
    bandwidth: param.number({
      doc: "Top of the band that is fitted and measured. Default: 0.5 of Nyquist for Lagrange, else 0.8",
      unit: "frequency",
      above: 0,
      optional: true,
    }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  cost: ({ length = 32 }) => 1e6 + 8 * length ** 3,
  run: ({ params }) => ({ out: fractionalDelay(params) }),
});
