import { sourcePulse } from "@subband/design";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";
import { length } from "./model-params.js";

export default defineNode({
  id: "source-pulse",
  group: "designs",
  doc: "The symmetric pulse with an earthquake's omega-squared spectrum; the moment rate is its taps times the sample rate",
  params: {
    moment: param.number({ doc: "The seismic moment, which the taps sum to", unit: "N m", above: 0, example: 1.65e18 }),
    corner: param.number({
      doc: "Above it the spectrum falls with the frequency squared",
      unit: "frequency",
      above: 0,
      example: 0.29,
    }),
    maxFrequency: param.number({
      doc: "Above it the spectrum falls by one power more",
      unit: "frequency",
      above: 0,
      optional: true,
    }),
    length,
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  run: ({ params }) => ({ out: sourcePulse(params) }),
});
