import { like, toNdArray, type DataInput, type Like } from "../arrays/data.js";
import { checkChoice, checkNumber } from "../errors/checks.js";
import { magnitude } from "./complex-parts.js";

export const QUANTITIES = ["amplitude", "power"] as const;

export interface DecibelsOptions {
  /** What the samples are: amplitudes (20 log10, the default) or powers (10 log10). */
  quantity?: (typeof QUANTITIES)[number];
  /** The value that is 0 dB. Default 1. */
  reference?: number;
  /** The least result, which zeros get. Default -400. */
  floorDb?: number;
}

/**
 * Each sample's magnitude in decibels.
 * @example decibels([10, -0.1, 0]) // 20, -20, -400
 */
export function decibels<T extends DataInput>(x: T, options: DecibelsOptions = {}): Like<T> {
  const perDecade = checkChoice("quantity", options.quantity ?? "amplitude", QUANTITIES) === "power" ? 10 : 20;
  const zero = Math.log10(checkNumber("reference", options.reference ?? 1, { above: 0 }));
  const floor = checkNumber("floorDb", options.floorDb ?? -400);
  const { shape, re } = magnitude(toNdArray(x));
  for (let n = 0; n < re.length; n++) re[n] = Math.max(floor, perDecade * (Math.log10(re[n]) - zero));
  return like(x, { shape, re });
}
