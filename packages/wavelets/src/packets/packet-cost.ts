// Additive costs: Coifman and Wickerhauser (1992), "Entropy-Based Algorithms for Best Basis Selection".
import type { NdArray } from "@subband/core";
import { energyOf } from "../bands/band-access.js";

export const PACKET_COSTS = ["entropy", "l1", "log-energy"] as const;
export type PacketCost = (typeof PACKET_COSTS)[number];

/** The cost of a band of `x`. Values are taken relative to the energy of `x`, so that scale does not sway the choice. */
export function packetCostOf(cost: PacketCost, x: NdArray): (band: NdArray) => number {
  const total = energyOf(x) || 1;
  const costOfShare = {
    entropy: (share: number) => (share > 0 ? -share * Math.log(share) : 0),
    l1: Math.sqrt,
    // Counted from a floor near rounding, so that a zero costs nothing and not minus infinity.
    "log-energy": (share: number) => Math.log1p(share * 1e24),
  }[cost];
  return ({ re, im }) => {
    let sum = 0;
    for (let i = 0; i < re.length; i++) sum += costOfShare((re[i] ** 2 + (im ? im[i] ** 2 : 0)) / total);
    return sum;
  };
}
