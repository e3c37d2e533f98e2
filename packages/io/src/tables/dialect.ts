// Cutting lines into cells.
import { DataError } from "@subband/core";
import { parse } from "csv-parse/sync";
import { optionName, type ReadOptions } from "../options.js";
import type { Line, Lines } from "./lines.js";
import { isMissing, isNumber } from "./numbers.js";
import { isTimestamp } from "./timestamps.js";

/** "\n" stands for a single column. */
const DELIMITERS = { tab: "\t", semicolon: ";", bar: "|", comma: ",", space: " " };
/** How many lines at the top are searched for what settles a lone comma. */
const EVIDENCE_LINES = 10000;
const COMMA_NUMBER = String.raw`[-+\u2212]?\d+(,\d+)?([eE][-+]?\d+)?`;

export function isValue(cell: string): boolean {
  return isNumber(cell) || isTimestamp(cell);
}

function quotedCells(text: string, delimiter: string): string[] {
  const pieces = text.split(delimiter);
  // Mostly no quotes enclose a delimiter, and starting a parser for each line would be slow.
  if (pieces.every((piece) => /^("[^"]*"|[^"]*)$/.test(piece))) return pieces.map((piece) => piece.replaceAll('"', ""));
  try {
    return parse(text, { delimiter, record_delimiter: "\r", relax_quotes: true, trim: true }).at(0) ?? [];
  } catch {
    // A quote that is never closed is part of its cell.
    return pieces;
  }
}

/** Without the empty cells at the end. */
export function cellsOf(text: string, delimiter: string): string[] {
  let cells: string[];
  if (delimiter === " ") cells = (text.match(/"[^"]*"|[^ \t]+/g) ?? []).map((cell) => cell.replace(/^"(.*)"$/, "$1"));
  else cells = text.includes('"') ? quotedCells(text, delimiter) : text.split(delimiter);
  for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

/** Lines such as "12,5" are two columns of whole numbers, or one with a decimal comma. */
function settleLoneComma(rows: Line[], above: Line | undefined, options: ReadOptions): string {
  if (options.decimal) return options.decimal === "comma" ? "\n" : ",";
  const names = above ? cellsOf(above.text, ",").length : 0;
  if (names === 2) return ",";
  const commaless = rows.some(({ text }) => !text.includes(","));
  // Several words may as well be a title above two columns without names.
  const named = names === 1 && !/\s[^\s([]/.test(above?.text.trim() ?? "");
  if (named || commaless || rows.some(({ text }) => /,0\d|^\s*-0,|[eE]/.test(text))) return "\n";
  const firsts = rows.map(({ text }) => parseInt(text));
  if (rows.length > 7 && firsts.every((value, i) => value === firsts[0] + i)) return ",";
  const ways = `set ${optionName("decimal", "comma")} or ${optionName("delimiter", "comma")}`;
  throw new DataError(`"${rows[0].text.trim()}" on line ${rows[0].number} could be one number or two; ${ways}`);
}

export function findDelimiter(lines: Lines, options: ReadOptions): string {
  if (options.delimiter) return DELIMITERS[options.delimiter];
  if (lines.delimiter) return lines.delimiter;
  const sample = lines.sample();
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
  const top = lines.slice(0, EVIDENCE_LINES);
  const rows = numeric(top).length > 0 ? numeric(top) : numeric(sample);
  const headings = [...top, ...lines.comments.filter(({ text }) => cellsOf(text, ",").length === 2)];
  const above =
    headings.find(({ number }) => number === rows[0].number - 1) ??
    top.findLast(({ number, text }) => number < rows[0].number && text.includes(","));
  return settleLoneComma(rows, above, options);
}
