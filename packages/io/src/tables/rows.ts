// Telling a table's data from the header, preamble and footer around it.
import { DataError } from "@subband/core";
import { optionName } from "../options.js";
import { isValue } from "./dialect.js";
import { headerCells } from "./header.js";
import type { Line, Lines } from "./lines.js";
import { isMissing, isNumber } from "./numbers.js";

/** A file's lines, and the columns (from 0) in which its rows of data have values. */
export interface Rows {
  lines: Lines;
  cellsAt(index: number): string[];
  valued: number[];
  delimiter: string;
}

const FOOTER = /^(totals?|sum(me)?|average|mean|min|max|count|end|stop)\b/i;
const MAX_HEADER_ROWS = 4;

/** The columns that hold values in the commonest kind of row. */
export function valueColumns(sample: string[][]): number[] {
  const tallies = new Map<string, number>();
  sample.forEach((cells, index) => {
    const columns = cells.flatMap((cell, column) => (isValue(cell) ? [column] : []));
    // What is not data lies mostly at the top, and a setting has one value to a line.
    const weight = (sample.length + 3 * index) * (columns.length > 1 ? 1 : 0.2);
    if (columns.length > 0) tallies.set(columns.join(), (tallies.get(columns.join()) ?? 0) + weight);
  });
  const [commonest] = [...tallies].sort((a, b) => b[1] - a[1]).at(0) ?? [];
  return commonest?.split(",").map(Number) ?? [];
}

function valuedCells(rows: Rows, index: number): string[] {
  const cells = rows.cellsAt(index);
  return rows.valued.map((column) => cells.at(column) ?? "");
}

/** "time,1,2", or the ",0,1" of pandas. */
function isNumberedHeader(rows: Rows, index: number): boolean {
  const [first, ...rest] = valuedCells(rows, index);
  const counts = ["0", "1"].includes(rest[0]) && rest.every((cell, i) => cell === String(Number(rest[0]) + i));
  if (first === "") return counts && index === 0 && valuedCells(rows, 1)[0] === "0";
  return counts && !isMissing(first) && !/\d/.test(first);
}

/** Whether a row above the first sound one is data with a bad cell, which is to be refused and not lost. */
function isSpoiltData(rows: Rows, index: number): boolean {
  if (isNumberedHeader(rows, index)) return false;
  const [cells, own] = [rows.cellsAt(index), valuedCells(rows, index)];
  const bad = own.filter((cell) => !isValue(cell));
  const hasValue = bad.length < own.length;
  // A title leaves the other columns empty, and a row of units may have dashes.
  if (bad.every(isMissing)) return hasValue || cells.length === 0 || bad.some((cell) => /[^-]/.test(cell));
  const above = index > 0 ? rows.cellsAt(index - 1) : [];
  const underHeader = above.length === cells.length && !above.some((cell) => /^\W*\d/.test(cell));
  const nearlyNumbers = bad.every((cell) => /\d[.,]\d|^\W*\d/.test(cell) && !cell.startsWith("'"));
  if (!hasValue) return nearlyNumbers && (underHeader || bad.every((cell) => /^\W*\d\S*$/.test(cell)));
  return own.at(-1) !== "" && (nearlyNumbers || isValue(own[0]) || underHeader);
}

/** The index of the first row of data, and of the line after the last. */
export function dataExtent(rows: Rows): { start: number; end: number } {
  let start = 0;
  while (!valuedCells(rows, start).every(isValue)) start++;
  while (start > 0 && isSpoiltData(rows, start - 1)) start--;
  const isFooter = (index: number): boolean =>
    valuedCells(rows, index).some((cell) => FOOTER.test(cell)) ||
    rows.cellsAt(index).every((cell) => FOOTER.test(cell) || (/^\D{8,}$/.test(cell) && !isValue(cell)));
  let end = rows.lines.length;
  while (end > start + 1 && isFooter(end - 1)) end--;
  return { start, end };
}

/** Decimal commas without quotes double the cells of each row, and the header would pass for a title. */
function checkLoneHeader({ lines, valued, delimiter }: Rows, names: string[]): void {
  const [header, first] = lines.slice(0, 2);
  if (delimiter === " " || first.number > header.number + 1) return;
  if (names.length < 2 || names.length >= valued.length || names.some(isNumber)) return;
  const advice = `if that line is no header, set ${optionName("skipLines", String(header.number))}`;
  const counts = `line ${header.number} names ${names.length} columns, but line ${first.number} has ${valued.length}`;
  throw new DataError(`${counts}; ${advice}; decimal commas need quotes or semicolons`);
}

/** The rows of names and units above `start`, top first. Without any, `comment` may hold the names. */
export function headerRowsOf(rows: Rows, start: number, comment: Line | undefined): string[][] {
  const { lines, valued, delimiter } = rows;
  const width = valued[valued.length - 1] + 1;
  if (start === 1) checkLoneHeader(rows, rows.cellsAt(0));
  const found: string[][] = [];
  for (const line of lines.slice(Math.max(0, start - MAX_HEADER_ROWS), start).reverse()) {
    const cells = headerCells(line, delimiter, width);
    const isSetting = cells.slice(0, width).some((cell) => isNumber(cell) && !/^\d\d?$/.test(cell));
    if (isSetting || cells.length < (found.length > 0 ? width : Math.min(2, width))) break;
    found.unshift(cells);
    // Above a single column, any title would pass for a name, unless what follows it is a unit.
    if (width === 1 && !/^[([]|^\S{1,3}$/.test(cells[0])) break;
  }
  if (found.length > 0 || !comment) return found;
  const cells = headerCells(comment, delimiter, width);
  return cells.length === width && !cells.some(isNumber) && (width > 1 || /^\w+$/.test(cells[0])) ? [cells] : [];
}
