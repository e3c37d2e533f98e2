// What the transforms share that take a real array, mirror it up to a multiple of their period, and filter it periodically.
import { DataError, ParameterError, type DataInput, type NdArray, type Transform } from "@subband/core";
import { precisionOf, sizeOf, toPrecision } from "@subband/core/internal";
import { sliceAxis } from "../axis/pad.js";
import { checkFinite } from "../bands/band-access.js";
import { checkSamples } from "./checks.js";
import { overChannels, readArrays } from "./read-levels.js";

/** Mirroring may always make this many values, and beyond that `MAX_GROWTH` times the input. */
const FREE_SIZE = 2 ** 22;
const MAX_GROWTH = 64;

export function checkRealSamples(x: DataInput, method: string, dimensions: number): NdArray {
  const input = checkSamples(x);
  if (input.im) throw new DataError(`${method} needs real samples; transform the real and imaginary parts apart`);
  if (input.shape.length <= dimensions) return checkFinite(input, method);
  const allowed = dimensions === 1 ? "a 1-D signal" : `an array of at most ${dimensions} dimensions`;
  throw new DataError(`${method} needs ${allowed}, got the shape ${input.shape.join(" x ")}`);
}

/** With `pad` more samples at both ends of each axis, and then more up to a multiple of factor^levels. */
export function extendedShape(shape: readonly number[], factor: number, levels: number, pad = 0): number[] {
  const after = (count: number): number[] =>
    shape.map((length) => Math.ceil((length + 2 * pad) / factor ** count) * factor ** count);
  const fits = (count: number): boolean => sizeOf(after(count)) <= Math.max(FREE_SIZE, MAX_GROWTH * sizeOf(shape));
  if (fits(levels)) return after(levels);
  const growth = `would extend ${shape.join(" x ")} samples to ${after(levels).join(" x ")}`;
  if (!fits(1)) throw new ParameterError("pad", `a pad of ${pad} ${growth}; pad must be smaller`);
  let most = levels;
  while (!fits(most)) most--;
  throw new ParameterError("levels", `${levels} levels ${growth}; levels must be at most ${most}`);
}

/** The part of `x` of that shape from index `start` on, along each axis. What lies outside `x` is mirrored. */
export function reframe(x: NdArray, shape: readonly number[], start = 0): NdArray {
  return shape.reduce((part, length, axis) => sliceAxis(part, axis, start, length), x);
}

export function inPrecisionOf(model: NdArray, { shape, re, im }: NdArray): NdArray {
  const precision = precisionOf(model);
  return { shape, re: toPrecision(re, precision), ...(im && { im: toPrecision(im, precision) }) };
}

export function levelCount(transform: Transform): number {
  const found = Object.keys(transform).filter((name) => /^detail[1-9]\d*$/.test(name)).length;
  return Math.max(1, found, Number(transform.settings.levels ?? 0));
}

export function levelNames(prefix: string, levels: number): string[] {
  return Array.from({ length: levels }, (_, i) => `${prefix}${i + 1}`);
}

/** Calls `invert` on the real `approx` and the named arrays, channel by channel. `trees` is the length of a leading axis of `approx`. */
export function invertBands(
  transform: Transform,
  names: string[],
  trees: number | undefined,
  invert: (approx: NdArray, bands: NdArray[]) => NdArray,
): NdArray {
  const arrays = readArrays(transform, ["approx", ...names]);
  if (arrays[0].im) throw new DataError("approx is complex, but this transform's approx is real");
  const shape = trees !== undefined && transform.shape ? [trees, ...transform.shape] : transform.shape;
  return overChannels({ ...transform, shape }, arrays, ([approx, ...bands]) => invert(approx, bands));
}

/** The imaginary part of a band that an edit or a file may have left without one. */
export function imaginaryOf({ re, im }: NdArray): NdArray["re"] {
  return im ?? re.map(() => 0);
}
