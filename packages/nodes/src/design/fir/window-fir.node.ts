import { windowFir } from "@subband/design";
import { MAX_FIR_LENGTH } from "@subband/design/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { windowParams } from "../../core/window-params.js";
import { response, sampleRate } from "../design-params.js";

export default defineNode({
  id: "window-fir",
  group: "designs",
  doc: "Linear-phase lowpass, highpass, bandpass or bandstop by the window method",
  params: {
    length: param.integer({
      doc: "Number of taps; odd if Nyquist is passed. Default: 65",
      min: 1,
      max: MAX_FIR_LENGTH,
      optional: true,
    }),
    cutoff: param.numbers({
      doc: "Where the gain is a half: one frequency or a rising list",
      unit: "frequency",
      above: 0,
      example: 0.25,
    }),
    response,
    ...windowParams("hamming"),
    attenuationDb: param.number({
      doc: "With transitionWidth, in place of length and window: a Kaiser design that reaches this",
      unit: "dB",
      above: 0,
      max: 240,
      optional: true,
      advanced: true,
    }),
    transitionWidth: param.number({
      doc: "Width of each transition, centred on its cutoff",
      unit: "frequency",
      above: 0,
      optional: true,
      advanced: true,
    }),
    scale: param.boolean({ doc: "Make the gain exactly 1 in the first passband", default: true, advanced: true }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  cost: ({ length = 65, attenuationDb }) => (attenuationDb === undefined ? 5e3 * length : undefined),
  run: ({ params }) => ({ out: windowFir(params) }),
});
