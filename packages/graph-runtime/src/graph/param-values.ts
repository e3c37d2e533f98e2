// What a parameter accepts, in words and as a check.
import type { Limits, ParamSpec } from "../definition/params.js";
import { quote, suggest } from "./faults.js";
import { isObject } from "./file.js";

function describeLimits({ min, max, above, below }: Limits): string {
  if (min !== undefined && max !== undefined) return ` from ${min} to ${max}`;
  const bounds = Object.entries({ "at least": min, above, "at most": max, below }).filter(([, at]) => at !== undefined);
  const text = bounds.map(([words, at]) => `${words} ${String(at)}`).join(" and ");
  return text && ` ${text.replace(/^at /, "of at ")}`;
}

const isWhole = (spec: ParamSpec): boolean => spec.type === "integer" || spec.integer === true;

function describeNumber(spec: ParamSpec): string {
  return (isWhole(spec) ? `an ${spec.parity ? `${spec.parity} ` : ""}integer` : "a number") + describeLimits(spec);
}

function describeList(spec: ParamSpec): string {
  const { minLength = 1, maxLength } = spec;
  const upTo = maxLength === minLength ? `${minLength} ` : `${minLength} to ${String(maxLength)} `;
  const count = maxLength === undefined ? (minLength > 1 ? `at least ${minLength} ` : "") : upTo;
  return `a list of ${count}${isWhole(spec) ? "integers" : "numbers"}${describeLimits(spec)}`;
}

/** Completes "must be ...". */
export function describeParam(spec: ParamSpec): string {
  const kinds = spec.kinds ?? [];
  switch (spec.type) {
    case "number":
    case "integer":
      return describeNumber(spec);
    case "numbers":
      return `${describeNumber(spec)}, or a list of them`;
    case "list":
      return describeList(spec);
    case "boolean":
      return "true or false";
    case "string":
      return "text";
    case "choice":
      return `one of ${(spec.choices ?? []).join(", ")}`;
    case "path":
      return "a file's path";
    case "json":
      return "a JSON value";
    case "design": {
      const short = [
        ...(kinds.includes("fir") ? ["a list of taps"] : []),
        ...(kinds.includes("bank") ? ["a wavelet's name"] : []),
      ];
      return `${[`a design of kind ${kinds.join(" or ")}`, ...short].join(", ")}, or the path of a file with one`;
    }
  }
}

function fitsLimits(value: unknown, spec: ParamSpec): boolean {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity, parity } = spec;
  if (typeof value !== "number" || (isWhole(spec) && !Number.isInteger(value))) return false;
  if (parity && Math.abs(value % 2) !== Number(parity === "odd")) return false;
  return value >= min && value <= max && value > above && value < below;
}

/** Whether text given for a list, design or structure names a file. "bior4.4" and "9/7" do not. */
export function namesFile(spec: ParamSpec, value: unknown): value is string {
  return (
    typeof value === "string" &&
    ["list", "numbers", "design", "json"].includes(spec.type) &&
    /\.[a-z][a-z0-9]*$/i.test(value)
  );
}

/** The value in the form that the node's function takes, where the given form plainly means the same. */
export function coerceParam(spec: ParamSpec, given: unknown): unknown {
  let value = ArrayBuffer.isView(given) ? Array.from(given as Float64Array) : given;
  if (isObject(value) && value.kind === "signal" && !value.im && (value.shape as number[]).length <= 1) {
    value = Array.from(value.re as Float64Array);
  }
  switch (spec.type) {
    case "number":
    case "integer":
      return Array.isArray(value) && value.length === 1 ? value[0] : value;
    case "list":
      return typeof value === "number" ? [value] : isObject(value) && value.kind === "fir" ? value.taps : value;
    case "string":
    case "path":
      return typeof value === "number" ? String(value) : value;
    case "choice":
      return (
        spec.choices?.find(
          (choice) => typeof value !== "object" && String(choice) === quote(value).replaceAll('"', ""),
        ) ?? value
      );
    default:
      return value;
  }
}

function fits(spec: ParamSpec, value: unknown): boolean {
  switch (spec.type) {
    case "number":
    case "integer":
      return fitsLimits(value, spec);
    case "numbers":
    case "list":
      if (!Array.isArray(value)) return fitsLimits(value, spec);
      return value.length >= (spec.minLength ?? 1) && value.length <= (spec.maxLength ?? Infinity);
    case "boolean":
    case "string":
      return typeof value === spec.type;
    case "path":
      return typeof value === "string" && value !== "";
    case "choice":
      return (spec.choices ?? []).some((choice) => choice === value);
    case "json":
      return true;
    case "design": {
      const isTaps = Array.isArray(value) ? value.length > 0 : isObject(value) && !("kind" in value) && "re" in value;
      const kind = typeof value === "string" ? "bank" : isTaps ? "fir" : isObject(value) ? value.kind : undefined;
      return (spec.kinds ?? []).some((accepted) => accepted === kind);
    }
  }
}

/** What is wrong with a coerced value, if anything. */
export function paramProblem(name: string, spec: ParamSpec, value: unknown): string | undefined {
  if (!fits(spec, value)) {
    const got = isObject(value) && typeof value.kind === "string" ? `a value of kind ${value.kind}` : quote(value);
    const near = spec.choices && typeof value === "string" ? suggest(value, spec.choices.map(String)) : "";
    return `${name} must be ${describeParam(spec)}, got ${got}${near.endsWith("?") ? near : ""}`;
  }
  if (!Array.isArray(value) || (spec.type !== "list" && spec.type !== "numbers")) return undefined;
  const bad = value.findIndex((item) => !fitsLimits(item, spec));
  return bad < 0 ? undefined : `${name}[${bad}] must be ${describeNumber(spec)}, got ${quote(value[bad])}`;
}

/** A value as typed on a command line: JSON, else plain text. Text stays text for a parameter that takes text. */
export function parseParamText(text: string, spec?: ParamSpec): unknown {
  const textual = spec?.type === "string" || spec?.type === "path";
  if (textual && !text.startsWith('"')) return text;
  // People write .5, +3 and 0.1,0.4, which JSON does not allow.
  const items = text.replace(/^\[(.*)\]$/, "$1").split(",");
  const takesList = text.startsWith("[") || spec?.type === "list" || spec?.type === "design";
  if (items.every((item) => /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(item))) {
    if (takesList) return items.map(Number);
    if (items.length === 1) return Number(text);
    // "0,5" may be a decimal comma, so a parameter that takes one number too needs brackets or points.
    if (spec?.type === "numbers" && !/^-?0,\d+$/.test(text)) return items.map(Number);
  }
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
