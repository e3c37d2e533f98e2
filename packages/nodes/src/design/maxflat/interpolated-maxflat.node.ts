import { interpolatedMaxflat } from "@subband/design";
import { MAXFLAT_RESPONSES } from "@subband/design/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";
import { center, width } from "./transition-params.js";

export default defineNode({
  id: "interpolated-maxflat",
  group: "designs",
  doc: "Sharp lowpass or highpass with no passband ripple and few multipliers",
  params: {
    center: param.number(center),
    width: param.number(width),
    attenuationDb: param.number({
      doc: "Of the images that stretching makes",
      unit: "dB",
      default: 100,
      min: 40,
      max: 140,
    }),
    response: param.choice(MAXFLAT_RESPONSES, { doc: "Which side passes", default: "lowpass" }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  run: ({ params }) => ({ out: interpolatedMaxflat(params) }),
});
