import type { NdArray } from "@subband/core";
import { allocate, checkInteger, checkList, createRandom } from "@subband/core/internal";

export const SYMBOL_LIMITS = { carriers: 4096, length: 2 ** 24, levels: 256 } as const;

export interface RandomSymbolsOptions {
  /** Rows. Default 8. */
  carriers?: number;
  /** Symbols in a row. Default 1000. */
  length?: number;
  /** Evenly spaced values from -1 to 1. Default 2. */
  levels?: number;
  /** The rows that carry symbols, from 0; the others are silent. Default: all. */
  active?: readonly number[];
  seed?: number;
}

/**
 * Equally likely real symbols `[carriers, length]`, to drive a multiplexer with.
 * @example randomSymbols({ carriers: 2, length: 3 }).shape // 2, 3
 */
export function randomSymbols(options: RandomSymbolsOptions = {}): NdArray {
  const carriers = checkInteger("carriers", options.carriers ?? 8, { min: 1, max: SYMBOL_LIMITS.carriers });
  const length = checkInteger("length", options.length ?? 1000, { min: 1, max: SYMBOL_LIMITS.length });
  const levels = checkInteger("levels", options.levels ?? 2, { min: 2, max: SYMBOL_LIMITS.levels });
  const active =
    options.active &&
    checkList("active", options.active).map((row) => checkInteger("active", row, { min: 0, max: carriers - 1 }));
  const random = createRandom(options.seed ?? 0);
  const re = allocate(carriers * length, "float64");
  for (let i = 0; i < re.length; i++) re[i] = (2 * Math.floor(levels * random.uniform())) / (levels - 1) - 1;
  for (let row = 0; row < carriers; row++)
    if (active && !active.includes(row)) re.fill(0, row * length, (row + 1) * length);
  return { shape: [carriers, length], re };
}
