import type { Designed, TreesDesign } from "@subband/core";
import { designRecord } from "@subband/core/internal";
import type { BandFilter } from "../banks/band-filter.js";
import { bankDesignOf, filterOf, modulated, timeReversed, type BankFilters } from "../banks/real-filters.js";
import { measureReconstruction } from "../banks/reconstruction.js";
import { measureAliasing } from "./aliasing.js";
import { alignPair } from "./align-pair.js";
import { measureAnalyticity } from "./analyticity.js";
import { levelFilters } from "./level-banks.js";

/** What every pair of trees reports. The ratios have one entry for each wavelet band, and 0 is ideal. */
export interface PairReport {
  /** The peak of the complex synthesis wavelet's spectrum at negative frequencies, over that at positive ones. */
  e1: number[];
  /** The same ratio of energies. */
  e2: number[];
  e1Analysis: number[];
  e2Analysis: number[];
  /** How much each of levels 1 to 5 depends on a shift of the input. The floor is -300. */
  aliasingDb: number[];
  /** The largest error of one level and back, for a unit impulse, in either tree. */
  reconstructionError: number;
}

export type PairDesign<Extra extends object = object> = Designed<TreesDesign<number[]>, PairReport & Extra>;

const REPORTED_LEVELS = 5;

/** The tight frame with these synthesis filters. */
export function tightTree(synthesis: BandFilter[]): BankFilters {
  return { analysis: synthesis.map(timeReversed), synthesis };
}

/** Synthesis filters h[n] and (-1)^n h[N - 1 - n]. */
export function orthonormalTree(lowpass: ArrayLike<number>, origin = 0): BankFilters {
  const highpass = modulated(filterOf(Array.from(lowpass).reverse()));
  return tightTree([filterOf(lowpass, origin), { ...highpass, origin }]);
}

/** Aligns and measures two trees. */
export function pairDesign<Extra extends object>(
  method: string,
  params: Record<string, unknown>,
  given: readonly BankFilters[],
  extra: Extra,
  { warnings = [], cascadeLevels = 0 }: { warnings?: string[]; cascadeLevels?: number } = {},
): PairDesign<Extra> {
  const trees = alignPair(given);
  const synthesisSide = measureAnalyticity(
    trees.map(({ synthesis }) => synthesis),
    cascadeLevels,
  );
  const analysisSide = measureAnalyticity(
    trees.map(({ analysis }) => analysis.map(timeReversed)),
    cascadeLevels,
  );
  const report = {
    ...synthesisSide,
    e1Analysis: analysisSide.e1,
    e2Analysis: analysisSide.e2,
    aliasingDb: measureAliasing(
      levelFilters(trees, trees[0], "analysis", REPORTED_LEVELS),
      levelFilters(trees, trees[0], "synthesis", REPORTED_LEVELS),
    ),
    reconstructionError: Math.max(...trees.map((tree) => measureReconstruction(tree.analysis, tree.synthesis).error)),
    ...extra,
  };
  return { kind: "trees", trees: trees.map(bankDesignOf), ...designRecord(method, params, report, warnings) };
}
