import { DataError, ParameterError, type DataInput, type NdArray } from "@subband/core";
import { checkAxis, checkInteger, isList, refuse, toNdArray } from "@subband/core/internal";
import type { Bank } from "../banks/resolve-bank.js";

/** The input of a transform, which must hold a sample. */
export function checkSamples(x: DataInput): NdArray {
  const array = toNdArray(x);
  if (array.shape.length === 0) throw new DataError("expected an array, got a single number");
  if (array.re.length === 0) throw new DataError("the input is empty; a transform needs at least one sample");
  return array;
}

/** Distinct axes, counted from 0. Default: all. */
export function checkAxes(axes: unknown, shape: readonly number[]): number[] {
  if (axes === undefined) return shape.map((_, axis) => axis);
  const checked = Array.from(isList(axes) ? axes : [axes], (axis) => checkAxis(axis as number, shape, "axes"));
  return checked.length > 0 && new Set(checked).size === checked.length
    ? checked
    : refuse("axes", "one or more different axes", axes);
}

/** The levels after which the longest of `lengths` is down to one value. Always at least 1. */
export function mostLevels(lengths: readonly number[], factor: number): number {
  let levels = 1;
  if (factor > 1) while (factor ** levels < Math.max(...lengths)) levels++;
  return levels;
}

/** The levels up to which some values are clear of both edges, as PyWavelets counts them. Always at least 1. */
export function usefulLevels(lengths: readonly number[], factor: number, span: number): number {
  const reach = Math.max(1, (span - 1) / (factor - 1));
  let levels = 1;
  if (factor > 1) while (reach * factor ** (levels + 1) <= Math.min(...lengths)) levels++;
  return levels;
}

export function checkLevels(levels: unknown, lengths: readonly number[], factor: number): number {
  const count = checkInteger("levels", levels, { min: 1 });
  const limit = mostLevels(lengths, factor);
  if (count <= limit) return count;
  throw new ParameterError(
    "levels",
    `${count} levels are too many for ${lengths.join(" x ")} samples; levels must be at most ${limit}`,
  );
}

/** The levels asked for, checked; or else as many as are useful along `axes`, but at most `usual`. */
export function levelsOrUsual(
  levels: number | undefined,
  shape: readonly number[],
  axes: readonly number[],
  bank: Bank,
  usual = 6,
): number {
  const lengths = axes.map((axis) => shape[axis]);
  const factor = bank.analysis[0].decimation;
  return checkLevels(levels ?? Math.min(usual, usefulLevels(lengths, factor, bank.span)), lengths, factor);
}
