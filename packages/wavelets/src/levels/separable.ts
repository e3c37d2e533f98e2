// One level along several axes in turn. Band b0 + M b1 + M^2 b2 has band b0 along the first axis, b1 along the
// second, and so on, which for an image gives PyWavelets' order: approximation, H, V, D.
import type { NdArray } from "@subband/core";
import { sizeOf } from "@subband/core/internal";
import { freshArrays, type Destination } from "../axis/filter-axis.js";
import { blockOf, detailShape } from "./stack.js";

export type Split = (x: NdArray, axis: number, destination: Destination) => NdArray[];
export type Merge = (bands: NdArray[], axis: number, destination: Destination) => NdArray;

/** Gives the array for a slot, and the same memory when the slot is asked for again. */
export type Workspace = (slot: string, shape: number[], complex: boolean) => NdArray;

/** Memory for the intermediate arrays of one transform, so that its peak does not wait on the garbage collector. */
export function createWorkspace(like: NdArray): Workspace {
  const slots = new Map<string, NdArray>();
  return (slot, shape, complex) => {
    let array = slots.get(slot);
    if (!array || array.re.length < sizeOf(shape) || Boolean(array.im) !== complex)
      array = freshArrays(like)(shape, complex, 0);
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
}

/** One level. The approximation goes to the workspace's `slot` if there is one. */
export function splitLevel(
  x: NdArray,
  plan: LevelPlan,
  split: Split,
  slot?: string,
): { approx: NdArray; detail: NdArray } {
  const { bands, axes, complex, workspace } = plan;
  const fresh = freshArrays(x);
  let approx: NdArray | undefined;
  let detail: NdArray | undefined;
  const descend = (part: NdArray, depth: number, index: number): void => {
    const indexOf = (band: number): number => index + band * bands ** depth;
    if (depth < axes.length - 1) {
      const parts = split(part, axes[depth], (shape, _complex, band) => workspace(`${depth} ${band}`, shape, complex));
      parts.forEach((next, band) => descend(next, depth + 1, indexOf(band)));
      return;
    }
    split(part, axes[depth], (shape, _complex, band) => {
      if (indexOf(band) === 0) return (approx = slot ? workspace(slot, shape, complex) : fresh(shape, complex, 0));
      detail ??= fresh(detailShape(bands ** axes.length - 1, shape), complex, 0);
      return blockOf(detail, shape, indexOf(band) - 1);
    });
  };
  descend(x, 0, 0);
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
      into ? workspace(into, shape, complex) : freshArrays(parts[0])(shape, complex, 0),
    );
  };
  return ascend(0, 0, slot);
}
