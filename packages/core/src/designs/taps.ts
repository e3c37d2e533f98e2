import { checkList, isList, refuse } from "../errors/checks.js";
import type { FirInput, NestedList } from "./types.js";

/** Checked taps, row-major. */
export interface TapArray {
  shape: number[];
  re: Float64Array;
  im?: Float64Array;
}

function flatten(name: string, nested: unknown): { shape: number[]; values: number[] } {
  if (!isList(nested) || !isList(nested[0])) {
    const values = checkList(name, nested);
    return { shape: [values.length], values };
  }
  const rows = Array.from(nested, (row, i) => flatten(`${name}[${i}]`, row));
  if (rows.some((row) => row.shape.join() !== rows[0].shape.join())) refuse(name, "rows of one length", nested);
  return { shape: [rows.length, ...rows[0].shape], values: rows.flatMap((row) => row.values) };
}

/** The taps of a FIR design, nested list or `{ re, im }`. `name` is the parameter that errors blame. */
export function tapsOf(name: string, filter: FirInput): TapArray {
  const given: unknown = filter;
  if (typeof given !== "object" || given === null) refuse(name, "a FIR design or a list of taps", given);
  if ("kind" in given && given.kind !== "fir") refuse(name, 'a design of kind "fir"', given.kind);
  const taps = "taps" in given ? given.taps : given;
  if (typeof taps !== "object" || taps === null || !("re" in taps)) {
    const { shape, values } = flatten(name, taps);
    return { shape, re: Float64Array.from(values) };
  }
  const re = flatten(`${name}.re`, taps.re);
  if (!("im" in taps) || taps.im === undefined) return { shape: re.shape, re: Float64Array.from(re.values) };
  const im = flatten(`${name}.im`, taps.im);
  if (re.shape.join() !== im.shape.join())
    refuse(`${name}.im`, `of the shape of re, ${re.shape.join(" x ")}`, im.shape);
  return { shape: re.shape, re: Float64Array.from(re.values), im: Float64Array.from(im.values) };
}

/** As {@link tapsOf}, for an operation that needs a 1-D filter. */
export function lineTapsOf(name: string, filter: FirInput): TapArray {
  const taps = tapsOf(name, filter);
  return taps.shape.length === 1 ? taps : refuse(name, "a 1-D filter", `${taps.shape.join(" x ")} taps`);
}

/** As {@link tapsOf}, for an operation that needs a real 1-D filter. */
export function realTapsOf(name: string, filter: FirInput): Float64Array {
  const { re, im } = lineTapsOf(name, filter);
  return im ? refuse(name, "a real filter", "complex taps") : re;
}

/** Row-major values as the nested lists that a design stores. */
export function nest(values: ArrayLike<number>, shape: readonly number[]): NestedList {
  const flat = Array.from(values);
  if (shape.length === 1) return flat;
  const size = flat.length / shape[0];
  return Array.from({ length: shape[0] }, (_, i) => nest(flat.slice(i * size, (i + 1) * size), shape.slice(1)));
}

/** A 1-D filter's delay in samples: the design's own, or else the centre of its energy. */
export function delayOf(filter: FirInput, { re, im }: TapArray): number {
  if ("delay" in filter && typeof filter.delay === "number") return filter.delay;
  const centre = (re.length - 1) / 2;
  const energyAt = (n: number): number => re[n] ** 2 + (im ? im[n] ** 2 : 0);
  let energy = 0;
  let moment = 0;
  // Mirrored taps are paired, so that a linear-phase filter gives its centre exactly.
  for (let n = 0; n < re.length; n++) {
    energy += energyAt(n);
    if (n < centre) moment += (n - centre) * (energyAt(n) - energyAt(re.length - 1 - n));
  }
  return energy === 0 ? centre : centre + moment / energy;
}
