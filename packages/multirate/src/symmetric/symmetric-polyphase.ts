import type { Designed, FirDesign, FirInput, RateOptions } from "@subband/core";
import { checkDesignRate, checkInteger, designRecord, rateOfDesign } from "@subband/core/internal";
import { mirroredTapsOf, mirrorOf, unitCount } from "./mirror.js";

export interface SymmetricPolyphaseOptions extends RateOptions {
  /** At least 2, symmetric or antisymmetric. */
  taps: FirInput;
  /** J, from 1 to the number of taps. Default 2. */
  branches?: number;
}

export interface SharedMultiplier {
  value: number;
  /** Each adds sign * value at tap J * slot + branch. */
  feeds: [branch: number, slot: number, sign: number][];
}

export interface SymmetricPolyphaseReport {
  /** 1, or -1 if antisymmetric. */
  symmetry: number;
  /** The first this many branches have one tap more than the rest. */
  longBranches: number;
  /** The partner of each branch. */
  mirror: number[];
  multipliers: number;
  conventionalMultipliers: number;
  structure: { multipliers: SharedMultiplier[] };
  /** Linear-phase filters that sum to the whole. The k-th has the first half's taps of branch k, and their mirrors. */
  subfilters: number[][];
}

/** Of all subfilters together. */
const MAX_REPORTED_TAPS = 2 ** 24;

/**
 * The wiring by which the polyphase branches of a linear-phase filter share their multipliers. The taps are unchanged.
 * @example symmetricPolyphase({ taps: [1, 2, 2, 1] }).report.mirror // [1, 0]
 */
export function symmetricPolyphase(
  options: SymmetricPolyphaseOptions,
): Designed<FirDesign<number[]>, SymmetricPolyphaseReport> {
  const filter = mirroredTapsOf("taps", options.taps);
  const taps = Array.from(filter.taps);
  const { length } = taps;
  const most = Math.max(1, Math.min(length, Math.floor(MAX_REPORTED_TAPS / length)));
  const branches = checkInteger("branches", options.branches ?? 2, { min: 1, max: most });
  checkDesignRate("taps", options.taps, options.sampleRate);
  const feed = (n: number, sign: number): SharedMultiplier["feeds"][number] => [
    n % branches,
    Math.floor(n / branches),
    sign,
  ];
  const units = taps.slice(0, unitCount(filter)).map((value, n) => ({
    value,
    feeds: 2 * n === length - 1 ? [feed(n, 1)] : [feed(n, 1), feed(length - 1 - n, filter.symmetry)],
  }));
  const report = {
    symmetry: filter.symmetry,
    longBranches: ((length - 1) % branches) + 1,
    mirror: Array.from({ length: branches }, (_, k) => mirrorOf(k, length, branches)),
    multipliers: units.length,
    conventionalMultipliers: length,
    structure: { multipliers: units },
    subfilters: Array.from({ length: branches }, (_, k) =>
      taps.map((tap, n) => (Math.min(n, length - 1 - n) % branches === k ? tap : 0)),
    ),
  };
  const params = { taps, branches, sampleRate: options.sampleRate ?? rateOfDesign(options.taps) };
  return { kind: "fir", taps, delay: (length - 1) / 2, ...designRecord("symmetric-polyphase", params, report) };
}
