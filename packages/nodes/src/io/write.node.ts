import { defineNode, input, param } from "@subband/graph-runtime";
import { write, type Contents } from "@subband/io";
import { ENCODINGS, formatByExtension, formatToWrite, kindOf, WRITTEN_FORMATS } from "@subband/io/internal";
import { isDirect, withOutputs } from "./files/output-files.js";

export default defineNode({
  id: "write",
  group: "exporters",
  doc: "Writes a signal, transform, table or design to a file",
  params: {
    path: param.path("write", {
      doc: "The file, whose extension picks the format, or - for standard output",
      example: "output.wav",
    }),
    encoding: param.choice(ENCODINGS, {
      doc: "How samples are stored: pcm scales [-1, 1), int does not. Default: as they were read, else float",
      optional: true,
    }),
    format: param.choice(WRITTEN_FORMATS, {
      doc: "Default: by the extension; without one, raw samples or JSON",
      optional: true,
      advanced: true,
    }),
    name: param.string({ doc: "Of the main array in an NPZ, MAT or JSON file", default: "out", advanced: true }),
    dither: param.boolean({ doc: "Default: when sound is cut to 16 bits or fewer", optional: true, advanced: true }),
    seed: param.integer({ doc: "Of the dither", default: 0, min: 0, max: 2 ** 32, advanced: true }),
  },
  inputs: { in: input.valueOrStream(["any"]) },
  moreInputs: {
    ...input.value(["any"], { doc: "A further array of an NPZ, MAT or JSON file", optional: true }),
    pattern: "\\w+",
    names: ["in2", "in3", "in4"],
  },
  outputs: {},
  cost: ({ path, format = formatByExtension(path) }) =>
    ["wav", "raw"].includes(format ?? "") && !isDirect(path) ? 4 : undefined,
  check({ path, format }) {
    if (!isDirect(path)) formatToWrite({ format, fileName: path });
  },
  async run({ params: { path, ...options }, inputs: { in: value, ...more }, context }) {
    await withOutputs(path, context, async (open) => {
      const {
        format = formatByExtension(path) ?? (["signal", "stream"].includes(kindOf(value) ?? "") ? "raw" : "json"),
      } = options;
      const { onWarning } = context;
      await write(value, await open(path), {
        ...options,
        format,
        fileName: path,
        more: more as Record<string, Contents>,
        onWarning,
        openCompanion: open,
      });
    });
    return {};
  },
});
