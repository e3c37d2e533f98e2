// What an inverse needs from a transform's result, which may have come from another program's file.
import {
  DataError,
  type BankInput,
  type Data,
  type DataInput,
  type NdArray,
  type Transform,
  type WarningOptions,
} from "@subband/core";
import { arraysOf, checkInteger, checkList, precisionOf, toNdArray, toPrecision, warn } from "@subband/core/internal";
import { checkReconstruction, resolveBank, type Bank } from "../banks/resolve-bank.js";
import { checkAxes, checkSamples } from "./checks.js";
import { blockOf, detailShape, stack, unstack } from "./stack.js";

export const DEFAULT_BANK = "db4";

/** A result with `detail1` (the finest) to `detail<J>`, and `approx`. */
export interface OctaveTransform extends Transform {
  approx: Data;
  shape: number[];
}

/** A transform's result, or just its arrays. */
export type TransformInput = Transform | Record<string, unknown>;

export function isArrayInput(value: unknown): value is DataInput {
  return (
    Array.isArray(value) || ArrayBuffer.isView(value) || (typeof value === "object" && value !== null && "re" in value)
  );
}

/** Fills in what bare arrays lack, and refuses the result of a method other than `method`. */
export function checkTransform(given: TransformInput, method?: string): Transform {
  const value: unknown = given;
  if (typeof value !== "object" || value === null || isArrayInput(value)) {
    throw new DataError("expected a transform's result, with named arrays such as detail1 and approx");
  }
  const transform = { ...given, kind: "transform", settings: given.settings ?? {} } as Transform;
  if (method !== undefined && transform.method !== undefined && transform.method !== method) {
    throw new DataError(`this inverts ${method}, but the arrays come from ${transform.method}; use its own inverse`);
  }
  if (transform.shape === undefined) return transform;
  const shape: unknown = transform.shape;
  const lengths = checkList(
    "shape",
    isArrayInput(shape) && "re" in shape ? shape.re : typeof shape === "number" ? [shape] : shape,
  );
  return { ...transform, shape: lengths.map((length) => checkInteger("shape", length, { min: 1 })) };
}

/** The bank to invert with: the caller's, or else the remembered one. */
export function inverseBank(transform: Transform, options: WarningOptions & { bank?: BankInput }): Bank {
  const given = options.bank ?? (transform.settings.bank as BankInput | undefined);
  if (given === undefined)
    warn(options, `the arrays do not say which bank made them, so ${DEFAULT_BANK} is assumed; set bank`);
  const bank = resolveBank(given ?? DEFAULT_BANK);
  checkReconstruction(bank, "synthesis", options);
  return bank;
}

/** The named arrays in one precision: float32 only if all are. */
export function readArrays(transform: Transform, names: string[]): NdArray[] {
  const arrays = names.map((name) => {
    const array = transform[name];
    if (isArrayInput(array)) return checkSamples(array);
    const present = arraysOf(transform).map(([other]) => other);
    throw new DataError(`the array ${name} is missing; there are ${present.join(", ") || "none"}`);
  });
  const precision = arrays.every((array) => precisionOf(array) === "float32") ? "float32" : "float64";
  return arrays.map(({ shape, re, im }) => toNdArray({ shape, re: toPrecision(re, precision), im }));
}

export interface Levels {
  approx: NdArray;
  /** The finest first. */
  details: NdArray[];
}

/** Calls `invert` on `approx` and the details. */
export function invertLevels(transform: Transform, invert: (levels: Levels) => NdArray): NdArray {
  const found = Object.keys(transform).filter((name) => /^detail[1-9]\d*$/.test(name)).length;
  const count = Math.max(1, found, Number(transform.settings.levels ?? 0));
  const arrays = readArrays(transform, ["approx", ...Array.from({ length: count }, (_, i) => `detail${i + 1}`)]);
  return overChannels(transform, arrays, ([approx, ...details]) => invert({ approx, details }));
}

/** Calls `run` on the arrays, `approx` first: once per channel if a file has put a channel axis before those of `shape`. */
export function overChannels(transform: Transform, arrays: NdArray[], run: (arrays: NdArray[]) => NdArray): NdArray {
  const extra = arrays[0].shape.length - (transform.shape ?? arrays[0].shape).length;
  if (extra === 0) return run(arrays);
  if (extra !== 1 || arrays.some((array) => array.shape[0] !== arrays[0].shape[0])) {
    throw new DataError(
      `approx is ${arrays[0].shape.join(" x ")}, which does not fit the shape ${String(transform.shape?.join(" x "))}`,
    );
  }
  const channels = arrays.map(unstack);
  return stack(channels[0].map((_, channel) => run(channels.map((lanes) => lanes[channel]))));
}

/** The axes that were transformed. If nobody says, they are the last ones, as many as the detail bands imply. */
export function axesOfLevels(given: unknown, { approx, details }: Levels, bands: number): number[] {
  if (given !== undefined) return checkAxes(given, approx.shape);
  const count = details[0].shape.length > approx.shape.length ? details[0].shape[0] : 1;
  const axes = Math.max(1, Math.round(Math.log(count + 1) / Math.log(bands)));
  return approx.shape.map((_, axis) => axis).slice(-axes);
}

export function checkShape(
  name: string,
  array: NdArray,
  expected: readonly number[],
  settings = "bank, mode and axes",
): NdArray {
  if (array.shape.join() === expected.join()) return array;
  throw new DataError(
    `${name} has the shape ${array.shape.join(" x ")} where ${expected.join(" x ")} is due; check that ${settings} are those that made it`,
  );
}

/** The `count` bands of one level's detail, each of which must have `shape`. */
export function detailBands(detail: NdArray, level: number, count: number, shape: number[]): NdArray[] {
  checkShape(`detail${level}`, detail, detailShape(count, shape));
  return Array.from({ length: count }, (_, band) => blockOf(detail, shape, band));
}

/** A complex bank leaves a real input with an imaginary part of rounding errors, which this drops. */
export function restoreReal(x: NdArray, { settings }: Transform): NdArray {
  return settings.real === true ? { shape: x.shape, re: x.re } : x;
}
