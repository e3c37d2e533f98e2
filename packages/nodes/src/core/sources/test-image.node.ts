import { testImage } from "@subband/core";
import { IMAGE_PATTERNS } from "@subband/core/internal";
import { defineNode, output, param } from "@subband/graph-runtime";
import { pictureOf, pictureParams, sideLimits } from "./picture.js";

export default defineNode({
  id: "test-image",
  group: "sources",
  doc: "A grey test image, 0 to 255",
  params: {
    pattern: param.choice(IMAGE_PATTERNS, {
      doc: "shapes has edges, a gradient and stripes; texture is random",
      default: "shapes",
    }),
    width: param.integer({ doc: "Columns", default: 256, ...sideLimits }),
    ...pictureParams,
  },
  inputs: {},
  outputs: { out: output.signal() },
  cost: ({ width, height = width }) => 100 * width * height,
  run: ({ params }) => ({ out: pictureOf(testImage(params)) }),
});
