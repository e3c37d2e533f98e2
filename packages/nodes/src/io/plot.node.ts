import { ParameterError } from "@subband/core";
import { defineNode, output, param } from "@subband/graph-runtime";
import { VIEWS } from "../plot/plot-data.js";
import { withOutputs } from "./files/output-files.js";
import { labelled, shownInputs } from "./plot-inputs.js";

function formatOf(path: string): "svg" | "png" | "csv" {
  const format = (["svg", "png", "csv"] as const).find((extension) => path.toLowerCase().endsWith(`.${extension}`));
  if (format === undefined && path !== "-")
    throw new ParameterError("path", `path must end in .svg, .png or .csv, got "${path}"`);
  return format ?? "svg";
}

export default defineNode({
  id: "plot",
  group: "analysers",
  doc: "Shows signals, images, designs, transforms or tables, overlaid; with a path it also draws them to a file",
  params: {
    view: param.choice(["auto", ...VIEWS], { doc: "How to show the inputs", default: "auto" }),
    title: param.string({ doc: "Written above the plot", optional: true }),
    range: param.list({
      doc: "The part of the x axis to show: from, to",
      minLength: 2,
      maxLength: 2,
      optional: true,
      advanced: true,
    }),
    logFrequency: param.boolean({ doc: "A logarithmic frequency axis", default: false, advanced: true }),
    path: param.path("write", { doc: "An SVG, PNG or CSV file", optional: true }),
    width: param.integer({
      doc: "A PNG has twice as many",
      unit: "pixels",
      default: 900,
      min: 200,
      max: 4000,
      advanced: true,
    }),
    height: param.integer({
      doc: "A PNG has twice as many",
      unit: "pixels",
      default: 480,
      min: 150,
      max: 4000,
      advanced: true,
    }),
  },
  ...shownInputs,
  outputs: { out: output.plot("For a report") },
  check({ path, range }) {
    if (path !== undefined) formatOf(path);
    if (range && range[0] >= range[1]) throw new ParameterError("range", `range must rise, got [${range.join(", ")}]`);
  },
  async run({ params: { view, path, range, ...request }, inputs, context }) {
    const { plotFile, plotOf } = await import("../plot/index.js");
    const plot = plotOf(labelled(inputs, context), {
      ...request,
      view: view === "auto" ? undefined : view,
      x: range && [range[0], range[1]],
    });
    if (plot.note?.startsWith("not of this kind"))
      context.onWarning(`left out of the ${plot.view} view, being ${plot.note}`);
    if (path !== undefined) {
      const bytes = await plotFile(plot, formatOf(path), request);
      await withOutputs(path, context, async (open) => (await open(path)).write(bytes));
    }
    return { out: plot };
  },
});
