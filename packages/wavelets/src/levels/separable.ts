// One level along several axes in turn. Band b0 + M b1 + M^2 b2 has band b0 along the first axis, b1 along the
// second, and so on, which for an image gives PyWavelets' order: approximation, H, V, D.
import type { NdArray } from "@subband/core";
import { sizeOf } from "@subband/core/internal";
import type { Destination } from "../axis/filter-axis.js";
import { unclearedArrays } from "../axis/uncleared.js";
import { blockOf, detailShape } from "./stack.js";

/** `count` values from index `from` on, of bands that have `length`. */
export interface Strip {
  from: number;
  count: number;
  length: number;
}

/** A strip's intermediate bands stay in the cache, and take next to no memory. */
const STRIP_VALUES = 2 ** 17;
const MIN_STRIP_ROWS = 8;

export type Split = (x: NdArray, axis: number, destination: Destination, strip?: Strip) => NdArray[];
export type Merge = (bands: NdArray[], axis: number, destination: Destination) => NdArray;

/** Gives the array for a slot, and the same memory when the slot is asked for again. */
export type Workspace = (slot: string, shape: number[], complex: boolean) => NdArray;

/** Memory for the intermediate arrays of one transform, so that its peak does not wait on the garbage collector. */
export function createWorkspace(like: NdArray): Workspace {
  const slots = new Map<string, NdArray>();
  return (slot, shape, complex) => {
    let array = slots.get(slot);
    if (!array || array.re.length < sizeOf(shape) || Boolean(array.im) !== complex)
      array = unclearedArrays(like)(shape, complex, 0);
    slots.set(slot, array);
    return blockOf(array, shape, 0);
  };
}

export interface LevelPlan {
  /** Per axis. */
  bands: number;
  axes: number[];
  /** Whether the results are complex. */
  complex: boolean;
  workspace: Workspace;
  /** The length of a band of `length` samples. Give it if the split can make a strip alone. */
  bandLength?: (length: number) => number;
}

/** The rows of the first axis that go through all axes together, or nothing if the array is best done whole. */
function stripsOf(x: NdArray, { axes, bandLength }: LevelPlan): Strip[] | undefined {
  if (!bandLength || axes.length < 2 || axes[0] !== 0) return undefined;
  const length = bandLength(x.shape[0]);
  const rows = Math.max(MIN_STRIP_ROWS, Math.ceil(STRIP_VALUES / sizeOf(x.shape.slice(1))));
  return Array.from({ length: Math.ceil(length / rows) }, (_, i) => ({
    from: i * rows,
    count: Math.min(rows, length - i * rows),
    length,
  }));
}

/** One level. The approximation goes to the workspace's `slot` if there is one. */
export function splitLevel(
  x: NdArray,
  plan: LevelPlan,
  split: Split,
  slot?: string,
): { approx: NdArray; detail: NdArray } {
  const { bands, axes, complex, workspace } = plan;
  const fresh = unclearedArrays(x);
  let approx: NdArray | undefined;
  let detail: NdArray | undefined;
  const wholeBand = (index: number, shape: number[]): NdArray => {
    if (index === 0) return (approx ??= slot ? workspace(slot, shape, complex) : fresh(shape, complex, 0));
    detail ??= fresh(detailShape(bands ** axes.length - 1, shape), complex, 0);
    return blockOf(detail, shape, index - 1);
  };
  const descend = (part: NdArray, depth: number, index: number, strip?: Strip): void => {
    const indexOf = (band: number): number => index + band * bands ** depth;
    if (depth < axes.length - 1) {
      const held: Destination = (shape, _complex, band) => workspace(`${depth} ${band}`, shape, complex);
      split(part, axes[depth], held, depth === 0 ? strip : undefined).forEach((next, band) =>
        descend(next, depth + 1, indexOf(band), strip),
      );
      return;
    }
    split(part, axes[depth], (shape, _complex, band) =>
      strip
        ? blockOf(wholeBand(indexOf(band), shape.with(0, strip.length)), shape, 0, strip.from * sizeOf(shape.slice(1)))
        : wholeBand(indexOf(band), shape),
    );
  };
  for (const strip of stripsOf(x, plan) ?? [undefined]) descend(x, 0, 0, strip);
  return { approx: approx as NdArray, detail: detail as NdArray };
}

/** The inverse of {@link splitLevel}, from all its bands in their order. */
export function mergeLevel(parts: NdArray[], plan: LevelPlan, merge: Merge, slot?: string): NdArray {
  const { bands, axes, complex, workspace } = plan;
  const ascend = (depth: number, index: number, into?: string): NdArray => {
    if (depth === axes.length) return parts[index];
    const merged = Array.from({ length: bands }, (_, band) =>
      ascend(depth + 1, index + band * bands ** depth, `${depth} ${band}`),
    );
    return merge(merged, axes[depth], (shape) =>
      into ? workspace(into, shape, complex) : unclearedArrays(parts[0])(shape, complex, 0),
    );
  };
  return ascend(0, 0, slot);
}
