import type { SignalInfo } from "@subband/core";

export type Instant = Pick<SignalInfo, "epoch" | "startTime">;

/** Whole seconds since 1970 and the rest, counted in `ticks` to a second. */
export function splitTime({ epoch = 0, startTime }: Instant, ticks: number): { date: Date; fraction: number } {
  const whole = Math.floor(startTime);
  const rounded = Math.round((startTime - whole) * ticks);
  return { date: new Date(1000 * (epoch + whole + Math.floor(rounded / ticks))), fraction: rounded % ticks };
}

/** ISO 8601 in UTC, to the microsecond, or to the nanosecond if that differs. */
export function isoTime(instant: Instant): string {
  const { date, fraction } = splitTime(instant, 1e9);
  return `${date.toISOString().slice(0, -4)}${String(fraction).padStart(9, "0").replace(/000$/, "")}Z`;
}

/** Undefined unless `text` is an ISO 8601 date and time. One without a zone is taken as UTC. */
export function parseIsoTime(text: string): Required<Instant> | undefined {
  const match = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(\.\d+)?(Z|[+-]\d\d:\d\d)?$/i.exec(text);
  const epoch = match ? Date.parse(`${match[1]}T${match[2]}${match.at(4) ?? "Z"}`) / 1000 : NaN;
  return Number.isNaN(epoch) ? undefined : { epoch, startTime: Number(match?.at(3) ?? 0) };
}

export function dayOfYear(date: Date): number {
  return Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0, 1)) / 86_400_000) + 1;
}

/** The number with the fewest digits within `tolerance` of `value`. */
export function simplest(value: number, tolerance: number): number {
  for (let digits = 1; digits < 17; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.abs(rounded - value) <= tolerance) return rounded;
  }
  return value;
}

/** The roundest rate whose step, known to within `tolerance` seconds, is `step`: 360 Hz, or one in 0.3 s. */
export function rateOfStep(step: number, tolerance: number): number {
  const [rate, period] = [simplest(1 / step, tolerance / step ** 2), simplest(step, tolerance)];
  const digits = (value: number): number => value.toExponential().indexOf("e");
  // A step with many digits may be as short as a whole rate by chance, as 2.27e-5 s is beside 44100 Hz.
  const allowance = Number.isInteger(rate) && digits(period) > 1 ? 2 : 0;
  if (digits(rate) <= digits(period) + allowance) return rate;
  const tidy = Number((1 / period).toPrecision(10));
  return Math.abs(tidy * period - 1) < 1e-15 ? tidy : 1 / period;
}
