import { siteEffect } from "@subband/design";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";

export default defineNode({
  id: "site-effect",
  group: "designs",
  doc: "The resonance of horizontal soil layers as a recursive filter: surface motion over the incident shear wave",
  params: {
    layers: param.json<number[][]>({
      doc: "From the surface down, each [thickness in m, shear velocity in m/s, density]",
      example: [[200, 400, 1800]],
    }),
    base: param.list({
      doc: "Shear velocity and density below the layers",
      above: 0,
      minLength: 2,
      maxLength: 2,
      example: [2500, 2500],
    }),
    incidence: param.number({
      doc: "From the vertical in the base, below the critical angle",
      unit: "rad",
      default: 0,
      min: 0,
    }),
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.iir() },
  run: ({ params, context: { onProgress } }) => ({ out: siteEffect({ ...params, onProgress }) }),
});
