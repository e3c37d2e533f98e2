// What the filters that are made from a magnitude curve share.
import type { Designed, FirDesign, Report } from "@subband/core";
import { checkInteger, checkList, checkNumber, isList, nextPowerOfTwo, refuse } from "@subband/core/internal";
import { fromLogMagnitude } from "../minimum-phase/cepstrum.js";

export type RealFir<R extends Report> = Designed<FirDesign<number[]> & { delay: number }, R>;

export const MODEL_LENGTHS = { min: 8, max: 65536 } as const;

export const checkModelLength = (length = 512): number => checkInteger("length", length, MODEL_LENGTHS);

/** A table of `[frequency, value > 0]` by rising frequency. */
export function checkCurve(name: string, given: unknown): number[][] {
  if (!isList(given) || given.length === 0) refuse(name, "a list of [frequency, value]", given);
  let previous = -Infinity;
  return Array.from(given, (point, i) => {
    if (!isList(point) || point.length !== 2) refuse(`${name}[${i}]`, "[frequency, value]", point);
    const [frequency, value] = checkList(`${name}[${i}]`, point);
    previous = checkNumber(`${name}[${i}][0]`, frequency, i === 0 ? { min: 0 } : { above: previous });
    return [frequency, checkNumber(`${name}[${i}][1]`, value, { above: 0 })];
  });
}

/** The logarithm of the table's value: linear in frequency between its points, and held beyond its ends. */
export function logarithmAt(points: readonly number[][], frequency: number): number {
  let [low, high] = [0, points.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[middle][0] <= frequency) low = middle;
    else high = middle;
  }
  const share = high === low ? 0 : (frequency - points[low][0]) / (points[high][0] - points[low][0]);
  const [from, to] = [Math.log(points[low][1]), Math.log(points[high][1])];
  return from + Math.min(1, Math.max(0, share)) * (to - from);
}

/**
 * The first taps of the minimum-phase filter with this log magnitude, and the curve on the DFT grid that was used. No
 * floor is put under it: the phase at every frequency depends on how deep the curve goes.
 */
export function causalTaps(
  logMagnitude: (frequency: number) => number,
  length: number,
  nyquist: number,
): { taps: Float64Array; target: Float64Array } {
  const size = nextPowerOfTwo(Math.max(2 ** 16, 32 * length));
  const target = new Float64Array(size);
  for (let k = 0; 2 * k <= size; k++) target[k] = target[(size - k) % size] = logMagnitude((2 * nyquist * k) / size);
  return { taps: fromLogMagnitude(target).slice(0, length), target };
}
