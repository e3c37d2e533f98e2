// Dates and times of day. Those without a zone are taken as UTC, whatever the machine's.
import { DataError } from "@subband/core";
import { optionName, type TextOptions } from "../options.js";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const DATE = String.raw`(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)|\d\d?[- ][a-z]{3,9}\.?[- ](?:\d{4}|\d\d)|[a-z]{3,9}\.? \d\d?,? \d{4})`;
const CLOCK = String.raw`(\d+):(\d\d)(?::(\d\d))?(?:[.,](\d+))?\s?([ap]m)?\s?(?:z|utc|gmt)?(?:([-+])(\d\d):?(\d\d)?)?`;
const TIMESTAMP = new RegExp(`^(?=.)${DATE}?(?:(?:^|[t_]|,?\\s+)${CLOCK})?$`, "i");

export interface Timestamp {
  /** Whole seconds since 1970, or since midnight if there is no date. */
  seconds: number;
  /** The digits after the decimal mark. */
  fraction: string;
  dated: boolean;
}

export function isTimestamp(cell: string): boolean {
  return TIMESTAMP.test(cell);
}

/** The order of day and month, from a day above 12 or from the points between them. */
export function findDateOrder(cellAt: (row: number) => string, lines: Uint32Array): TextOptions["dateOrder"] {
  let doubtful: number | undefined;
  for (let row = 0; row < lines.length; row++) {
    const match = /^(\d\d?)([-/.])(\d\d?)\2/.exec(cellAt(row));
    if (!match) continue;
    if (Number(match[3]) > 12) return "month-first";
    if (Number(match[1]) > 12 || match[2] === ".") return "day-first";
    if (Number(match[1]) !== Number(match[3])) doubtful ??= row;
  }
  if (doubtful === undefined) return "day-first";
  const advice = `set ${optionName("dateOrder")} to day-first or month-first`;
  throw new DataError(
    `"${cellAt(doubtful)}" on line ${lines[doubtful]} could start with the day or the month; ${advice}`,
  );
}

function midnightOf(date: string, order: TextOptions["dateOrder"]): number {
  const parts = date.split(/[-/., ]+/);
  const named = /[a-z]/i.test(date);
  const monthFirst = named ? /^\D/.test(date) : order === "month-first";
  const [yearText, monthText, dayText] = /^\d{4}/.test(date)
    ? parts
    : monthFirst
      ? [parts[2], parts[0], parts[1]]
      : parts.toReversed();
  const month = named ? MONTHS.indexOf(monthText.slice(0, 3).toLowerCase()) : Number(monthText) - 1;
  const year = Number(yearText) + (yearText.length > 2 ? 0 : Number(yearText) < 70 ? 2000 : 1900);
  const time = Date.UTC(year, month, Number(dayText));
  return new Date(time).getUTCMonth() === month ? time / 1000 : NaN;
}

export function parseTimestamp(cell: string, order: TextOptions["dateOrder"]): Timestamp | undefined {
  const match: (string | undefined)[] | null = TIMESTAMP.exec(cell);
  if (!match) return undefined;
  const [, date, first = "0", second = "0", third, fraction = "", half, sign, zoneHours = "0", zoneMinutes = "0"] =
    match;
  // 12:34.5 is minutes and seconds.
  const [hour, minute, seconds] = (
    third === undefined && fraction !== "" ? ["0", first, second] : [first, second, third ?? "0"]
  ).map(Number);
  const hours = half === undefined ? hour : (hour % 12) + (half.toLowerCase() === "pm" ? 12 : 0);
  const zone = (sign === "-" ? -60 : 60) * (60 * Number(zoneHours) + Number(zoneMinutes));
  const total = (date === undefined ? 0 : midnightOf(date, order)) + 3600 * hours + 60 * minute + seconds - zone;
  return Number.isFinite(total) && Number(second) < 60 && seconds <= 60
    ? { seconds: total, fraction, dated: date !== undefined }
    : undefined;
}
