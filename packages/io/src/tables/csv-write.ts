import { DataError, type Design, type StreamInfo, type Table } from "@subband/core";
import { isList, warn } from "@subband/core/internal";
import { utf8 } from "../bytes/fields.js";
import { designAsCsv } from "../export/csv.js";
import { extensionOf } from "../file-names.js";
import { isRecord } from "../json/check-value.js";
import { exactNumber, stringify } from "../json/stringify.js";
import type { Contents, Writer } from "../options.js";
import { chooseEncoding, lanesOf } from "../samples/encode.js";
import { collectSegment, isDesign, kindOf, segmentsToWrite } from "../samples/records.js";
import { isoTime } from "../samples/time.js";

/** An apostrophe keeps a spreadsheet from running text as a formula, and a reader from taking it for a number or a comment. */
function textCell(text: string): string {
  const flat = text.replace(/\p{Cc}/gu, " ");
  const guarded = /^\s*[-=+@'#%!;/\uFF1D\uFF0B\uFF0D\uFF20]|^[\d.]+$/.test(flat) ? `'${flat}` : flat;
  // A spreadsheet may split at semicolons and ignore the quotes, so a formula after one is guarded too.
  return /[",;|]|^ | $/.test(guarded)
    ? `"${guarded.replace(/;(?=[\s"]*[-=+@])/g, ";'").replaceAll('"', '""')}"`
    : guarded;
}

function cellOf(value: unknown): string {
  if (typeof value === "number") return exactNumber(value);
  return value === null || value === undefined
    ? ""
    : textCell(typeof value === "string" ? value : stringify(value, false));
}

const titleOf = (name: string, unit?: string): string => textCell(unit ? `${name} (${unit})` : name);

function rowsOfValue(value: Contents): string[][] {
  if (kindOf(value) === "table") {
    const { columns } = value as Table;
    const rows = Array.from(columns.at(0)?.values ?? [], (_, row) => columns.map(({ values }) => cellOf(values[row])));
    return [columns.map(({ name, unit }) => titleOf(name, unit)), ...rows];
  }
  if (isList(value)) return Array.from(value, (item) => (isList(item) ? Array.from(item, cellOf) : [cellOf(item)]));
  return isRecord(value) ? [Object.keys(value).map(textCell), Object.values(value).map(cellOf)] : [[cellOf(value)]];
}

function headerOf({ channels, complex, sampleRate, epoch }: StreamInfo): string[] {
  const titles = channels.flatMap(({ name = channels.length > 1 ? undefined : complex ? "" : "value", unit }, index) =>
    (complex ? [" re", " im"] : [""]).map((part) => titleOf(`${name ?? `channel ${index + 1}`}${part}`.trim(), unit)),
  );
  if (sampleRate !== undefined) return [epoch === undefined ? "time (s)" : "time", ...titles];
  return complex || channels.length > 1 || channels[0].name !== undefined || channels[0].unit !== undefined
    ? titles
    : [];
}

/** A signal has a column for each channel, after one of times if its rate is known. A matrix is written as it lies. */
export const write: Writer = async (value, sink, options) => {
  chooseEncoding("CSV", ["float64"], { encoding: options.encoding, fallback: "float64" });
  const delimiter = ["tsv", "tab"].includes(extensionOf(options.fileName)) ? "\t" : ",";
  const put = (rows: string[][]): Promise<void> =>
    sink.write(utf8(rows.map((row) => `${row.join(delimiter)}\n`).join("")));
  if (isDesign(value)) return sink.write(utf8(designAsCsv(value as Design).replaceAll(",", delimiter)));
  if (kindOf(value) === undefined || kindOf(value) === "table") return put(rowsOfValue(value));
  let header: string[] | undefined;
  for await (const segment of segmentsToWrite(value, "CSV")) {
    const { info } = segment;
    const { sampleRate, startTime, epoch, rowShape } = info;
    if (header && (sampleRate === undefined || rowShape.length > 0 || header.join() !== headerOf(info).join()))
      throw new DataError(
        "CSV cannot hold segments that differ in their channels or have no times; write .npz or .mseed",
      );
    if (header) warn(options, "the record has gaps, which show only in the column of times");
    if (rowShape.length > 0) {
      if (rowShape.length > 1 || info.channels.length > 1 || info.complex)
        throw new DataError("CSV holds 1-D channels or one real matrix; write .npy or .mat");
      const { re, shape } = await collectSegment(segment);
      for (let row = 0; row < shape[0]; row++)
        await put([Array.from(re.subarray(row * shape[1], (row + 1) * shape[1]), exactNumber)]);
      header = [];
      continue;
    }
    if (!header && headerOf(info).length > 0) await put([headerOf(info)]);
    header = headerOf(info);
    let count = 0;
    const timeAt = (time: number): string => (epoch === undefined ? String(time) : isoTime({ epoch, startTime: time }));
    for await (const block of segment.blocks) {
      const lanes = lanesOf(block);
      const rows = Array.from(lanes[0], (_, i) => {
        const cells = lanes.map((lane) => exactNumber(lane[i]));
        return sampleRate === undefined ? cells : [timeAt(startTime + (count + i) / sampleRate), ...cells];
      });
      count += rows.length;
      await put(rows);
    }
  }
};
