// CSV, TSV and columns of text.
import { DataError, type Channel, type Signal, type Table } from "@subband/core";
import { warn } from "@subband/core/internal";
import { designOfArrays } from "../designs/coefficients.js";
import { parseList } from "../designs/list.js";
import { optionName, type Contents, type Reader, type ReadOptions } from "../options.js";
import { filler } from "../samples/choose.js";
import { joinBlocks, recordOf, signalFrom } from "../samples/records.js";
import { findGrid, labelOf, type Column, type Grid } from "./grid.js";
import { findDecimalMark, isMissing, plainNumber, type DecimalMark } from "./numbers.js";
import { spacingOfTimes, statedSpacing } from "./spacing.js";
import { readText } from "./text.js";
import { findTimes, rampOf } from "./time-column.js";

const INDEX_NAME = /^(#|n|i|no\.?|index|idx|row|record|samples?([ _]?(no\.?|number|index|#))?|sequence)$/i;
const PART = /^(.*?)[ _.]?\b(?:_)?(re|real|im|imag)$/i;

function markOf({ columns, lines, delimiter }: Grid): DecimalMark {
  const numeric = columns.filter(({ holds }) => holds === "numbers").map(({ cells }) => cells);
  return findDecimalMark(numeric, lines, delimiter === ";" ? "comma" : undefined);
}

function fillMissing(values: Float64Array, method: ReadOptions["fillGaps"]): void {
  for (let first = 0; first < values.length; first++) {
    let end = first;
    while (Number.isNaN(values[end])) end++;
    const before = first > 0 ? values[first - 1] : (values.at(end) ?? 0);
    const fill = filler(method, before, values.at(end) ?? before, end - first);
    for (let row = first; row < end; row++) values[row] = fill(row - first + 1);
    first = end;
  }
}

function numbersOf(column: Column, { lines }: Grid, mark: DecimalMark, options: ReadOptions): Float64Array {
  const values = new Float64Array(lines.length);
  lines.forEach((line, row) => {
    const cell = column.cells.at(row);
    const plain = plainNumber(cell, mark);
    values[row] = Number(plain);
    if (plain !== undefined || (isMissing(cell) && (options.fillGaps ?? options.as === "table"))) return;
    const where = `line ${line}, ${labelOf(column)}`;
    if (!isMissing(cell))
      throw new DataError(`${where}: "${cell.slice(0, 60)}" is not a number with a decimal ${mark}`);
    throw new DataError(
      `${where} ${cell === "" ? "is empty" : `is "${cell}"`}; to fill it, set ${optionName("fillGaps")} to zero, hold or linear`,
    );
  });
  if (options.fillGaps) fillMissing(values, options.fillGaps);
  const odd = values.findIndex((value) => !Number.isFinite(value));
  if (odd >= 0 && options.as !== "table") warn(options, `line ${lines[odd]}, ${labelOf(column)} is ${values[odd]}`);
  return values;
}

const channelOf = ({ name, unit }: Channel): Channel => ({
  ...(name && { name }),
  ...(unit !== undefined && { unit }),
});

/** Columns named "x re" and "x im" are one complex channel, if all of them pair up so. */
function complexChannels(columns: Column[]): Channel[] | undefined {
  const parts = columns.map(({ name = "" }) => PART.exec(name.replace(/_(?=[a-z]+$)/i, " ")));
  const paired = parts.every(
    (part, i) => part?.[2][0].toLowerCase() === "ri"[i % 2] && part[1] === parts.at(i ^ 1)?.[1],
  );
  return paired
    ? columns.flatMap(({ unit }, i) => (i % 2 === 0 ? [channelOf({ name: parts[i]?.[1], unit })] : []))
    : undefined;
}

function signalsOf(grid: Grid, mark: DecimalMark, options: ReadOptions): Signal[] {
  const times = findTimes(grid, mark, options);
  const rest = grid.columns.filter((column) => !times?.columns.includes(column));
  const counts = (column: Column): boolean =>
    rest.length > 1 &&
    (INDEX_NAME.test(column.name ?? "") ||
      column.unit === "Sequence" ||
      (column.name === undefined && grid.headerRows.length > 0)) &&
    rampOf(column, mark) === "whole";
  const columns = rest.filter((column) => column.holds === "numbers" && !counts(column));
  const unused = rest.filter(({ holds, name }) => holds !== "numbers" && !["Start", "Increment"].includes(name ?? ""));
  if (columns.length === 0)
    throw new DataError(
      `the table has times but no column of numbers; to read the times as numbers, set ${optionName("timeColumn", "none")}`,
    );
  if (unused.length > 0)
    warn(
      options,
      `${unused.map(labelOf).join(", ")} ${unused.length === 1 ? "holds" : "hold"} no numbers, and ${unused.length === 1 ? "was" : "were"} left out`,
    );
  const values = columns.map((column) => numbersOf(column, grid, mark, options));
  const { sampleRate, stretches } = times
    ? spacingOfTimes(times, grid.lines, options)
    : (statedSpacing(grid, mark) ?? { stretches: [{ row: 0, startTime: 0 }] });
  const skipped = grid.lines.findIndex((line, row) => row > 0 && line > grid.lines[row - 1] + 1);
  if (!times && skipped > 0 && grid.columns.length === 1)
    warn(options, `line ${grid.lines[skipped] - 1} holds no sample, and was passed over`);
  const paired = complexChannels(columns);
  return stretches.map(({ row, startTime }, index) => {
    const rows = values.map((column) => column.subarray(row, stretches.at(index + 1)?.row));
    const block = paired?.map((_, i) => ({ shape: [rows[0].length], re: rows[2 * i], im: rows[2 * i + 1] })) ?? rows;
    const known = {
      ...(sampleRate !== undefined && { sampleRate }),
      ...(times?.epoch !== undefined && { epoch: times.epoch }),
    };
    const channels = paired ?? columns.map(channelOf);
    return joinBlocks(
      { ...known, startTime, channels, rowShape: [], complex: paired !== undefined, precision: "float64" },
      [block],
    );
  });
}

function tableOf(grid: Grid, mark: DecimalMark, options: ReadOptions): Table {
  const columns = grid.columns.map((column) => ({
    ...channelOf(column),
    name: column.name ?? `column${column.number}`,
    values:
      column.holds === "numbers"
        ? numbersOf(column, grid, mark, { ...options, as: "table" })
        : Array.from(grid.lines, (_, row) => column.cells.at(row).replace(/^'/, "")),
  }));
  return { kind: "table", columns };
}

function coefficientsOf(grid: Grid, mark: DecimalMark, options: ReadOptions): Contents {
  const counts = (column: Column): boolean =>
    grid.columns.length > 1 && INDEX_NAME.test(column.name ?? "") && rampOf(column, mark) === "whole";
  const columns = grid.columns.filter((column) => !counts(column));
  const values = columns.map((column) => numbersOf(column, grid, mark, options));
  const [height, width] = [grid.lines.length, columns.length];
  const names = columns.map(({ name = "" }) => name.toLowerCase());
  const re = Float64Array.from({ length: height * width }, (_, i) => values[i % width][Math.floor(i / width)]);
  if (names.join() === "b0,b1,b2,a0,a1,a2") return designOfArrays([["sos", { shape: [height, width], re }]]);
  if (width === 2 && complexChannels(columns))
    return designOfArrays([["taps", { shape: [height], re: values[0], im: values[1] }]]);
  if (width === 1) return designOfArrays([["taps", { shape: [height], re }]]);
  if (names.includes("")) return designOfArrays([["", { shape: height === 1 ? [width] : [height, width], re }]]);
  return designOfArrays(names.map((name, i) => [name, { shape: [height], re: values[i] }]));
}

export const read: Reader = async (source, options) => {
  const text = await readText(source, options);
  const list = options.as === "table" ? undefined : parseList(text, options);
  if (list) return options.as === "design" ? designOfArrays([["", list]]) : signalFrom(list);
  const grid = findGrid(text, options);
  const mark = options.decimal ?? markOf(grid);
  if (options.as === "design") return coefficientsOf(grid, mark, options);
  const spectrum =
    /^freq(uency)?$/i.test(grid.columns[0].name ?? "") && grid.columns.length > 1 && options.timeColumn === undefined;
  if (options.as === "table" || (spectrum && !options.as)) return tableOf(grid, mark, options);
  return recordOf(signalsOf(grid, mark, options));
};
