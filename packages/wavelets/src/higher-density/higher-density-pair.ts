// Dumitrescu and Dadkhahi, "Design of Higher Density Dual-Tree Discrete Wavelet Transform with Few Degrees of Freedom".
import { ParameterError, type ProgressOptions } from "@subband/core";
import {
  checkChoice,
  checkInteger,
  checkList,
  chosenFactor,
  multiplyPolynomials,
  refuse,
  showValue,
} from "@subband/core/internal";
import type { BandFilter } from "../banks/band-filter.js";
import { delayed, filterOf, modulated } from "../banks/real-filters.js";
import { centroidOf, FULL_GRID, ROUGH_GRID } from "../dual-tree/analyticity.js";
import { pairDesign, tightTree, type PairDesign } from "../dual-tree/pair-design.js";
import { frameFamily, type Factored, type FrameFamily } from "./admissible-set.js";
import { DENSITY_OBJECTIVES, factorChooser, type Choice, type DensityObjective } from "./choose-factors.js";
import { searchPoints } from "./search-points.js";

export interface HigherDensityPairOptions extends ProgressOptions {
  /** Vanishing moments of both wavelets, 1 to 8. Default 3. */
  moments?: number;
  /** 1 or 2 (default). Each lengthens bands 0 and 1 by a tap. */
  freeParameters?: number;
  /** The larger of the two wavelets' values of this measure is minimised. Default "e2". */
  objective?: DensityObjective;
  /** [r_0] or [r_0, r_1], the first lags of the lowpass's free factor. It replaces the search. */
  point?: ArrayLike<number>;
}

export interface HigherDensityReport {
  point: number[];
  /** The admissible interval of r_0. */
  range: number[];
}

/** Both trees' synthesis filters. The one whose lowpass is earlier comes first. */
function treesOf(zerosAtPi: number, free: number, zeros: Factored, { a, b, moves }: Choice): BandFilter[][] {
  const factor = (own: Factored["a"], outside: number, gain: number): Float64Array =>
    chosenFactor({ zeros: own }, (group) => ((outside >> group) & 1) === 1).map((tap) => gain * tap);
  const withZeros = (taps: ArrayLike<number>, atPi: number, atZero: number): number[] => {
    let product = Array.from(taps);
    for (let k = 0; k < atPi + atZero; k++) product = multiplyPolynomials(product, [0.5, k < atPi ? 0.5 : -0.5]);
    return product;
  };
  const lowpass = factor(zeros.a, a, Math.SQRT2);
  const first = [
    filterOf(withZeros(lowpass, zerosAtPi, 0)),
    delayed(filterOf(withZeros(modulated(filterOf(lowpass.toReversed())).re, 1, zerosAtPi - 1)), free % 2),
    filterOf(withZeros(factor(zeros.b, b, zeros.gainB), 0, zerosAtPi - 1), 0, 1),
  ];
  const second = first.map((filter) => ({ ...filter, re: filter.re.toReversed() }));
  const late = centroidOf(first[0].re) > centroidOf(second[0].re);
  const moved = (late ? first : second).map((filter, band) =>
    band === 0 ? filter : delayed(filter, (late ? -1 : 1) * moves[band - 1]),
  );
  return [late ? second : first, moved];
}

function checkPoint(given: unknown, family: FrameFamily, free: number): number[] {
  const point = checkList("point", given);
  if (point.length !== free) refuse("point", `a list of ${free}, one number for each free parameter`, given);
  if (family.factor(point)) return point;
  const between = (range: number[]): string => range.map((end) => end.toPrecision(6)).join(" and ");
  const inRange = free === 2 && point[0] > family.range[0] && point[0] < family.range[1];
  const allowed = inRange
    ? `at this r_0, r_1 must lie strictly between ${between(family.rangeAt(point[0]))}`
    : `r_0 must lie strictly between ${between(family.range)}`;
  throw new ParameterError("point", `no tight frame has the point ${showValue(point)}; ${allowed}`);
}

/**
 * Two tight frames of three bands, one the reverse of the other, which give `dualTree` two complex wavelets per octave.
 * @example higherDensityPair({ point: [7.25196724, -1.41647642] }).report.e2 // 0.0027 for both wavelets
 */
export function higherDensityPair(options: HigherDensityPairOptions = {}): PairDesign<HigherDensityReport> {
  const moments = checkInteger("moments", options.moments ?? 3, { min: 1, max: 8 });
  const free = checkInteger("freeParameters", options.freeParameters ?? 2, { min: 1, max: 2 });
  const objective = checkChoice("objective", options.objective ?? "e2", DENSITY_OBJECTIVES);
  const family = frameFamily(moments + 1, free);
  const given = options.point === undefined ? undefined : checkPoint(options.point, family, free);
  const [chooseRoughly, choose] = [ROUGH_GRID, FULL_GRID].map((grid) => factorChooser(moments + 1, objective, grid));
  const valueAt = (point: number[], toBeat?: number): number => {
    const zeros = family.factor(point);
    return (zeros && chooseRoughly(zeros, toBeat)?.value) ?? Infinity;
  };
  const candidates = (given ? [given] : searchPoints(family, free, valueAt, options)).map((point) => {
    const zeros = family.factor(point) as Factored;
    return { point, zeros, choice: choose(zeros) as Choice };
  });
  const { point, zeros, choice } = candidates.reduce((best, next) =>
    next.choice.value < best.choice.value ? next : best,
  );
  const trees = treesOf(moments + 1, free, zeros, choice);
  const params = { moments, freeParameters: free, objective, point: given };
  return pairDesign("higher-density-pair", params, trees.map(tightTree), { point, range: family.range });
}
