import { checkInteger } from "../errors/checks.js";
import { DataError } from "../errors/errors.js";
import { allocate, precisionOf, sizeOf, type NdArray, type RealArray } from "./data.js";

/** One 1-D line of an array. */
export interface Line {
  re: RealArray;
  im?: RealArray;
}

/** The axis as an index from 0; negative values count from the last. */
export function checkAxis(axis: number, shape: readonly number[], name = "axis"): number {
  if (shape.length === 0) throw new DataError("expected an array, got a single number");
  checkInteger(name, axis, { min: -shape.length, max: shape.length - 1 });
  return axis < 0 ? axis + shape.length : axis;
}

/** Applies a 1-D operation to each line along `axis`. It must return new arrays, of one length for all lines. */
export function mapLines(x: NdArray, axis: number, operation: (line: Line) => Line): NdArray {
  const along = checkAxis(axis, x.shape);
  if (x.shape.length === 1) {
    const { re, im } = operation({ re: x.re, im: x.im });
    return im ? { shape: [re.length], re, im } : { shape: [re.length], re };
  }
  const length = x.shape[along];
  const stride = sizeOf(x.shape.slice(along + 1));
  const count = sizeOf(x.shape.slice(0, along)) * stride;
  const precision = precisionOf(x);
  const startOf = (line: number, span: number): number => Math.floor(line / stride) * span * stride + (line % stride);
  const gather = (part: RealArray, line: number): RealArray => {
    const start = startOf(line, length);
    if (stride === 1 && count > 0) return part.subarray(start, start + length);
    const values = allocate(length, precision);
    if (count > 0) for (let i = 0; i < length; i++) values[i] = part[start + i * stride];
    return values;
  };
  const apply = (line: number): Line => operation({ re: gather(x.re, line), im: x.im && gather(x.im, line) });

  const first = apply(0);
  const shape = x.shape.with(along, first.re.length);
  if (count === 1) return first.im ? { shape, re: first.re, im: first.im } : { shape, re: first.re };
  const result: NdArray = { shape, re: allocate(sizeOf(shape), precision) };
  if (first.im) result.im = allocate(sizeOf(shape), precision);
  const scatter = (part: RealArray, values: RealArray, line: number): void => {
    const start = startOf(line, values.length);
    if (stride === 1) part.set(values, start);
    else for (let i = 0; i < values.length; i++) part[start + i * stride] = values[i];
  };
  for (let line = 0; line < count; line++) {
    const { re, im } = line === 0 ? first : apply(line);
    scatter(result.re, re, line);
    if (result.im && im) scatter(result.im, im, line);
  }
  return result;
}

/** The samples of a line that must be real. `method` is what the error blames. */
export function realLineOf(method: string, { re, im }: Line): RealArray {
  if (im) throw new DataError(`${method} needs real samples, got complex ones`);
  return re;
}
