import { ParameterError, type TreesDesign } from "@subband/core";
import { checkInteger, checkList, isList, refuse } from "@subband/core/internal";
import type { BankFilters } from "../banks/real-filters.js";
import { resolvePair } from "../dual-tree/align-pair.js";
import { orthonormalTree, pairDesign, type PairDesign } from "../dual-tree/pair-design.js";

export interface HilbertPairMeasureOptions {
  /** A design of two trees. Give this or `lowpass`. */
  bank?: TreesDesign;
  /** The orthonormal synthesis lowpass filters of the two trees, each of sum sqrt(2). */
  lowpass?: readonly ArrayLike<number>[];
  /** Measures the filters of this level, 1 to 16, in place of the limit wavelets. Default 0: the limit. */
  cascadeLevels?: number;
}

const MAX_TAPS = 512;
/** Tables of ten digits pass. */
const EXACT = 1e-9;

function givenTrees({ bank, lowpass }: HilbertPairMeasureOptions): BankFilters[] {
  if ((bank === undefined) === (lowpass === undefined)) {
    throw new ParameterError("bank", `give either bank or lowpass, got ${bank ? "both" : "neither"}`);
  }
  if (bank !== undefined) return resolvePair(bank);
  if (!isList(lowpass) || lowpass.length !== 2 || !lowpass.every(isList))
    refuse("lowpass", "two lists of taps", lowpass);
  return lowpass.map((given, tree) => {
    const taps = checkList(`lowpass[${tree}]`, given, { minLength: 2 });
    if (taps.length % 2 !== 0)
      refuse(`lowpass[${tree}].length`, "even, as every orthonormal lowpass's is", taps.length);
    return orthonormalTree(taps);
  });
}

/**
 * Aligns two trees of your own, and measures how analytic and how shift invariant they are.
 * @example hilbertPairMeasure({ lowpass: [h, g] }).report.e2
 */
export function hilbertPairMeasure(options: HilbertPairMeasureOptions): PairDesign {
  const cascadeLevels = checkInteger("cascadeLevels", options.cascadeLevels ?? 0, { min: 0, max: 16 });
  const trees = givenTrees(options);
  const name = options.bank ? "bank" : "lowpass";
  for (const { analysis, synthesis } of trees) {
    const longest = Math.max(...[...analysis, ...synthesis].map(({ re }) => re.length));
    if (longest > MAX_TAPS) refuse(name, `filters of at most ${MAX_TAPS} taps`, longest);
    const sum = synthesis[0].re.reduce((total, tap) => total + tap, 0);
    if (!(Math.abs(sum / Math.SQRT2 - 1) < 0.1)) refuse(name, "scaled so that each lowpass sums to sqrt(2)", sum);
    const peak = Math.max(...[...analysis, ...synthesis].flatMap(({ re }) => [...re].map(Math.abs)));
    if (peak > 1e3) refuse(name, "filters whose taps stay under 1000", peak);
  }
  const params = { lowpass: options.lowpass?.map((taps) => Array.from(taps)), cascadeLevels };
  const design = pairDesign("hilbert-pair-measure", params, trees, {}, { cascadeLevels });
  const error = design.report.reconstructionError;
  if (error > EXACT)
    design.warnings.push(`the trees are not exact: one level and back errs by ${error.toExponential(1)}`);
  return design;
}
