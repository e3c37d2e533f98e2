// Finding the table in a file of text: which lines are its header and its data, and which columns hold values.
import { DataError } from "@subband/core";
import { warn } from "@subband/core/internal";
import { checkLimit, MAX_CHANNELS } from "../bytes/limits.js";
import { optionName, type ReadOptions } from "../options.js";
import { cellsOf, findDelimiter, isValue, sampleOf, type Line } from "./dialect.js";
import { headerCells, headingsOf, type Heading } from "./header.js";
import { isMissing, isNumber } from "./numbers.js";
import { isTimestamp } from "./timestamps.js";

export interface Column extends Heading {
  /** From 1. */
  number: number;
  holds: "numbers" | "timestamps" | "text";
  cells: string[];
}

export interface Grid {
  columns: Column[];
  /** The line that each row came from. */
  lines: number[];
  delimiter: string;
  /** The comments and other lines above the data. */
  preamble: string[];
  headerRows: string[][];
}

const COMMENT = /^\s*(#(?!N\/A|[A-Z/0]+[!?])|%(?=\s|[A-Za-z%]{3})|\/\/|!|;\s*[A-Za-z][^;]*$|```)+/;
const FOOTER = /^(totals?|sum(me)?|average|mean|min|max|count|end|stop)\b/i;

export function labelOf({ name, number }: Column): string {
  return name === undefined ? `column ${number}` : `column ${number} (${name})`;
}

function splitLines(text: string, skipped: number): { lines: Line[]; comments: Line[] } {
  const [lines, comments]: Line[][] = [[], []];
  text.split("\n").forEach((line, index) => {
    if (index < skipped || /^[\s,;|]*$/.test(line) || /^\s*([-=_*+|:] ?){3,}\s*$/.test(line)) return;
    if (COMMENT.test(line)) comments.push({ text: line.replace(COMMENT, ""), number: index + 1 });
    else lines.push({ text: line, number: index + 1 });
  });
  return { lines, comments };
}

/** The columns that hold a value in most of the rows that are like the commonest kind of row. */
function valueColumns(rows: string[][]): number[] {
  const tallies = new Map<string, number>();
  // Later rows weigh more, since what is not data is mostly at the top.
  rows.forEach((cells, index) => {
    const key = cells.flatMap((cell, column) => (isValue(cell) ? [column] : [])).join();
    if (key !== "")
      tallies.set(key, (tallies.get(key) ?? 0) + (rows.length + 3 * index) * (key.includes(",") ? 1 : 0.2));
  });
  const [commonest] = [...tallies].sort((a, b) => b[1] - a[1]).at(0) ?? [];
  return commonest?.split(",").map(Number) ?? [];
}

/** The index of the first row of data. A row with a bad cell counts as data, so that it is refused and not lost. */
function findStart(lines: Line[], cellsAt: (index: number) => string[], valued: number[]): number {
  const isData = (index: number): boolean => {
    const cells = cellsAt(index);
    return valued.every((column) => isValue(cells.at(column) ?? ""));
  };
  const isText = (index: number): boolean => !cellsAt(index).some((cell) => isValue(cell) || /^\W*\d/.test(cell));
  let start = lines.findIndex((_, index) => isData(index));
  const isBadData = (index: number): boolean => {
    const cells = cellsAt(index);
    const own = valued.map((column) => cells.at(column) ?? "");
    const bad = own.filter((cell) => !isValue(cell));
    // Channels named 1, 2, 3 or 0, 1, 2 make a header.
    const numbered =
      own.slice(1).every((cell, i) => cell === String(Number(own[1]) + i)) && ["0", "1"].includes(own[1]);
    if (numbered && index === 0) return false;
    if (cells.length > 0 && bad.every(isMissing)) return bad.length < own.length || valued.length === 1;
    const looksNumeric = bad.every(
      (cell) => /\d[.,]\d|(^|\s)[-+(]?\d+[)-]?$/.test(cell) && !/^(ch(an(nel)?)?|col(umn)?)\b/i.test(cell),
    );
    const underHeader = index > 0 && isText(index - 1) && cellsAt(index - 1).length === cells.length;
    if (bad.length === own.length)
      return (
        looksNumeric &&
        (underHeader || bad.every((cell) => /^\W*\d\S*$/.test(cell))) &&
        bad.some((cell) => /\d[.,]\d|^\W*\d/.test(cell))
      );
    return (
      cells.length > valued[valued.length - 1] &&
      !numbered &&
      (looksNumeric || isValue(own[0]) || underHeader) &&
      !cells.includes("Sequence")
    );
  };
  while (start > 0 && isBadData(start - 1)) start--;
  return start;
}

function headerRowsOf(
  above: Line[],
  comment: Line | undefined,
  delimiter: string,
  valued: number[],
  start: Line,
): string[][] {
  const width = valued[valued.length - 1] + 1;
  const rows: string[][] = [];
  for (const line of above.slice(-4).reverse()) {
    const cells = headerCells(line, delimiter, width);
    const numbers = cells.slice(0, width).filter(isNumber);
    if (numbers.some((cell) => !/^\d\d?$/.test(cell))) break;
    if (
      rows.length === 0 &&
      cells.length > 1 &&
      cells.length < valued.length &&
      numbers.length === 0 &&
      delimiter !== " " &&
      line.number === start.number - 1 &&
      above.length === 1
    ) {
      const advice = `if that line is no header, set ${optionName("skipLines", String(line.number))}; decimal commas need quotes or semicolons`;
      throw new DataError(
        `line ${line.number} names ${cells.length} columns, but line ${start.number} has ${width}; ${advice}`,
      );
    }
    if (cells.length < Math.min(2, width) || (rows.length > 0 && cells.length < width)) break;
    rows.unshift(cells);
    if (width === 1 && !/^[([]|^\S{1,3}$/.test(cells[0])) break;
  }
  if (rows.length > 0 || !comment) return rows;
  const cells = headerCells(comment, delimiter, width);
  return cells.length === width && !cells.some(isNumber) && (width > 1 || /^\w+$/.test(cells[0])) ? [cells] : [];
}

export function findGrid(text: string, options: ReadOptions): Grid {
  const { lines, comments } = splitLines(text, options.skipLines ?? 0);
  const declared = /^"?sep=(.)"?\s*$/i.exec(lines.at(0)?.text ?? "")?.[1];
  if (declared) lines.shift();
  const delimiter = declared && !options.delimiter ? declared : findDelimiter(lines, comments, options);
  const cellsAt = (index: number): string[] => cellsOf(lines[index].text, delimiter);
  const valued = valueColumns(sampleOf(lines).map((line) => cellsOf(line.text, delimiter)));
  if (valued.length === 0) throw new DataError("there is no row of numbers in this text");
  const start = findStart(lines, cellsAt, valued);
  let end = lines.length;
  const isFooter = (cells: string[]): boolean =>
    cells.some(
      (cell, i) =>
        (i === 0 || valued.includes(i)) &&
        FOOTER.test(cell) &&
        (valued.includes(i) || (i < valued[0] && cells.length < 2)),
    ) || cells.every((cell) => /^\D{8,}$/.test(cell) && !isValue(cell));
  while (end > start + 1 && isFooter(cellsAt(end - 1))) end--;
  if (end < lines.length) warn(options, `the text from line ${lines[end].number} on is not data, and was left out`);

  const before = comments.filter(({ number }) => number < lines[start].number);
  const headerRows = headerRowsOf(lines.slice(0, start), before.at(-1), delimiter, valued, lines[start]);
  const width = Math.max(valued[valued.length - 1] + 1, ...headerRows.map((row) => row.length), cellsAt(start).length);
  checkLimit("the table", width, MAX_CHANNELS, "columns");
  checkLimit("the table", width * (end - start), 2 * text.length + 1e6, "cells, most of them missing");
  const columns = headingsOf(headerRows, width).map((heading, index): Column => ({
    ...heading,
    number: index + 1,
    holds: "text",
    cells: [],
  }));
  for (let index = start; index < end; index++) {
    const cells = cellsAt(index);
    if (cells.slice(width).some(isNumber))
      throw new DataError(
        `line ${lines[index].number} has ${cells.length} cells where the table has ${width} columns; check ${optionName("delimiter")} and ${optionName("decimal")}`,
      );
    for (let column = 0; column < width; column++)
      columns[column].cells.push(column < cells.length ? cells[column] : "");
  }
  for (const column of columns) {
    const filled = sampleOf(column.cells.filter((cell) => !isMissing(cell)));
    const [numbers, timestamps] = [filled.filter(isNumber).length, filled.filter(isTimestamp).length];
    // Some oscilloscopes list their settings in columns beside the first rows of data.
    const wanted = valued.includes(column.number - 1) || column.name !== undefined || column.number > valued[0];
    if (wanted && numbers + timestamps > 0 && 2 * (numbers + timestamps) >= filled.length)
      column.holds = timestamps > numbers ? "timestamps" : "numbers";
  }
  const preamble = [...before, ...lines.slice(0, start)].map((line) => line.text);
  const kept = columns.filter(({ name, cells }) => name !== undefined || cells.some((cell) => cell !== ""));
  return { columns: kept, lines: lines.slice(start, end).map(({ number }) => number), delimiter, preamble, headerRows };
}
