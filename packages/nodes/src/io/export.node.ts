import { ParameterError } from "@subband/core";
import { defineNode, input, param } from "@subband/graph-runtime";
import { exportDesign, write } from "@subband/io";
import { asDesign, EXPORT_FORMATS, exportFormatOf, formatByExtension, NUMBER_TYPES } from "@subband/io/internal";
import { withOutputs } from "./files/output-files.js";

const ARRAY_FILES = ["npy", "npz", "mat"];

export default defineNode({
  id: "export",
  group: "exporters",
  doc: "Writes a design's coefficients as data or as source code",
  params: {
    path: param.path("write", { doc: "The file, or - for standard output", example: "filter.json" }),
    format: param.choice(EXPORT_FORMATS, { doc: "Default: by the extension, else json", optional: true }),
    name: param.string({ doc: "Starts each identifier in source code", optional: true }),
    numberType: param.choice(NUMBER_TYPES, {
      doc: "For c, cmsis and coe. Default: double, and float for cmsis",
      optional: true,
    }),
  },
  inputs: {
    in: input.value(["fir", "iir", "bank", "trees", "signal"], { doc: "A design, or a signal of coefficients" }),
  },
  outputs: {},
  cost: 1,
  check({ path, format = exportFormatOf(path) }) {
    const named = formatByExtension(path);
    if (format === undefined && named !== undefined && !ARRAY_FILES.includes(named))
      throw new ParameterError(
        "path",
        `a design cannot be exported as ${named}; end the name in .json, .csv, .h, .py, .m, .ts, .coe, .npy, .npz or .mat`,
      );
  },
  async run({ params: { path, format = exportFormatOf(path), ...options }, inputs, context }) {
    const { onWarning } = context;
    const design = await asDesign(inputs.in);
    await withOutputs(path, context, async (open) => {
      const named = formatByExtension(path);
      if (format === undefined && ARRAY_FILES.includes(named ?? "") && (options.numberType ?? "double") === "double")
        return write(design, await open(path), { format: named, onWarning });
      const text = exportDesign(design, { ...options, format, onWarning });
      return (await open(path)).write(Buffer.from(text));
    });
    return {};
  },
});
