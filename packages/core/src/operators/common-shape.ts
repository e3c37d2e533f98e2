import { allocate, precisionOf, sizeOf, toNdArray, type DataInput, type NdArray } from "../arrays/data.js";
import { refuse } from "../errors/checks.js";
import { DataError } from "../errors/errors.js";

export function arraysFrom(signals: readonly DataInput[]): NdArray[] {
  const given: unknown = signals;
  if (!Array.isArray(given) || given.length === 0) refuse("signals", "a list of at least one signal", signals);
  return signals.map(toNdArray);
}

/** Zeros that can hold any of `arrays`: complex if one is, and float32 only if all are. */
export function zerosFor(arrays: readonly NdArray[], shape: number[]): NdArray {
  const precision = arrays.every((array) => precisionOf(array) === "float32") ? "float32" : "float64";
  const re = allocate(sizeOf(shape), precision);
  return arrays.some((array) => array.im) ? { shape, re, im: allocate(re.length, precision) } : { shape, re };
}

/** The arrays in one shape, the shorter padded with zeros along the last axis. Errors say "cannot `verb`". */
export function inCommonShape(verb: string, signals: readonly DataInput[]): NdArray[] {
  const arrays = arraysFrom(signals);
  const rowShape = arrays[0].shape.slice(0, -1);
  const other = arrays.find(({ shape }) => shape.slice(0, -1).join() !== rowShape.join());
  if (other) {
    throw new DataError(`cannot ${verb} arrays of ${arrays[0].shape.join(" x ")} and ${other.shape.join(" x ")}`);
  }
  const length = arrays.reduce((most, { shape }) => Math.max(most, shape.at(-1) ?? 1), 0);
  return arrays.map((array) => {
    const shape = [...rowShape, length];
    const own = array.shape.at(-1) ?? 1;
    if (own === length) return { ...array, shape };
    const padded = zerosFor([array], shape);
    copyRuns(array, padded, { count: sizeOf(rowShape), length: own, fromStep: own, toStep: length });
    return padded;
  });
}

interface Runs {
  count: number;
  length: number;
  fromStep: number;
  toStep: number;
  fromStart?: number;
  toStart?: number;
}

/** Copies evenly spaced runs of values. */
export function copyRuns(from: NdArray, to: NdArray, runs: Runs): void {
  const { count, length, fromStep, toStep, fromStart = 0, toStart = 0 } = runs;
  for (let run = 0; run < count; run++) {
    const [source, target] = [fromStart + run * fromStep, toStart + run * toStep];
    to.re.set(from.re.subarray(source, source + length), target);
    if (from.im) to.im?.set(from.im.subarray(source, source + length), target);
  }
}
