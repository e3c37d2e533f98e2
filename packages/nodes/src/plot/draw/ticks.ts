import type { Axis } from "../plot-data.js";

export interface Ticks {
  ticks: { value: number; text: string }[];
  /** The axis's label with its unit, whose prefix the ticks follow. */
  title: string;
}

const PREFIXES: Partial<Record<number, string>> = { [-9]: "n", [-6]: "µ", [-3]: "m", 3: "k", 6: "M", 9: "G" };

const minus = (text: string): string => text.replace(/-/g, "−");

/** A number at about `digits` significant digits, for a label or a readout. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return minus(String(value).replace("Infinity", "∞"));
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9))
    return minus(value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e"));
  return minus(String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits))));
}

function logTicks([low, high]: Axis["range"], room: number): number[] {
  const decades = Math.log10(high / low);
  const steps = room >= 3 * decades ? [1, 2, 5] : [1];
  const values: number[] = [];
  for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power += Math.ceil(decades / room)) {
    values.push(...steps.map((step) => step * 10 ** power).filter((value) => value >= low && value <= high));
  }
  return values;
}

/** At most about `room` round values along an axis. */
export function ticksOf({ label, unit, range, log, names }: Axis, room: number): Ticks {
  const titled = (shown?: string): string => (shown ? `${label} (${shown})` : label);
  if (names) {
    const stride = Math.ceil(names.length / Math.max(1, 2.5 * room));
    return {
      title: titled(unit),
      ticks: names.map((text, value) => ({ value, text })).filter((_, i) => i % stride === 0),
    };
  }
  const [low, high] = [Math.min(...range), Math.max(...range)];
  if (log && high > 10 * low) {
    const text = (value: number): string =>
      value >= 1000 && value < 1e6 ? `${formatNumber(value / 1000)}k` : formatNumber(value);
    return {
      title: titled(unit),
      ticks: logTicks([low, high], Math.max(1, room)).map((value) => ({ value, text: text(value) })),
    };
  }
  const rough = (high - low) / Math.max(2, room);
  if (!(rough > 0 && rough < Infinity)) return { title: titled(unit), ticks: [] };
  const power = Math.floor(Math.log10(rough));
  const counted = unit === "samples" || unit === "pixels";
  const step = Math.max(
    counted ? 1 : 0,
    ([1, 2, 5].find((multiple) => multiple * 10 ** power >= rough) ?? 10) * 10 ** power,
  );
  const largest = Math.max(Math.abs(low), Math.abs(high));
  const thousands = 3 * Math.floor(Math.log10(largest) / 3);
  const prefixed = (unit === "Hz" && largest >= 5000) || (unit === "s" && largest < 0.5);
  const exponent = prefixed && PREFIXES[thousands] ? thousands : 0;
  const digits = Math.min(15, Math.max(1, Math.floor(Math.log10(largest)) - Math.floor(Math.log10(step)) + 1));
  const first = Math.ceil(low / step - 1e-9);
  const ticks = Array.from({ length: Math.max(0, Math.floor(high / step + 1e-9) - first + 1) }, (_, i) => {
    const value = (first + i) * step;
    return { value, text: formatNumber(value / 10 ** exponent, digits) };
  });
  // One tick gives no scale.
  if (ticks.length < 2 && room < 8) return ticksOf({ label, unit, range }, 2 * Math.max(2, room));
  return { title: titled(unit && (PREFIXES[exponent] ?? "") + unit), ticks };
}
