import type { ProgressOptions } from "@subband/core";
import { checkInteger, refuse } from "@subband/core/internal";

export interface SearchOptions extends ProgressOptions {
  /** How many starting points are refined. */
  starts?: number;
  /** The same seed gives the same design. Default 0. */
  seed?: number;
}

export function checkSearch(
  { starts, seed }: SearchOptions,
  { usual, min = 1, max = 1000 }: { usual: number; min?: number; max?: number },
): { starts: number; seed: number } {
  return {
    starts: checkInteger("starts", starts ?? usual, { min, max }),
    seed: checkInteger("seed", seed ?? 0, { min: 0, max: Number.MAX_SAFE_INTEGER }),
  };
}

export function checkSwitch(name: string, value: unknown): boolean {
  return typeof value === "boolean" ? value : refuse(name, "true or false", value);
}
