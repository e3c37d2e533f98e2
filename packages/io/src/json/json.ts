import { DataError, ParameterError, type Table } from "@subband/core";
import { isList, tapsOf } from "@subband/core/internal";
import { namedValues } from "../arrays/bundle-write.js";
import { signalOfArray } from "../arrays/stored-array.js";
import { utf8 } from "../bytes/fields.js";
import type { Contents, Reader, Writer } from "../options.js";
import { kindOf } from "../samples/records.js";
import { readText } from "../tables/text.js";
import { checkValue, isRecord } from "./check-value.js";
import { stringify } from "./stringify.js";

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position === undefined ? "" : ` on line ${text.slice(0, Number(position)).split("\n").length}`;
    throw new DataError(`the JSON is wrong${line}: ${message.replace(/\s+/g, " ")}`);
  }
}

const isNumbers = (value: unknown): value is (number | null)[] =>
  Array.isArray(value) && value.every((item) => typeof item === "number" || item === null);

function samplesOf(value: unknown): Float64Array {
  if (isNumbers(value)) return Float64Array.from(value, (item) => item ?? NaN);
  throw new DataError("re and im must be flat lists of numbers");
}

function withArrays(value: Record<string, unknown>): Record<string, unknown> {
  const re = samplesOf(value.re);
  return { shape: [re.length], ...value, re, ...(value.im !== undefined && { im: samplesOf(value.im) }) };
}

/** Puts typed arrays back where the value's kind has them. */
function revive(value: unknown): unknown {
  const kind = kindOf(value);
  if (kind && Array.isArray(value)) return value.map(revive);
  if (!isRecord(value)) return value;
  if (kind === "signal" || (!kind && "shape" in value && "re" in value))
    return { kind: "signal", startTime: 0, channels: [{}], ...withArrays(value) };
  if (kind === "table") {
    checkValue(value);
    const columns = (value as unknown as Table).columns.map((column) =>
      column.values.every((item) => typeof item === "number")
        ? { ...column, values: samplesOf(column.values) }
        : column,
    );
    return { ...value, columns };
  }
  if (kind !== "transform") return value;
  const fields = Object.entries(value).map(([name, item]): [string, unknown] => {
    if (name !== "shape" && isNumbers(item)) return [name, samplesOf(item)];
    return [name, isRecord(item) && "re" in item ? withArrays(item) : item];
  });
  return Object.fromEntries(fields);
}

export const read: Reader = async (source, options) => {
  let value = parseJson(await readText(source, options));
  const name = options.array ?? (isRecord(value) && !kindOf(value) && kindOf(value.out) ? "out" : undefined);
  if (name !== undefined && isRecord(value) && !kindOf(value)) {
    if (!Object.hasOwn(value, name))
      throw new ParameterError("array", `array must be one of ${Object.keys(value).join(", ")}, got "${name}"`);
    value = value[name];
  }
  try {
    if (isList(value) && [value].flat(8).every((item) => typeof item === "number") && value.length > 0)
      return signalOfArray(tapsOf("the list", value as number[]), options);
    value = revive(value);
    checkValue(value);
  } catch (error) {
    // The fault is in the file, not in the request.
    throw error instanceof ParameterError ? new DataError(error.message) : error;
  }
  return value as Contents;
};

/** A value alone is the whole file; several are an object of them by name. */
export const write: Writer = async (value, sink, options) => {
  const values = await namedValues(value, options);
  const all = Object.values(values);
  await sink.write(utf8(`${stringify(all.length === 1 ? all[0] : values)}\n`));
};
