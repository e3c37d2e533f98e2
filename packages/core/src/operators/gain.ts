import type { DataInput, Like } from "../arrays/data.js";
import { checkNumber } from "../errors/checks.js";
import { mix } from "./mix.js";

export interface GainOptions {
  /** A factor. Default 1. */
  gain?: number;
  /** A further factor of 10^(gainDb / 20). Default 0. */
  gainDb?: number;
}

export const MAX_GAIN_DB = 600;

/**
 * Scales every sample.
 * @example gain([1, -2], { gainDb: 20 }) // 10, -20
 */
export function gain<T extends DataInput>(x: T, options: GainOptions): Like<T> {
  const inDb = checkNumber("gainDb", options.gainDb ?? 0, { min: -MAX_GAIN_DB, max: MAX_GAIN_DB });
  const factor = checkNumber("gain", options.gain ?? 1) * 10 ** (inDb / 20);
  return mix([x], { gains: [checkNumber("gain", factor)] });
}
