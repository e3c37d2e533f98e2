// A list of numbers as a program prints it, or as it stands in source code.
import type { NdArray } from "@subband/core";
import type { ReadOptions } from "../options.js";
import { plainNumber } from "../tables/numbers.js";

function numbersIn(text: string): number[] {
  const tokens = text.split(/[\s,;]+/).filter((token) => token !== "" && token !== "...");
  return tokens.map((token) => Number(plainNumber(token.replace(/(?<=[\d.])f$/i, ""), "point")));
}

/**
 * The numbers between brackets or braces, as in `h = [1 2 1];`, or on one line, or on lines that end in commas and
 * are not all as long. Undefined for any other text, which may be a table.
 */
export function parseList(
  text: string,
  { decimal, delimiter, skipLines, timeColumn }: ReadOptions,
): NdArray | undefined {
  if (decimal === "comma" || (skipLines ?? timeColumn) !== undefined || text.length > 1e8) return undefined;
  const commented = /^\s*#.*,/.test(text);
  const body = text.replace(/\/\*[^]{0,4000}?\*\/|(\/\/|#(?![A-Z/0]+[!?]|N\/A)|%).*/g, "").trim();
  const inner = /^(?:[^=\n]{1,200}=\s*)?(?:[\w.]+\()?[[{]([^]*)[\]}]\)?;?$/.exec(body)?.[1];
  let rows: number[][];
  if (inner !== undefined)
    rows = inner
      .split(/[[{]/.test(inner) ? /[[\]{}]/ : inner.includes(";") ? ";" : /$^/)
      .map(numbersIn)
      .filter((row) => row.length > 0);
  else {
    const lines =
      body.split("\n", 3).length === 1 ? [body] : /^.*,\s*\n/.test(body) && !body.endsWith(",") ? body.split("\n") : [];
    const wrapped = lines.slice(0, -1).every((line) => line.trimEnd().endsWith(",")) && !/,\s*,/.test(body);
    // "1,5" and "1,5;2,5" hold decimal commas.
    const doubtful =
      delimiter === undefined &&
      /^[^.]*$/.test(body) &&
      /\d,\d/.test(body) &&
      (/[;\t]|\d \S/.test(body) || /^[^,]*,[^,]*$/.test(body));
    if (lines.length === 0 || !wrapped || doubtful || commented) return undefined;
    rows = [numbersIn(body)];
  }
  const values = rows.flat();
  if (values.length === 0 || values.some(Number.isNaN) || rows.some((row) => row.length !== rows[0].length))
    return undefined;
  const nested = rows.length > 1 ? rows[0].length > 1 : /[[{]/.test(inner ?? "");
  return { shape: nested ? [rows.length, rows[0].length] : [values.length], re: Float64Array.from(values) };
}
