import { defineNode, param } from "@subband/graph-runtime";
import { withOutputs } from "./files/output-files.js";
import { labelled, shownInputs } from "./plot-inputs.js";

export default defineNode({
  id: "report",
  group: "exporters",
  doc: "Writes one self-contained HTML page with a plot or table for each input",
  params: {
    path: param.path("write", { doc: "The HTML file", example: "report.html" }),
    title: param.string({ doc: "The page's heading", default: "Report" }),
  },
  ...shownInputs,
  outputs: {},
  async run({ params: { path, title }, inputs, context }) {
    const { reportPage } = await import("../plot/report-page.js");
    const page = await reportPage(title, labelled(inputs, context));
    await withOutputs(path, context, async (open) => (await open(path)).write(Buffer.from(page)));
    return {};
  },
});
