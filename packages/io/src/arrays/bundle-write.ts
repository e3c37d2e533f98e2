// Values as the named arrays of an NPZ or MAT file, and notes on what the arrays cannot hold.
import { DataError } from "@subband/core";
import type { Design, Signal, Table, Taps, Transform } from "@subband/core";
import { arraysOf, isList, rateOfDesign, tapsOf, toNdArray, warn } from "@subband/core/internal";
import type { Contents, WriteOptions } from "../options.js";
import { collect, isDesign, kindOf } from "../samples/records.js";
import type { StoredArray } from "./stored-array.js";

export interface Bundle {
  arrays: Map<string, StoredArray>;
  /** The values by name, as JSON in which `{ "$array": name, "as": form, "dimensions": shape }` stands for a stored array. */
  notes: Record<string, unknown>;
}

/** How a stored array goes back in its place: as `{ shape, re, im }` spread there, as data, as lists, or as a boolean. */
export type ArrayForm = "spread" | "data" | "lists" | "flag";

/** A number or a rectangular list of numbers, which may be infinite, as an array. */
function numericArray(value: unknown): StoredArray | undefined {
  if (typeof value === "number" || typeof value === "boolean") return { shape: [], re: Float64Array.of(Number(value)) };
  if (!isList(value)) return undefined;
  const items = Array.from(value);
  if (items.every((item) => typeof item === "number")) return { shape: [items.length], re: Float64Array.from(items) };
  const rows = items.map((item) => (isList(item) ? numericArray(item) : undefined));
  const [first] = rows;
  if (!first || rows.some((row) => row?.shape.join() !== first.shape.join())) return undefined;
  return { shape: [rows.length, ...first.shape], re: Float64Array.from(rows.flatMap((row) => [...(row?.re ?? [])])) };
}

class Bundler {
  readonly arrays = new Map<string, StoredArray>();
  readonly rates: (number | undefined)[] = [];

  constructor(private readonly safeName: (wanted: string) => string) {}

  /** `prefix` goes before the names of the parts of any value but the main one, and `suffix` numbers a segment. */
  add(value: Contents, name: string, prefix: string, suffix = ""): unknown {
    const kind = kindOf(value);
    if (kind && Array.isArray(value))
      return (value as Contents[]).map((segment, i) =>
        this.add(segment, name, prefix, value.length > 1 ? String(i) : ""),
      );
    if (kind === "signal") {
      const { shape, re, im, ...info } = value as Signal;
      this.rates.push(info.sampleRate);
      return { ...info, ...this.put(name + suffix, { shape, re, im, storedAs: info.storedAs }, "spread") };
    }
    if (kind === "transform") return this.addTransform(value as Transform, prefix, suffix && `_${suffix}`);
    if (kind === "table") {
      const columns = (value as Table).columns.map((column) => {
        const array = numericArray(column.values);
        return array ? { ...column, values: this.put(prefix + column.name, array, "data") } : column;
      });
      return { kind, columns };
    }
    if (isDesign(value)) return this.addDesign(value as Design, prefix);
    const array = numericArray(value);
    if (array) return this.put(name, array, typeof value === "boolean" ? "flag" : "lists");
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    const fields = Object.entries(value as Record<string, Contents>);
    return Object.fromEntries(fields.map(([key, item]) => [key, this.add(item, prefix + key, `${prefix}${key}_`)]));
  }

  private put(wanted: string, array: StoredArray, as: ArrayForm): object {
    const safe = this.safeName(wanted);
    let name = safe;
    for (let copy = 2; this.arrays.has(name); copy++) name = `${safe}_${copy}`;
    this.arrays.set(name, array);
    return { $array: name, as, dimensions: array.shape };
  }

  private addTransform(transform: Transform, prefix: string, suffix: string): unknown {
    const stored = arraysOf(transform).map(([name, data]): [string, object] => [
      name,
      this.put(prefix + name + suffix, toNdArray(data), "data"),
    ]);
    const { shape, source } = transform;
    if (shape)
      stored.push(["shape", this.put(`${prefix}shape${suffix}`, { ...toNdArray(shape), storedAs: "int64" }, "lists")]);
    this.rates.push(source?.sampleRate);
    return { ...transform, ...Object.fromEntries(stored) };
  }

  private addDesign(design: Design, prefix: string): unknown {
    const put = (name: string, taps: Taps): object => this.put(prefix + name, tapsOf(name, taps), "lists");
    this.rates.push(rateOfDesign(design));
    if (design.kind === "fir") return { ...design, taps: put("taps", design.taps) };
    if (design.kind === "iir") return { ...design, sos: put("sos", design.sos) };
    if (design.kind === "trees")
      return { ...design, trees: design.trees.map((tree, i) => this.addDesign(tree, `${prefix}tree${i}_`)) };
    const side = (name: "analysis" | "synthesis"): object[] =>
      design[name].map((filter, band) => ({ ...filter, taps: put(`${name}${band}`, filter.taps) }));
    return { ...design, analysis: side("analysis"), synthesis: side("synthesis") };
  }
}

/** A name becomes that of a file when an NPZ archive is unpacked. */
const withoutFolders = (name: string): string => name.replace(/[/\\]/g, "_");

/** The first value is the main one. */
export function toArrays(values: Record<string, Contents>, options: WriteOptions, safeName = withoutFolders): Bundle {
  const bundler = new Bundler(safeName);
  const notes = Object.entries(values).map(([name, value], i): [string, unknown] => [
    name,
    bundler.add(value, name, i === 0 ? "" : `${name}_`),
  ]);
  const { arrays } = bundler;
  const rates = [...new Set(bundler.rates.filter((rate) => rate !== undefined))];
  if (rates.length > 1)
    warn(options, `the arrays have rates of ${rates.join(", ")} Hz; the sampleRate array gives the first`);
  if (rates.length > 0 && !arrays.has("sampleRate"))
    arrays.set("sampleRate", { shape: [], re: Float64Array.of(rates[0]) });
  return { arrays, notes: Object.fromEntries(notes) };
}

/** The main value and the further ones, whole and by name. */
export async function namedValues(
  value: Contents,
  { name = "out", more = {} }: WriteOptions,
): Promise<Record<string, Contents>> {
  if (Object.hasOwn(more, name)) throw new DataError(`two values are named "${name}"; set name to another word`);
  return { [name]: await collect(value), ...more };
}

/** The options for one array. An encoding that was asked for is meant for samples, not for a rate or a shape. */
export function optionsFor(name: string, array: StoredArray, options: WriteOptions): WriteOptions {
  return array.shape.length === 0 || /shape(_\d+)?$/.test(name)
    ? { ...options, encoding: undefined, dither: false }
    : options;
}
