import { maxflatLowpass } from "@subband/design";
import { MAXFLAT_RULES } from "@subband/design/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";
import { center, width } from "./transition-params.js";

export default defineNode({
  id: "maxflat-lowpass",
  group: "designs",
  doc: "Linear-phase lowpass whose gain falls from 1 to 0 without any ripple",
  params: {
    center: param.number({ ...center, optional: true }),
    width: param.number({ ...width, optional: true }),
    flatness: param.list({
      doc: "In place of center and width: [K, L], the flatness at Nyquist and at DC",
      integer: true,
      min: 1,
      minLength: 2,
      maxLength: 2,
      optional: true,
      advanced: true,
    }),
    rule: param.choice(MAXFLAT_RULES, {
      doc: "ratio meets the edge gains roughly; shortest is the least order that meets them",
      default: "ratio",
    }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  run: ({ params }) => ({ out: maxflatLowpass(params) }),
});
