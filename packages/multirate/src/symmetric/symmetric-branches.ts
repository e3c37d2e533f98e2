import type { Data, DataInput, FirInput, NdArray, RateOptions, RealArray } from "@subband/core";
import {
  allocate,
  checkChoice,
  checkDesignRate,
  checkInteger,
  nyquistOf,
  precisionOf,
  streamingFilter,
  streamLines,
  toNdArray,
} from "@subband/core/internal";
import { mirroredTapsOf, mirrorOf } from "./mirror.js";
import { PlanStream } from "./plan-stream.js";
import { foldJobs, type Plan } from "./plan.js";
import { MAX_SYMMETRIC_FACTOR } from "./symmetric-upfirdn.js";

export const BRANCH_FORMS = ["folded", "paired"] as const;

export interface SymmetricBranchesOptions extends RateOptions {
  /** Symmetric or antisymmetric. */
  filter: FirInput;
  /** J, from 1 to the number of taps. Default 2. */
  branches?: number;
  /** Default "folded", with J rows. "paired" has one for each polyphase branch together with its mirror. */
  form?: (typeof BRANCH_FORMS)[number];
  /** Keeps every `down`-th sample. Default 1. */
  down?: number;
}

/** {@link symmetricBranches} in 1-D blocks of any size. Each result is [rows, samples]. */
export interface StreamingBranches {
  process(block: DataInput): NdArray;
  /** Ends the input, returns the filter's tail, and resets. */
  flush(): NdArray;
  reset(): void;
  /** Of every row, in output samples. */
  readonly delay: number;
  readonly rows: number;
}

function branchPlansOf(options: SymmetricBranchesOptions): Plan[] {
  const filter = mirroredTapsOf("filter", options.filter);
  const { length } = filter.taps;
  const branches = checkInteger("branches", options.branches ?? 2, { min: 1, max: length });
  const form = checkChoice("form", options.form ?? "folded", BRANCH_FORMS);
  const down = checkInteger("down", options.down ?? 1, { min: 1, max: MAX_SYMMETRIC_FACTOR });
  if (options.sampleRate !== undefined) checkDesignRate("filter", options.filter, 2 * nyquistOf(options));
  return Array.from({ length: branches }, (_, k) => [k, form === "folded" ? k : mirrorOf(k, length, branches)])
    .filter(([k, partner]) => k <= partner)
    .map((members) => ({
      jobs: [...new Set(members)].flatMap((k) => foldJobs(filter, k, branches, 0, 0)),
      up: 1,
      down,
      length,
    }));
}

/** Arrays of one shape as rows along a new axis before the last. */
function stacked(rows: Data[]): NdArray {
  const arrays = rows.map(toNdArray);
  const { shape } = arrays[0];
  const length = shape[shape.length - 1];
  const stack = (parts: RealArray[]): RealArray => {
    const all = allocate(parts.length * parts[0].length, precisionOf(parts[0]));
    parts.forEach((part, row) => {
      for (let start = 0; start < part.length; start += length)
        all.set(part.subarray(start, start + length), start * parts.length + row * length);
    });
    return all;
  };
  const imaginary = arrays.flatMap(({ im }) => (im ? [im] : []));
  return {
    shape: shape.toSpliced(-1, 0, rows.length),
    re: stack(arrays.map(({ re }) => re)),
    ...(imaginary.length > 0 && { im: stack(imaginary) }),
  };
}

/**
 * Splits a linear-phase filter into branches that all keep its delay, and gives the full convolution with each, on a
 * new axis before the last. The rows sum to the filter's output.
 * @example symmetricBranches([1], { filter: [1, 2, 1] }).re // 1, 0, 1 and 0, 2, 0
 */
export function symmetricBranches(x: DataInput, options: SymmetricBranchesOptions): NdArray {
  const array = toNdArray(x);
  return stacked(branchPlansOf(options).map((plan) => streamLines(array, {}, () => new PlanStream(plan))));
}

/** {@link symmetricBranches} in blocks. */
export function createSymmetricBranches(options: SymmetricBranchesOptions): StreamingBranches {
  const streams = branchPlansOf(options).map((plan) =>
    streamingFilter({ re: () => new PlanStream(plan) }, (plan.length - 1) / 2 / plan.down),
  );
  return {
    delay: streams[0].delay,
    rows: streams.length,
    process: (block) => stacked(streams.map((stream) => stream.process(block))),
    flush: () => stacked(streams.map((stream) => stream.flush())),
    reset: () => streams.forEach((stream) => stream.reset()),
  };
}
