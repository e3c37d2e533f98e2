import { raisedCosine } from "@subband/design";
import { PULSE_SCALES } from "@subband/design/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";

export default defineNode({
  id: "raised-cosine",
  group: "designs",
  doc: "Raised-cosine or root-raised-cosine pulse-shaping filter",
  params: {
    rolloff: param.number({ doc: "Excess bandwidth", default: 0.35, min: 0, max: 1 }),
    samplesPerSymbol: param.number({ doc: "Need not be an integer", default: 4, min: 1, max: 512 }),
    span: param.integer({ doc: "The length of the pulse", unit: "symbols", default: 10, min: 1, max: 512 }),
    root: param.boolean({ doc: "The square root of the spectrum, for a matched pair", default: false }),
    scale: param.choice(PULSE_SCALES, {
      doc: "What is made 1: the energy, the peak of the pulse, or the gain at DC",
      default: "energy",
    }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  cost: ({ span, samplesPerSymbol }) => 5e3 * span * samplesPerSymbol,
  run: ({ params }) => ({ out: raisedCosine(params) }),
});
