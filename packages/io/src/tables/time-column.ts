// Finding a table's column of times, and reading it as seconds.
import { DataError, ParameterError } from "@subband/core";
import { warn } from "@subband/core/internal";
import { optionName, type ReadOptions } from "../options.js";
import { labelOf, type Column, type Grid } from "./grid.js";
import { plainNumber, resolutionOf, type DecimalMark } from "./numbers.js";
import { findDateOrder, parseTimestamp, type Timestamp } from "./timestamps.js";

export interface Times {
  /** The columns that they were read from. */
  columns: Column[];
  /** Counted from `epoch`, if there is one. */
  seconds: Float64Array;
  epoch?: number;
  /** The most that one unit in the last written digit stands for, in seconds. */
  quantum: number;
  /** How far reading them as float64 may have moved them. */
  rounding: number;
}

const TIME_UNITS = { s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9, min: 60, h: 3600, day: 86400 };
type TimeUnit = keyof typeof TIME_UNITS;

const SPELLINGS: Record<TimeUnit, RegExp> = {
  s: /^(s|secs?|seconds?|sek(unden)?)$/i,
  ms: /^(ms|msecs?|millis(ec(ond)?s?)?)$/i,
  us: /^([uµμ]s(ecs?)?|micros(ec(ond)?s?)?)$/i,
  ns: /^(ns|nsecs?|nanos(ec(ond)?s?)?)$/i,
  min: /^(mins?|minutes?)$/i,
  h: /^(h|hrs?|hours?)$/i,
  day: /^(d|days?)$/i,
};
const TIME_NAME =
  /^(?:(?:elapsed|relative|rel|unix|epoch|sample|x)[ _.]?)?(?:time[ _]?stamps?|date[ _/]?time|t|times?|date|elapsed|epoch|zeit|temps|tiempo|tempo|tijd|czas|время|时间|時間|時刻)(?:(?:[ _]|(?<=time|stamp))([^ _]+))?$/iu;
/** Days from 1899-12-30, where spreadsheets start counting, to 1970. */
const SPREADSHEET_EPOCH = 25569;

function unitNamed(text = ""): TimeUnit | undefined {
  return (Object.keys(SPELLINGS) as TimeUnit[]).find((unit) => SPELLINGS[unit].test(text));
}

function statedUnit({ name = "", unit }: Column): TimeUnit | undefined {
  return (
    unitNamed(unit) ??
    unitNamed(TIME_NAME.exec(name)?.[1]) ??
    (/^(s|h|d|min)$/i.test(name) ? undefined : unitNamed(name))
  );
}

function isNamedTime(column: Column, first: boolean): boolean {
  const { name = "", unit } = column;
  const match = TIME_NAME.exec(name);
  if (!match) return first && statedUnit(column) !== undefined;
  if (match.at(1) !== undefined && !statedUnit(column)) return false;
  // T is also temperature.
  return name.length > 1 || statedUnit(column) !== undefined || (unit === undefined && (first || name === "t"));
}

function fromTimestamps(columns: Column[], { lines }: Grid, options: ReadOptions): Times {
  const cellAt = (row: number): string => columns.map((column) => column.cells.at(row)).join(" ");
  const order = options.dateOrder ?? findDateOrder(cellAt, lines);
  const stampAt = (row: number): Timestamp => {
    const stamp = parseTimestamp(cellAt(row), order);
    if (stamp) return stamp;
    throw new DataError(`line ${lines[row]}, ${labelOf(columns[0])}: "${cellAt(row)}" is not a date or time`);
  };
  const { seconds: origin, dated } = stampAt(0);
  let [days, digits, previous] = [0, 0, origin];
  const seconds = new Float64Array(lines.length).map((_, row) => {
    const stamp = stampAt(row);
    if (!dated && previous - stamp.seconds > 43200) days++;
    [previous, digits] = [stamp.seconds, Math.max(digits, stamp.fraction.length)];
    return stamp.seconds + 86400 * days - (dated ? origin : 0) + Number(`0.${stamp.fraction}`);
  });
  const rounding = Math.abs(seconds[seconds.length - 1]) * 2 ** -52;
  return { columns, seconds, quantum: 10 ** -digits, rounding, ...(dated && { epoch: origin }) };
}

