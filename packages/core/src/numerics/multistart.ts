import type { ProgressOptions } from "../errors/feedback.js";
import { createRandom, type Random } from "../random/random.js";

export interface MultistartOptions extends ProgressOptions {
  starts: number;
  seed: number;
}

export interface Start extends ProgressOptions {
  index: number;
  /** One sequence serves all starts, so more starts repeat the earlier ones. */
  random: Random;
}

/** Progress options for a stage that spans `from` to `to` of a longer job. */
export function progressBetween({ onProgress }: ProgressOptions, from: number, to: number): ProgressOptions {
  return onProgress ? { onProgress: (fraction) => onProgress(from + fraction * (to - from)) } : {};
}

/**
 * Runs a local search `starts` times and returns its results by rising `value`, without those that are undefined or not
 * finite. Hand each start's `onProgress` to the optimiser, so that a search can be cancelled within a start.
 */
export function multistart<Result extends { value: number }>(
  search: (start: Start) => Result | undefined,
  options: MultistartOptions,
): Result[] {
  const { starts, seed, onProgress } = options;
  const random = createRandom(seed);
  const results: Result[] = [];
  for (let index = 0; index < starts; index++) {
    const result = search({ index, random, ...progressBetween(options, index / starts, (index + 1) / starts) });
    if (result && Number.isFinite(result.value)) results.push(result);
    onProgress?.((index + 1) / starts);
  }
  return results.sort((a, b) => a.value - b.value);
}
