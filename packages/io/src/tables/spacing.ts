// A sample rate from a table's times, or from what is written above it.
import { DataError } from "@subband/core";
import { warn } from "@subband/core/internal";
import { optionName, type ReadOptions } from "../options.js";
import { rateOfStep } from "../samples/time.js";
import type { Grid } from "./grid.js";
import { plainNumber, type DecimalMark } from "./numbers.js";
import type { Times } from "./time-column.js";

export interface Spacing {
  sampleRate?: number;
  /** The first row and start time of each stretch without a gap. */
  stretches: { row: number; startTime: number }[];
}

/** How far a time may stray from its place, in steps, beyond its rounding. */
const JITTER = 0.02;
const PREFIXES: Partial<Record<string, number>> = {
  G: 1e9,
  M: 1e6,
  k: 1e3,
  K: 1e3,
  m: 1e-3,
  u: 1e-6,
  µ: 1e-6,
  μ: 1e-6,
  n: 1e-9,
  p: 1e-12,
};

const shown = (seconds: number): string => `${Number(seconds.toPrecision(6))} s`;

export function spacingOfTimes(
  { seconds, quantum, rounding }: Times,
  lines: Uint32Array,
  options: ReadOptions,
): Spacing {
  const last = seconds.length - 1;
  const stretches = [{ row: 0, startTime: seconds[0] }];
  if (last === 0) return { stretches };
  const steps = seconds.subarray(1).map((time, row) => time - seconds[row]);
  const usual = steps.slice().sort()[Math.floor((last - 1) / 2)];
  const uneven = (row: number, problem: string, fillable = false): Spacing => {
    const message = `the time steps are uneven: line ${lines[row]} ${problem}`;
    if (options.sampleRate === undefined) {
      const fill = fillable ? `${optionName("fillGaps")} to fill missing rows, or ` : "";
      throw new DataError(`${message}; set ${fill}${optionName("sampleRate")} to take the rows as evenly spaced`);
    }
    warn(options, `${message}; the rows were taken as evenly spaced, at ${options.sampleRate} Hz`);
    return { stretches: [stretches[0]] };
  };
  const places = new Float64Array(seconds.length);
  for (let row = 1; row <= last; row++) {
    const step = steps[row - 1];
    // Times rounded to more than half a step, as 0, 2, 5, 7, 9, differ by one unit and hide no gap.
    const count = Math.abs(step - usual) < Math.min(1.01 * quantum, 0.6 * usual) ? 1 : Math.round(step / usual);
    if (!(count >= 1 && usual > 0) || (count > 1 && !options.fillGaps))
      return uneven(
        row,
        `comes ${shown(step)} after the row before it, where most steps are ${shown(usual)}`,
        count > 1 && usual > 0,
      );
    if (count > 1) stretches.push({ row, startTime: seconds[row] });
    places[row] = places[row - 1] + count;
  }
  const step = (seconds[last] - seconds[0]) / places[last];
  const errors = seconds.map((time, row) => Math.abs(time - seconds[0] - places[row] * step));
  const worst = errors.reduce((most, error, row) => (error > errors[most] ? row : most), 0);
  if (errors[worst] > quantum + JITTER * step)
    return uneven(worst, `is ${shown(errors[worst])} from its place in steps of ${shown(step)}`);
  const doubt = Math.max(2 * errors[worst], quantum < step / 100 ? quantum : 0, 4 * rounding);
  return { sampleRate: rateOfStep(step, doubt / places[last]), stretches };
}

/** From a line such as "Sample rate: 1 kHz" or "Sample Interval,4e-9", or from Rigol's "Start" and "Increment". */
export function statedSpacing({ preamble, headerRows }: Grid, mark: DecimalMark): Spacing | undefined {
  const numberOf = (text = ""): number => Number(plainNumber(text, mark) ?? plainNumber(text, "point"));
  const spacing = (rate: number, startTime = 0): Spacing | undefined =>
    rate > 0 && rate < Infinity && Number.isFinite(startTime)
      ? { sampleRate: rateOfStep(1 / rate, 2 ** -50 / rate), stretches: [{ row: 0, startTime }] }
      : undefined;
  const names = headerRows.find((row) => row.includes("Increment"));
  const under = (name: string): number => numberOf(headerRows.at(-1)?.[names?.indexOf(name) ?? 0]);
  if (names) return spacing(1 / under("Increment"), under("Start"));
  const pattern =
    /^\W*(?:sampl(?:e|ing)[ _]?(rate|frequency|interval|period)|fs)\s*(?:[([](\S+)[)\]])?["\s:=,;]+(\d[\d.,]*\d(?:e[-+]?\d+)?|\d(?:e[-+]?\d+)?)["\s,;]*(\S*?)["\s,;]*$/i;
  for (const line of preamble) {
    const match: (string | undefined)[] | null = line.length < 200 ? pattern.exec(line) : null;
    const unit = /^([GMkKmuµμnp]?)(Hz|hz|HZ|Sa?\/s|SPS|sps|s|)$/.exec(match?.[2] ?? match?.[4] ?? "?");
    if (!match || !unit) continue;
    const value = numberOf(match[3]) * (PREFIXES[unit[1]] ?? 1);
    return spacing(unit[2] === "s" || /interval|period/i.test(match[1] ?? "") ? 1 / value : value);
  }
  return undefined;
}
