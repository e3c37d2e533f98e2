import type { Design } from "@subband/core";
import { defineNode, input, param } from "@subband/graph-runtime";
import { exportDesign } from "@subband/io";
import { withOutputs } from "./files/output-files.js";

export default defineNode({
  id: "export",
  group: "exporters",
  doc: "Writes a design's coefficients as data or as source code",
  params: {
    path: param.path("write", { doc: "The file, or - for standard output", example: "filter.json" }),
    format: param.choice(["json"], { doc: "Default: by the extension, else json", optional: true }),
  },
  inputs: { in: input.value(["fir", "iir", "bank", "trees"]) },
  outputs: {},
  cost: 1,
  async run({ params: { path, ...options }, inputs, context }) {
    const text = exportDesign(inputs.in as Design, options);
    await withOutputs(path, context, async (open) => (await open(path)).write(Buffer.from(text)));
    return {};
  },
});
