// Checks for the boundary of a public function. Each returns the value, and NaN fails them all.
import { ParameterError } from "./errors.js";

/** `min` and `max` include their value; `above` and `below` do not. */
export interface Range {
  min?: number;
  max?: number;
  above?: number;
  below?: number;
}

export function showValue(value: unknown): string {
  if (value === undefined) return "nothing";
  if (typeof value === "number" || typeof value === "bigint" || typeof value === "function") return String(value);
  const text = isList(value) ? `[${Array.from(value, showValue).join(", ")}]` : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

/** Throws "`name` must be `expected`, got `value`". */
export function refuse(name: string, expected: string, value: unknown): never {
  throw new ParameterError(name.replace(/[[.].*/, ""), `${name} must be ${expected}, got ${showValue(value)}`);
}

function inRange(value: unknown, { min, max, above, below }: Range): value is number {
  if (typeof value !== "number" || !Number.isFinite(value)) return false;
  return (
    value >= (min ?? -Infinity) &&
    value <= (max ?? Infinity) &&
    value > (above ?? -Infinity) &&
    value < (below ?? Infinity)
  );
}

function describeRange(noun: string, { min, max, above, below }: Range): string {
  if (min !== undefined && max !== undefined) return `${noun} from ${min} to ${max}`;
  const limits = Object.entries({ "at least": min, above, "at most": max, below })
    .filter(([, limit]) => limit !== undefined)
    .map(([words, limit]) => `${words} ${String(limit)}`);
  return limits.length === 0 ? noun : `${noun} ${limits.join(" and ").replace(/^at /, "of at ")}`;
}

export function checkNumber(name: string, value: unknown, range: Range = {}): number {
  return inRange(value, range) ? value : refuse(name, describeRange("a number", range), value);
}

export function checkInteger(name: string, value: unknown, range: Range = {}): number {
  return inRange(value, range) && Number.isInteger(value)
    ? value
    : refuse(name, describeRange("an integer", range), value);
}

export function checkChoice<const T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  return choices.find((choice) => choice === value) ?? refuse(name, `one of ${choices.join(", ")}`, value);
}

/** A list of at least `minLength` finite numbers, as a plain array. */
export function checkList(name: string, value: unknown, range: Range & { minLength?: number } = {}): number[] {
  const { minLength = 1 } = range;
  if (!isList(value) || value.length < minLength) {
    refuse(name, minLength > 1 ? `a list of at least ${minLength} numbers` : "a list of numbers", value);
  }
  return Array.from(value, (item, i) => (inRange(item, range) ? item : checkNumber(`${name}[${i}]`, item, range)));
}
