// The parts of the data that a bank is fitted to, and the others that all banks are scored on.
import { DataError, type DataInput, type NdArray } from "@subband/core";
import { checkInteger, sizeOf } from "@subband/core/internal";
import { checkFinite } from "../bands/band-access.js";
import { checkSamples } from "../levels/checks.js";

/** A block of the input. */
export interface DataPart {
  start: number[];
  shape: number[];
}

export interface Split {
  levels: number;
  fitted: DataPart[];
  scored: DataPart[];
}

const LEAST_SIDE = 64;
/** The coarsest band of a part keeps at least this many values along each axis, unless `levels` is given. */
const LEAST_BAND = 8;

export function checkData(x: DataInput): NdArray {
  const input = checkFinite(checkSamples(x), "advice");
  const size = input.shape.join(" x ");
  if (input.im) throw new DataError("advice needs real samples, got complex ones");
  if (input.shape.length > 2) throw new DataError(`advice needs a signal or an image, got ${size} samples`);
  if (input.shape.every((side) => side >= LEAST_SIDE)) return input;
  throw new DataError(`advice needs at least ${LEAST_SIDE} samples along each axis, got ${size}`);
}

/**
 * Pairs of neighbouring blocks, spread along the first axis: of each pair the first is fitted to and the second scored.
 * About `budget` samples are scored at most, and every side is a multiple of 2^levels.
 */
export function splitData(shape: number[], askedLevels: number | undefined, budget: number): Split {
  const isImage = shape.length === 2;
  const mostPairs = isImage ? 2 : 4;
  const rows = Math.min(Math.floor(shape[0] / 2), isImage ? Math.sqrt(budget / mostPairs) : budget / mostPairs);
  const pairs = Math.min(mostPairs, Math.floor(shape[0] / (2 * rows)));
  const room = isImage ? [rows, Math.min(shape[1], budget / (pairs * rows))] : [rows];
  const octaves = Math.floor(Math.log2(Math.min(...room)));
  const usual = Math.min(isImage ? 4 : 6, octaves - Math.log2(LEAST_BAND));
  const levels = checkInteger("levels", askedLevels ?? usual, { min: 1, max: octaves - 1 });
  const sides = room.map((side) => Math.floor(side / 2 ** levels) * 2 ** levels);
  const blocks = (second: number): DataPart[] =>
    Array.from({ length: pairs }, (_, pair) => {
      const share = (pair + 0.5) / pairs;
      const first = Math.floor(share * shape[0]) + (second - 1) * sides[0];
      return { start: isImage ? [first, Math.floor(share * (shape[1] - sides[1]))] : [first], shape: sides };
    });
  return { levels, fitted: blocks(0), scored: blocks(1) };
}

/** A float64 copy of a block of a 1-D or 2-D array. */
export function cut(x: NdArray, { start, shape }: DataPart): NdArray {
  const re = new Float64Array(sizeOf(shape));
  const [width, stride, left] = [shape, x.shape, start].map((values) => values[shape.length - 1]);
  const top = shape.length === 2 ? start[0] : 0;
  for (let row = 0; row * width < re.length; row++) {
    const from = (top + row) * stride + left;
    re.set(x.re.subarray(from, from + width), row * width);
  }
  return { shape, re };
}
