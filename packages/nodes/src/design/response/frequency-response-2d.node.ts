import type { NdArray, Signal } from "@subband/core";
import { frequencyResponse2d } from "@subband/design";
import { defineNode, output, param } from "@subband/graph-runtime";

const imageOf = (array: NdArray, unit?: string): Signal => ({
  kind: "signal",
  ...array,
  startTime: 0,
  channels: [{ unit }],
  spatial: true,
});

export default defineNode({
  id: "frequency-response-2d",
  group: "analysers",
  doc: "A 2-D filter's response as an image, with DC in the middle and Nyquist at the borders",
  params: {
    filter: param.fir({
      doc: "A 2-D or 3-D FIR design",
      example: [
        [0, 0.125, 0],
        [0.125, 0.5, 0.125],
        [0, 0.125, 0],
      ],
    }),
    points: param.integer({ doc: "Frequencies along each axis", default: 129, min: 2, max: 2049 }),
    plane: param.number({
      doc: "For a 3-D filter: where its first axis is cut; 1 is Nyquist",
      default: 0,
      min: -1,
      max: 1,
      advanced: true,
    }),
  },
  inputs: {},
  outputs: { out: output.signal("The magnitude"), magnitudeDb: output.signal(), response: output.signal("Complex") },
  run({ params }) {
    const { magnitude, magnitudeDb, response } = frequencyResponse2d(params.filter, params);
    return { out: imageOf(magnitude), magnitudeDb: imageOf(magnitudeDb, "dB"), response: imageOf(response) };
  },
});
