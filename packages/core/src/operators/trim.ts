import { like, sizeOf, toNdArray, type DataInput, type Like, type NdArray } from "../arrays/data.js";
import { checkAxis } from "../arrays/lines.js";
import type { RateOptions } from "../designs/record.js";
import { checkInteger, isList, refuse } from "../errors/checks.js";
import { warn, type WarningOptions } from "../errors/feedback.js";
import { copyRuns, zerosFor } from "./common-shape.js";
import { samplesIn } from "./delay.js";

export interface TrimOptions extends RateOptions, WarningOptions {
  /** The first sample kept; negative counts from the end. A list crops the last axes: [row, column] in an image. */
  start?: number | readonly number[];
  /** The first sample not kept, given as `start` is. Default: the end. */
  end?: number | readonly number[];
  /** In place of `start`: seconds after the first sample, or before the end if negative. Needs `sampleRate`. */
  from?: number;
  /** In place of `end`, given as `from` is. */
  to?: number;
}

export type Span = [start: number, end: number];

/** One side's index on each axis; undefined where it is not given. */
function boundsOf(
  options: TrimOptions,
  name: "start" | "end",
  timeName: "from" | "to",
  axes: number,
): (number | undefined)[] {
  const [given, seconds] = [options[name], options[timeName]];
  let bounds: number[] = [];
  if (seconds !== undefined) {
    if (given !== undefined) refuse(name, `left out when ${timeName} is given`, given);
    // The margin keeps 0.07 s at 100 Hz, which is 7.000000000000001, on sample 7.
    const index = Math.ceil(samplesIn(timeName, seconds, options) - 1e-6);
    bounds = [seconds < 0 && index === 0 ? Infinity : index];
  } else if (given !== undefined) {
    bounds = (isList(given) ? Array.from(given) : [given]).map((index) => checkInteger(name, index));
    if (bounds.length > axes) refuse(name, `at most ${axes} long, one index for each axis`, given);
  }
  return [...Array<undefined>(axes - bounds.length), ...bounds];
}

/** What is kept of each axis. A length may be infinite if no bound counts from the end. */
export function trimSpans(shape: readonly number[], options: TrimOptions): Span[] {
  checkAxis(-1, shape);
  const starts = boundsOf(options, "start", "from", shape.length);
  const ends = boundsOf(options, "end", "to", shape.length);
  return shape.map((length, axis) => {
    const [start, end] = [starts[axis] ?? 0, ends[axis] ?? Infinity];
    if (end < start && start < Infinity && start < 0 === end < 0) {
      const name = options.to === undefined ? "end" : "to";
      refuse(
        name,
        `no earlier than the start, ${String(options.from ?? start)}${options.from === undefined ? "" : " s"}`,
        options[name],
      );
    }
    const place = (index: number): number => (index < 0 ? Math.max(0, length + index) : Math.min(length, index));
    const span: Span = [place(start), Math.max(place(start), place(end))];
    if (span[0] === span[1] && length > 0) warn(options, `the trim leaves none of the ${length} samples`);
    return span;
  });
}

/** A copy of the part of `x` that lies in `spans`. */
export function cropped(x: NdArray, spans: readonly Span[]): NdArray {
  return spans.reduce((array, [start, end], axis) => {
    const length = array.shape[axis];
    if (end - start === length && (array !== x || axis < spans.length - 1)) return array;
    const inner = sizeOf(array.shape.slice(axis + 1));
    const out = zerosFor([array], array.shape.with(axis, end - start));
    const run = (end - start) * inner;
    const count = sizeOf(array.shape.slice(0, axis));
    copyRuns(array, out, { count, length: run, fromStart: start * inner, fromStep: length * inner, toStep: run });
    return out;
  }, x);
}

/**
 * A part of a signal, or a crop of an image. Bounds beyond the ends stop there.
 * @example trim([1, 2, 3, 4], { start: 1, end: -1 }) // 2, 3
 */
export function trim<T extends DataInput>(x: T, options: TrimOptions): Like<T> {
  const array = toNdArray(x);
  return like(x, cropped(array, trimSpans(array.shape, options)));
}
