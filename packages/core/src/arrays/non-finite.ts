import { warn, type WarningOptions } from "../errors/feedback.js";
import type { RealArray } from "./data.js";
import type { Line } from "./lines.js";

const RUN = 1024;

function firstIn(x: RealArray): number {
  for (let start = 0; start < x.length; start += RUN) {
    const end = Math.min(x.length, start + RUN);
    // A sum is finite only if all its terms are, and is several times quicker than a test of each.
    let sum = 0;
    let i = start;
    for (; i + 8 <= end; i += 8)
      sum += x[i] + x[i + 1] + (x[i + 2] + x[i + 3]) + (x[i + 4] + x[i + 5] + (x[i + 6] + x[i + 7]));
    if (!Number.isFinite(sum)) i = start;
    for (; i < end; i++) if (!Number.isFinite(x[i])) return i;
  }
  return Infinity;
}

/**
 * A function to show a signal to, whole or block by block. It warns once, of the first sample that is NaN or infinite.
 * `effect` says what that does to the result.
 */
export function watchNonFinite(options: WarningOptions, effect: string): (x: Line & { shape?: number[] }) => void {
  let seen = 0;
  let warned = false;
  return ({ re, im, shape = [] }) => {
    const index = warned ? Infinity : Math.min(firstIn(re), im ? firstIn(im) : Infinity);
    if (index < Infinity) {
      warned = true;
      const value = im && Number.isFinite(re[index]) ? im[index] : re[index];
      const position = shape.length > 1 ? `[${coordinatesOf(index, shape).join(", ")}]` : seen + index;
      warn(options, `sample ${position} is ${value}, the first that is not finite; ${effect}`);
    }
    seen += re.length;
  };
}

function coordinatesOf(index: number, shape: number[]): number[] {
  return shape.map((length, axis) => Math.floor(index / shape.slice(axis + 1).reduce((a, b) => a * b, 1)) % length);
}
