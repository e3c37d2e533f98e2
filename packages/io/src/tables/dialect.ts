// Cutting lines into cells.
import { DataError } from "@subband/core";
import { parse } from "csv-parse/sync";
import { optionName, type ReadOptions } from "../options.js";
import { isMissing, isNumber } from "./numbers.js";
import { isTimestamp } from "./timestamps.js";

export interface Line {
  text: string;
  /** From 1. */
  number: number;
}

/** "\n" stands for a single column. */
export const DELIMITERS = { tab: "\t", semicolon: ";", bar: "|", comma: ",", space: " " };
const SAMPLE_LINES = 200;
const COMMA_NUMBER = String.raw`[-+\u2212]?\d+(,\d+)?([eE][-+]?\d+)?`;

export function isValue(cell: string): boolean {
  return isNumber(cell) || isTimestamp(cell);
}

/** Without the empty cells at the end. */
export function cellsOf(text: string, delimiter: string): string[] {
  let cells: string[];
  if (delimiter === " ") cells = (text.match(/"[^"]*"|[^ \t]+/g) ?? []).map((cell) => cell.replace(/^"(.*)"$/, "$1"));
  else if (!text.includes('"')) cells = text.split(delimiter);
  else {
    try {
      cells = parse(text, { delimiter, record_delimiter: "\r", relax_quotes: true, trim: true }).at(0) ?? [];
    } catch {
      // A quote that is never closed is part of its cell.
      cells = text.split(delimiter);
    }
  }
  for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

/** Lines from all over the file, so that a long preamble does not outvote the data. */
export function sampleOf<T>(lines: T[]): T[] {
  const step = Math.ceil(lines.length / SAMPLE_LINES);
  return lines.filter((_, index) => (lines.length - 1 - index) % step === 0);
}

/** Lines such as "12,5" are two columns of whole numbers, or one with a decimal comma. */
function settleLoneComma(rows: Line[], above: Line | undefined, options: ReadOptions): string {
  if (options.decimal) return options.decimal === "comma" ? "\n" : ",";
  const names = above ? cellsOf(above.text, ",").length : 0;
  if (names === 2) return ",";
  const commaless = rows.some(({ text }) => !text.includes(","));
  if (names === 1 || commaless || rows.some(({ text }) => /,0\d|^\s*-0,|[eE]/.test(text))) return "\n";
  const firsts = rows.map(({ text }) => parseInt(text));
  if (rows.length > 7 && firsts.every((value, i) => value === firsts[0] + i)) return ",";
  const ways = `set ${optionName("decimal", "comma")} or ${optionName("delimiter", "comma")}`;
  throw new DataError(`"${rows[0].text.trim()}" on line ${rows[0].number} could be one number or two; ${ways}`);
}

/** `comments` may hold the names of the columns. */
export function findDelimiter(lines: Line[], comments: Line[], options: ReadOptions): string {
  if (options.delimiter) return DELIMITERS[options.delimiter];
  const sample = sampleOf(lines);
  // The lines that a delimiter cuts into mostly values.
  const score = (delimiter: string): number =>
    sample.filter(({ text }) => {
      if (!text.trim().includes(delimiter) && delimiter !== "\n") return false;
      const cells = cellsOf(text, delimiter).filter((cell) => !isMissing(cell));
      const values = cells.filter(isValue).length;
      const whole = cells.length === 1 && text.includes('"') && !text.trim().endsWith(delimiter) && delimiter !== "\n";
      return values > 0 && !whole && (delimiter !== " " || 2 * values > cells.length);
    }).length;
  const candidates = [...Object.values(DELIMITERS), "\n"].map((delimiter) => ({ delimiter, count: score(delimiter) }));
  const most = Math.max(...candidates.map(({ count }) => count));
  const { delimiter } = candidates.find(({ count }) => 2 * count > most) ?? { delimiter: "," };
  if (delimiter !== "," && delimiter !== " ") return delimiter;
  const numeric = (some: Line[]): Line[] =>
    some.filter(({ text }) => /^\s*[-+\u2212]?\d/.test(text) && !/\p{L}{2}/u.test(text));
  const all = (pattern: string): boolean => {
    const expression = new RegExp(`^\\s*${pattern}\\s*$`);
    return numeric(sample).length > 0 && numeric(sample).every(({ text }) => expression.test(text));
  };
  if (delimiter === " ") return delimiter;
  if (!all(COMMA_NUMBER)) return all(`${COMMA_NUMBER}( +${COMMA_NUMBER})+`) ? " " : ",";
  const rows = numeric(lines);
  const above = [...lines, ...comments.filter(({ text }) => cellsOf(text, ",").length === 2)].find(
    ({ number }) => number === rows[0].number - 1,
  );
  return settleLoneComma(
    rows,
    above ?? lines.findLast(({ number, text }) => number < rows[0].number && text.includes(",")),
    options,
  );
}
