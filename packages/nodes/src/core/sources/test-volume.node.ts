import { testVolume } from "@subband/core";
import { VOLUME_PATTERNS } from "@subband/core/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { pictureOf, pictureParams, sideLimits } from "./picture.js";

export default defineNode({
  id: "test-volume",
  group: "sources",
  doc: "A 3-D test array, 0 to 255",
  params: {
    pattern: param.choice(VOLUME_PATTERNS, {
      doc: "spheres has two balls within a shell; texture is random; grain is a body with a fine wave along each axis",
      default: "spheres",
    }),
    width: param.integer({ doc: "Columns", default: 32, ...sideLimits }),
    depth: param.integer({ doc: "Slices. Default: the width", ...sideLimits, optional: true }),
    ...pictureParams,
  },
  inputs: {},
  outputs: { out: output.signal() },
  cost: ({ width, height = width, depth = width }) => 150 * width * height * depth,
  run: ({ params }) => ({ out: pictureOf(testVolume(params)) }),
});
