import { pathEffect } from "@subband/design";
import { defineNode, output, param } from "@subband/graph-runtime";
import { sampleRate } from "../design-params.js";
import { length } from "./model-params.js";

export default defineNode({
  id: "path-effect",
  group: "designs",
  doc: "Spreading and attenuation along a seismic path as a causal filter, without the travel time",
  params: {
    distance: param.number({ doc: "From the source", unit: "km", above: 0, example: 150 }),
    velocity: param.number({ doc: "Of the wave", unit: "km/s", above: 0, example: 4.4 }),
    q: param.json<number | number[][]>({
      doc: "The quality factor, or [frequency, Q] pairs by rising frequency",
      example: 300,
    }),
    impedanceRatio: param.number({ doc: "At the source over that at the receiver", default: 1, above: 0 }),
    length,
    sampleRate,
  },
  inputs: {},
  outputs: { out: output.fir() },
  run: ({ params }) => ({ out: pathEffect(params) }),
});
