import type { BankFilters } from "../banks/real-filters.js";
import { alignPair } from "./align-pair.js";
import { orthonormalTree } from "./pair-design.js";

/** What `hilbertPairQshift()` finds, kept here so that a transform needs no search. A test holds the two together. */
const DEFAULT_LOWPASS = [
  0.0030487536727135736, -0.0036910111590717186, 0.03675352622966742, -0.04176491263940013, -0.11982912681465446,
  0.2804709751836999, 0.7517375316530595, 0.5701499718160452, 0.015033049565822819, -0.11122553862015701,
  0.026338916143570562, 0.018103329735640536, -0.005975869263631944, -0.004936033130208739,
];

let usual: BankFilters[] | undefined;

/** A lowpass and its reverse, centred so that a level's coefficients lie where their samples do. */
export function qshiftTrees(lowpass: ArrayLike<number>): BankFilters[] {
  return [Array.from(lowpass), Array.from(lowpass).reverse()].map((taps) => orthonormalTree(taps, taps.length / 2 - 1));
}

export function defaultPair(): BankFilters[] {
  return (usual ??= alignPair(qshiftTrees(DEFAULT_LOWPASS)));
}