function fromNumbers(column: Column, { lines }: Grid, mark: DecimalMark, options: ReadOptions): Times {
  let [finest, mostDigits, largest] = [Infinity, 0, 0];
  const values = new Float64Array(lines.length).map((_, row) => {
    const cell = column.cells.at(row);
    const plain = plainNumber(cell, mark) ?? "NaN";
    const value = Number(plain);
    if (!Number.isFinite(value)) {
      const advice = `mend it, or set ${optionName("timeColumn", "none")} to read the column as a channel`;
      throw new DataError(`line ${lines[row]}, ${labelOf(column)}: "${cell}" is not a time; ${advice}`);
    }
    const { place, digits } = resolutionOf(plain);
    finest = Math.min(finest, place);
    mostDigits = Math.max(mostDigits, digits);
    largest = Math.max(largest, Math.abs(value));
    return value;
  });
  // From 2001 to 2096, counted from 1970.
  const isDate = (unit: TimeUnit): boolean => values[0] * TIME_UNITS[unit] > 1e9 && values[0] * TIME_UNITS[unit] < 4e9;
  const known = options.timeUnit ?? statedUnit(column) ?? (["s", "ms", "us", "ns"] as const).find(isDate);
  const serial = values[0] > 20000 && values[0] < 80000;
  if (!known && serial && /date|stamp/i.test(column.name ?? ""))
    throw new DataError(
      `line ${lines[0]}, ${labelOf(column)}: ${column.cells.at(0)} could be a spreadsheet's date or seconds; set ${optionName("timeUnit")} to day, s or ms`,
    );
  if (!known && column.unit !== undefined)
    throw new DataError(
      `${labelOf(column)} is in "${column.unit}"; set ${optionName("timeUnit")}, or ${optionName("timeColumn", "none")}`,
    );
  if (!known && values[1] - values[0] >= 1)
    warn(options, `${labelOf(column)} names no unit and was taken as seconds; if not, set ${optionName("timeUnit")}`);
  const unit = known ?? "s";
  const scale = TIME_UNITS[unit];
  const shift = unit === "day" && serial ? SPREADSHEET_EPOCH : 0;
  const epoch = shift > 0 || isDate(unit) ? Math.floor((values[0] - shift) * scale) : undefined;
  const quantum =
    scale * Math.max(10 ** finest, 10 ** (Math.floor(Math.log10(largest)) + 1 - mostDigits), largest * 2 ** -52);
  const inSeconds = (value: number): number => (scale < 1 ? value / Math.round(1 / scale) : value * scale);
  // The epoch is taken off in the column's own unit, in which that is exact.
  const origin = shift + (scale < 1 ? (epoch ?? 0) * Math.round(1 / scale) : (epoch ?? 0) / scale);
  return {
    columns: [column],
    seconds: values.map((value) => inSeconds(value - origin)),
    quantum,
    rounding: scale * largest * 2 ** -52,
    ...(epoch !== undefined && { epoch }),
  };
}

/** Whether a column rises in equal steps, and in whole ones. */
export function rampOf({ cells }: Column, mark: DecimalMark): "whole" | "fractional" | undefined {
  const at = (row: number): number => Number(plainNumber(cells.at(row), mark));
  const step = (at(cells.length - 1) - at(0)) / (cells.length - 1);
  if (cells.length < 3 || !(step > 0)) return undefined;
  const first = at(0);
  for (let row = 1; row < cells.length; row++)
    if (!(Math.abs(at(row) - first - row * step) < 0.25 * step)) return undefined;
  return Number.isInteger(at(1)) && Number.isInteger(step) ? "whole" : "fractional";
}

/** A first column that rises evenly, and whose name does not say what it is. Either way the user is told. */
function isUnnamedTime(column: Column, mark: DecimalMark, options: ReadOptions): boolean {
  const ramp = rampOf(column, mark);
  const anonymous = /^(x([-_ ](axis|value))?|)$/i.test(column.name ?? "") && column.unit === undefined;
  const taken = anonymous && (ramp === "fractional" || (ramp === "whole" && options.timeUnit !== undefined));
  const said = `${labelOf(column)} rises evenly and was taken as`;
  if (taken) warn(options, `${said} time; if it is not, set ${optionName("timeColumn", "none")}`);
  else if (ramp === "fractional" || (ramp && anonymous))
    warn(options, `${said} a channel; if it is time, set ${optionName("timeColumn", String(column.number))}`);
  return taken;
}

export function findTimes(grid: Grid, mark: DecimalMark, options: ReadOptions): Times | undefined {
  const { timeColumn } = options;
  const valued = grid.columns.filter(({ holds }) => holds !== "text");
  if (timeColumn === "none") return undefined;
  let column = valued.find(({ holds }) => holds === "timestamps");
  const named = valued.filter((one, index) => isNamedTime(one, index === 0));
  // Seconds since the start are usually finer than the clock beside them.
  column = named.find((one) => one.holds === "numbers" && (!column || statedUnit(one))) ?? column;
  if (timeColumn !== undefined) {
    column =
      valued.find(({ name }) => name?.toLowerCase() === timeColumn.toLowerCase()) ??
      valued.find(({ number }) => String(number) === timeColumn);
    const known = valued.slice(0, 30).map(({ name, number }) => name ?? number);
    if (!column)
      throw new ParameterError(
        "timeColumn",
        `timeColumn must be none or one of ${known.join(", ")}, got "${timeColumn}"`,
      );
  } else if (!column && valued.length > 1 && isUnnamedTime(valued[0], mark, options)) [column] = valued;
  if (!column) return undefined;
  if (column.holds === "numbers") return fromNumbers(column, grid, mark, options);
  // The date and the time of day may have a column each.
  const stamps = valued.filter(({ holds }) => holds === "timestamps");
  const date = stamps.find(({ cells }) => !cells.at(0).includes(":"));
  const clock = stamps.find(({ cells }) => /^\d+:/.test(cells.at(0)));
  return fromTimestamps(date && clock && [date, clock].includes(column) ? [date, clock] : [column], grid, options);
}
