import type { BandFilter } from "../banks/band-filter.js";
import { delayed, scaled, type BankFilters } from "../banks/real-filters.js";

/**
 * The filters of each tree at each level. At level 1 both trees take `firstLevel`, the second one a whole sample late,
 * and the factor 1 / sqrt(2) that keeps the energy.
 */
export function levelFilters(
  trees: readonly BankFilters[],
  firstLevel: BankFilters,
  side: keyof BankFilters,
  levels: number,
): BandFilter[][][] {
  return trees.map((tree, lag) => [
    firstLevel[side].map((filter) => scaled(delayed(filter, side === "synthesis" ? lag : -lag), Math.SQRT1_2)),
    ...Array.from({ length: levels - 1 }, () => tree[side]),
  ]);
}
