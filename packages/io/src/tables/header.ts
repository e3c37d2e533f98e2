// The names and units above a table's data.
import { cellsOf } from "./dialect.js";
import type { Line } from "./lines.js";

export interface Heading {
  name?: string;
  unit?: string;
}

const UNIT =
  /^([pnuµμmkMG]?(s|V|A|W|Hz|Pa|g|m|N|T|Ω|bar)(\/.+|rms|pp)?|h|min|[°º]\s?[CF]?|K|%.*|-|dB\w*|rpm|deg\s?[CF]?|rad(\/s)?|ppm|TS|RN)$/;
const UNIT_WORD =
  /^((milli|micro|nano)?(sec(ond)?|volt|amp(ere)?|watt)s?|[mun]sec|counts?|units?|ohms?|sequence|minutes?|hours?|days?)$/i;

const withoutBrackets = (cell: string): string => cell.replace(/^[([](.*)[)\]]$/, "$1").trim();
const isUnit = (cell: string): boolean => UNIT.test(cell) || UNIT_WORD.test(cell);

/** Between spaces, "Time (s)" and "Channel A" are one name each if that makes the count right. */
export function headerCells({ text }: Line, delimiter: string, width: number): string[] {
  if (delimiter !== " ") return cellsOf(text, delimiter);
  const ways = [
    cellsOf(text, " "),
    text.trim().split(/\s+(?![\s([])/),
    text.trim().split(/\s{2,}/),
    cellsOf(text, ","),
  ];
  return ways.find((cells) => cells.length === width) ?? [text];
}

/** "Voltage (mV)", "Voltage [mV]" or "Voltage / mV". A leading apostrophe only marks text. */
function headingOf(cell: string): Heading {
  const text = cell.replace(/^'/, "");
  const bracketed = /^(.{1,200}?)\s*[([]([^()[\]]+)[)\]]$/.exec(text);
  if (bracketed) return { name: bracketed[1], unit: bracketed[2].trim() };
  const suffixed = /^(.{1,200}?)(?:\s*\/\s*| in )(\S+)$/.exec(text);
  if (suffixed && isUnit(suffixed[2])) return { name: suffixed[1], unit: suffixed[2] };
  return text === "" ? {} : { name: text };
}

/** From the header rows, top first. The names are in the lowest row that is not one of units. */
export function headingsOf(rows: string[][], width: number): Heading[] {
  const holdsUnits = (row: string[]): boolean => {
    const cells = row.slice(0, width).filter((cell) => cell !== "");
    const units = cells.filter(
      (cell) => /^[([].*[)\]]$/.test(cell) || isUnit(cell) || /^(Smp|Avg|Min|Max|Tot)$/.test(cell),
    );
    return 2 * units.length >= cells.length;
  };
  const found = rows.findLastIndex((row) => !holdsUnits(row));
  const names = rows.at(found) ?? [];
  const units = found < 0 ? [] : (rows.at(found + 1) ?? []);
  return Array.from({ length: width }, (_, column) => {
    const unit = withoutBrackets(units.at(column) ?? "");
    return { ...headingOf(names.at(column) ?? ""), ...(unit !== "" && unit !== "-" && { unit }) };
  });
}
