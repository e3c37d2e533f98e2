// Numbers as people and spreadsheets write them.
import { DataError } from "@subband/core";
import { optionName, type TextOptions } from "../options.js";
import type { TextList } from "./text-list.js";

export type DecimalMark = NonNullable<TextOptions["decimal"]>;

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const GROUPED = { point: /^[-+]?[1-9]\d{0,2}([, ']\d{3})+(\.\d*)?$/, comma: /^[-+]?[1-9]\d{0,2}([. ']\d{3})+(,\d*)?$/ };
/** A number under either mark, and a thousand times larger under one of them. */
const DOUBTFUL = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const MISSING = /^(|-+|\?|n\/?a|null|none|#N\/A|#[A-Z/0]+[!?])$/i;

/** A cell that says that it has no value. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** The cell as JavaScript writes numbers, or undefined if it is none. */
export function plainNumber(cell: string, mark: DecimalMark): string | undefined {
  if (mark === "point" && PLAIN.test(cell)) return cell;
  const text = cell
    .normalize("NFKC")
    .replace(/[\u2212\u2013]/g, "-")
    .replaceAll("\u2019", "'")
    .replace(/(?<=[\d.])d(?=[-+]\d+$)/i, "e");
  if (/^[-+]?nan$/i.test(text)) return "NaN";
  if (/^[-+]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? "-Infinity" : "Infinity";
  const joined = GROUPED[mark].test(text) ? text.replace(mark === "point" ? /[, ']/g : /[. ']/g, "") : text;
  const plain = mark === "point" ? joined : joined.replace(".", "?").replace(",", ".");
  return PLAIN.test(plain) ? plain : undefined;
}

export function isNumber(cell: string): boolean {
  return (plainNumber(cell, "point") ?? plainNumber(cell, "comma")) !== undefined;
}

/** The mark that the numbers show. `usual` is the one that goes with the delimiter, if any does. */
export function findDecimalMark(columns: TextList[], lines: Uint32Array, usual?: DecimalMark): DecimalMark {
  const shown: Partial<Record<DecimalMark, string>> = {};
  const doubtful: Partial<Record<DecimalMark, string>> = {};
  const grouped = new Set<DecimalMark>();
  const weigh = (cell: string, line: number): void => {
    const point = cell.includes(".");
    const comma = cell.includes(",");
    if (point === comma ? !point : shown[point ? "point" : "comma"] !== undefined) return;
    const where = `"${cell}" on line ${line}`;
    const mark = (["point", "comma"] as const).find((one) => plainNumber(cell, one) !== undefined);
    if (DOUBTFUL.test(cell)) doubtful[point ? "point" : "comma"] ??= where;
    else if (mark) shown[mark] ??= where;
    if (mark && point && comma) grouped.add(mark);
  };
  for (const cells of columns) for (let row = 0; row < cells.length; row++) weigh(cells.at(row), lines[row]);
  const refuse = (problem: string): never => {
    throw new DataError(`${problem}; set ${optionName("decimal")} to point or comma`);
  };
  if (shown.point && shown.comma)
    throw new DataError(`the table mixes decimal marks: ${shown.point}, and ${shown.comma}`);
  const mark = shown.point ? "point" : shown.comma ? "comma" : doubtful.comma ? usual : "point";
  const other = mark === "point" ? doubtful.comma : mark === "comma" ? doubtful.point : doubtful.comma;
  // Between quotes in a file of commas, "1,234" beside 0.5 is the thousands separator that spreadsheets write.
  if (mark && (other === undefined || grouped.has(mark) || (mark === "point" && shown.point))) return mark;
  return refuse(`${other ?? ""} could hold a decimal mark or a thousands separator`);
}

/** The power of ten of a number's last digit, and how many digits count. */
export function resolutionOf(plain: string): { place: number; digits: number } {
  const mark = Math.max(plain.indexOf("e"), plain.indexOf("E"));
  const [end, point] = [mark < 0 ? plain.length : mark, plain.indexOf(".")];
  let first = 0;
  while (first < end && (plain[first] < "1" || plain[first] > "9")) first++;
  const place = (mark < 0 ? 0 : Number(plain.slice(mark + 1))) - (point < 0 ? 0 : end - point - 1);
  return { place, digits: end - first - (point > first ? 1 : 0) };
}
