import { defineNode, output, param } from "@subband/graph-runtime";
import { FORMAT_NAMES, formatByExtension, READ_CHOICES } from "@subband/io/internal";
import { isDirect } from "./files/output-files.js";
import { companionsOf, readPath } from "./files/read-path.js";

const rare = { optional: true, advanced: true } as const;

export default defineNode({
  id: "read",
  group: "sources",
  doc: "Reads sound, seismic, radio, array, image and table files, and designs",
  params: {
    path: param.path("read", { doc: "The file, or - for standard input", example: "input.wav" }),
    sampleRate: param.number({ doc: "For a file that has none", unit: "Hz", above: 0, optional: true }),
    start: param.number({ doc: "Where to begin, counted from the first sample", unit: "s", min: 0, optional: true }),
    duration: param.number({ doc: "The most to read", unit: "s", above: 0, optional: true }),
    select: param.string({ doc: "Channels to keep, by name or number from 1: left, or 1,3, or *.BHZ", ...rare }),
    fillGaps: param.choice(READ_CHOICES.fillGaps, {
      doc: "Joins a record's segments, and fills a table's empty cells",
      ...rare,
    }),
    format: param.choice(FORMAT_NAMES, { doc: "Default: by the content, then by the extension", ...rare }),
    as: param.choice(READ_CHOICES.as, { doc: "What a file of bare numbers stands for", ...rare }),
    array: param.string({ doc: "The one array to take from an NPZ or MAT file", ...rare }),
    sampleType: param.string({ doc: "Of raw samples: cf32_le, ci16_le, cu8, rf32_le, int16, ...", ...rare }),
    channels: param.integer({ doc: "How many raw samples interleave, or an array holds", min: 1, max: 65535, ...rare }),
    fullRange: param.boolean({ doc: "Scales raw and SigMF integers to [-1, 1)", ...rare }),
    timeColumn: param.string({ doc: "A table's column of times, by name or number from 1, or none", ...rare }),
    timeUnit: param.choice(READ_CHOICES.timeUnit, {
      doc: "Of a time column that names no unit",
      ...rare,
    }),
    decimal: param.choice(READ_CHOICES.decimal, { doc: "A table's decimal mark", ...rare }),
    delimiter: param.choice(READ_CHOICES.delimiter, { doc: "Between a table's cells", ...rare }),
    dateOrder: param.choice(READ_CHOICES.dateOrder, { doc: "For dates such as 01/02/2024", ...rare }),
    textEncoding: param.string({ doc: "Of a text file, such as windows-1251", ...rare }),
    skipLines: param.integer({ doc: "Lines to pass over at the top of a table", min: 0, ...rare }),
  },
  inputs: {},
  outputs: { out: output.any() },
  cost: ({ path, format = formatByExtension(path) }) =>
    ["wav", "raw", "sac"].includes(format ?? "") && !isDirect(path) ? 2 : undefined,
  alsoReads: ({ path }) => companionsOf(path),
  async run({ params: { path, ...options }, context: { blockSize, onWarning } }) {
    return { out: (await readPath(path, { ...options, blockSize, onWarning })).contents };
  },
});
