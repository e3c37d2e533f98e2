// Selesnick (2001), "Hilbert Transform Pairs of Wavelet Bases", solved numerically in place of a Groebner basis.
import { ParameterError, type ProgressOptions } from "@subband/core";
import { addScaled, checkInteger, dot, largest, multistart, progressBetween, refuse } from "@subband/core/internal";
import { measureAnalyticity, ROUGH_GRID } from "../dual-tree/analyticity.js";
import { orthonormalTree, pairDesign, type PairDesign } from "../dual-tree/pair-design.js";
import { checkEvenLength } from "../orthogonal/bernstein-orthogonal.js";
import { leastEnergy } from "./least-energy.js";
import {
  chebyshevRow,
  delayErrorRows,
  earlierTwin,
  familyOf,
  filtersAt,
  linearError,
  makeOrthonormal,
  mirrorOf,
  type Family,
} from "./orthonormal-family.js";

export interface HilbertPairFlatOptions extends ProgressOptions {
  /** Vanishing moments K, 1 to 6. Default 4. */
  moments?: number;
  /** L, 2 to 9: the half-sample delay is exact for polynomials of lower degree. Default 5. */
  flatness?: number;
  /** Even, up to 14. Default: the shortest that has enough taps. */
  length?: number;
  /** Random starts, 1 to 10000. Default 1000. */
  starts?: number;
  seed?: number;
  /** The rank by E2 of the solution to return. Default 0, the best. */
  solution?: number;
}

const MAX_LENGTH = 14;
/** Solutions this near each other are one. A double root is found only to the square root of the residual. */
const SAME = 1e-5;
/** More solutions than this are points of a continuum, and are ranked on a rough grid. */
const FEW = 60;
const SLID = 60;

/** Even degrees below 2K follow from the other conditions. */
function shortestLength(moments: number, flatness: number): number {
  let count = 2 * moments;
  for (let degree = 1; degree < flatness; degree++) if (degree % 2 === 1 || degree >= 2 * moments) count++;
  return count + (count % 2);
}

/** Each distinct solution and then its mirror, by rising E2. Of the two, the one with the earlier taps leads. */
function rankSolutions(family: Family, found: Float64Array[], { onProgress }: ProgressOptions): Float64Array[][] {
  const same = (a: Float64Array, b: Float64Array): boolean =>
    Math.abs(a[0] - b[0]) < SAME && largest(addScaled(a, -1, b)) < SAME;
  const twins: Float64Array[][] = [];
  for (const u of found) {
    if (twins.some((known) => known.some((other) => same(u, other)))) continue;
    const earlier = earlierTwin(family, u);
    const later = mirrorOf(family, earlier);
    twins.push(same(earlier, later) ? [earlier] : [earlier, later]);
  }
  const ranked = twins.map((both, i) => {
    onProgress?.(i / twins.length);
    const pairs = both.map((u) => filtersAt(family, u));
    const trees = pairs[0].map((lowpass) => orthonormalTree(lowpass).synthesis);
    const [e2] = measureAnalyticity(trees, 0, twins.length > FEW ? ROUGH_GRID : undefined).e2;
    return { pairs, e2: Math.min(e2, 1 / e2) };
  });
  return ranked.sort((a, b) => a.e2 - b.e2).flatMap(({ pairs }) => pairs);
}

/**
 * The shortest orthonormal Hilbert pair whose half-sample delay is flat at frequency 0.
 * @example hilbertPairFlat({ moments: 4, flatness: 5 }).report.solutionCount // 16
 */
export function hilbertPairFlat(options: HilbertPairFlatOptions = {}): PairDesign<{ solutionCount: number }> {
  const moments = checkInteger("moments", options.moments ?? 4, { min: 1, max: 6 });
  const flatness = checkInteger("flatness", options.flatness ?? 5, { min: 2, max: 9 });
  const starts = checkInteger("starts", options.starts ?? 1000, { min: 1, max: 10000 });
  const solution = checkInteger("solution", options.solution ?? 0, { min: 0 });
  const { seed = 0 } = options;
  const shortest = shortestLength(moments, flatness);
  const request = `${moments} moments and flatness ${flatness}`;
  if (shortest > MAX_LENGTH) {
    throw new ParameterError(
      "flatness",
      `${request} need ${shortest} taps, and length is at most ${MAX_LENGTH}; lower either`,
    );
  }
  const length = checkEvenLength("length", options.length ?? shortest, 2, MAX_LENGTH);
  const unsolved = (remedy: string): ParameterError =>
    new ParameterError("length", `no real solution of ${length} taps was found for ${request}; ${remedy}`);
  if (length < shortest) throw unsolved(`try a greater length, at least ${shortest}`);

  const delays = Array.from({ length: flatness - 1 }, (_, i) => [
    ...chebyshevRow(length, i + 1, 0.25),
    ...chebyshevRow(length, i + 1, -0.25).map((value) => -value),
  ]);
  const family = familyOf(length, 2, moments, delays);
  const radius = Math.sqrt(Math.max(0, 2 - dot(family.point, family.point)));
  const found = multistart(
    ({ random }) => {
      const direction = family.basis.map(() => random.normal());
      const u = makeOrthonormal(
        family,
        direction.map((value) => (radius * value) / Math.hypot(...direction)),
        1e-3,
      );
      return u && { u, value: 0 };
    },
    { starts, seed, ...progressBetween(options, 0, 0.8) },
  );
  // Along a continuum, some solutions also slide to the least error of the delay. An isolated one stays where it is.
  const error = linearError(family, delayErrorRows(length, 50));
  const slid = found.slice(0, SLID).map(({ u }) => leastEnergy(family, error, u, { leastGain: 1e-4 }));
  const solutions = rankSolutions(
    family,
    [...found, ...slid].map(({ u }) => u),
    progressBetween(options, 0.8, 1),
  );
  if (solutions.length === 0)
    throw unsolved(length < MAX_LENGTH ? "try a greater length, or more starts" : "lower either, or try more starts");
  if (solution >= solutions.length) refuse("solution", `below ${solutions.length}, the number found`, solution);
  const params = { moments, flatness, length, starts, seed, solution };
  const trees = solutions[solution].map((lowpass) => orthonormalTree(lowpass));
  return pairDesign("hilbert-pair-flat", params, trees, { solutionCount: solutions.length });
}
