// A list of numbers as a program prints it, or as it stands in source code.
import type { NdArray } from "@subband/core";
import type { ReadOptions } from "../options.js";
import { plainNumber } from "../tables/numbers.js";

/** Longer texts are taken for tables. */
const MAX_LIST_LENGTH = 3e7;

function numbersIn(text: string): number[] {
  const tokens = text.split(/[\s,;]+/).filter((token) => token !== "" && token !== "...");
  return tokens.map((token) => Number(plainNumber(token.replace(/(?<=[\d.])f$/i, ""), "point")));
}

/** `h = [1 2 1];`, `{ 1.0f, 2.0f }` or `array([[1, 2], [3, 4]])`, as rows. */
function bracketedRows(body: string): { rows: number[][]; nested: boolean } | undefined {
  const inner = /^(?:[^=\n]{1,200}=\s*)?(?:[\w.]+\()?[[{]([^]*)[\]}]\)?;?$/.exec(body)?.[1];
  if (inner === undefined) return undefined;
  const nested = /[[{]/.test(inner);
  return {
    rows: inner
      .split(nested ? /[[\]{}]/ : ";")
      .map(numbersIn)
      .filter((row) => row.length > 0),
    nested,
  };
}

/** One line, or lines that end in commas and whose last is not like the others, as a table's would be. */
function isRunningList(body: string, { delimiter }: ReadOptions): boolean {
  if (body.includes("\n") && !/^.*,\s*\n/.test(body)) return false;
  const lines = body.split("\n").map((line) => line.trim());
  const last = lines.pop() ?? "";
  const commas = (line: string): number => line.split(",").length;
  if (/,\s*,/.test(body) || !lines.every((line) => line.endsWith(","))) return false;
  if (lines.length > 0 && last.endsWith(",") && commas(last) === commas(lines[0])) return false;
  // "1,5" and "1,5;2,5" may hold decimal commas.
  const doubtful = !body.includes(".") && /\d,\d/.test(body) && (/[;\t]|\d \S/.test(body) || commas(body) === 2);
  return delimiter !== undefined || !doubtful;
}

/** Undefined for any other text, which may be a table. */
export function parseList(text: string, options: ReadOptions): NdArray | undefined {
  const { decimal, skipLines, timeColumn } = options;
  if (decimal === "comma" || (skipLines ?? timeColumn) !== undefined || text.length > MAX_LIST_LENGTH) return undefined;
  const body = text.replace(/\/\*[^]{0,4000}?\*\/|(\/\/|#(?![A-Z/0]+[!?]|N\/A)|(?<!\d)%).*/g, "").trim();
  const hasHeading = /^\s*#.*,/.test(text);
  const running = (): number[][] => (!hasHeading && isRunningList(body, options) ? [numbersIn(body)] : []);
  const { rows = running(), nested = false } = bracketedRows(body) ?? {};
  const values = rows.flat();
  if (values.length === 0 || values.some(Number.isNaN) || rows.some((row) => row.length !== rows[0].length))
    return undefined;
  const matrix = rows.length > 1 ? rows[0].length > 1 : nested;
  return { shape: matrix ? [rows.length, rows[0].length] : [values.length], re: Float64Array.from(values) };
}
