// Tay and Palaniswami, "Design of Approximate Hilbert Transform Pair of Wavelets with Exact Symmetry".
// Throughout, x = sin^2(w/2) and y = cos(w/2).
import type { BankInput } from "@subband/core";
import { gaussLegendre, refuse, solveLeastSquares } from "@subband/core/internal";
import { crossedBank, delayed } from "../banks/real-filters.js";
import { symmetricFilter } from "../banks/symmetric-filter.js";
import { pairDesign, type PairDesign } from "../dual-tree/pair-design.js";
import { amplitudeOf, prototypeLowpasses } from "./symmetric-prototype.js";

export interface HilbertPairSymmetricOptions {
  /** "7/9" (default), "5/7", or any reconstructing two-band bank whose lowpass filters are symmetric and of odd length. */
  prototype?: BankInput;
  /** N, odd, 3 to 9: the match's analysis lowpass has 2N taps. Default 5. */
  analysisDegree?: number;
  /** M, odd, 1 to 9: its synthesis lowpass has 2 (N + M + 1) taps. Default 5. */
  synthesisDegree?: number;
  /** Zeros at pi, odd, 1 to N. Default 1. */
  analysisZeros?: number;
  /** Zeros at pi, odd, 1 to min(M, analysisZeros) + 2. Default 3. */
  synthesisZeros?: number;
}

/** The free parameters of the two Bernstein polynomials, by rising index. */
export interface SymmetricPairReport {
  alpha: number[];
  beta: number[];
}

type Curve = (y: number) => number;

function checkOdd(name: string, value: unknown, min: number, max: number): number {
  if (typeof value === "number" && value >= min && value <= max && value % 2 === 1) return value;
  return refuse(name, `an odd integer from ${min} to ${max}`, value);
}

/** B(x), with B(x) + B(1 - x) = 1. The parameters are those of the highest indices; the others are 0. */
function bernstein(degree: number, free: ArrayLike<number>): Curve {
  return (y) => {
    const [x, rest] = [1 - y * y, y * y];
    const half = (degree + 1) / 2;
    let sum = 0;
    for (let i = 0, binomial = 1; i < half; binomial *= (degree - i) / ++i) {
      const parameter = free[i - half + free.length] ?? 0;
      sum += binomial * ((1 - parameter) * x ** i * rest ** (degree - i) + parameter * x ** (degree - i) * rest ** i);
    }
    return sum;
  };
}

/** The `count` parameters, on which `family` depends linearly, with the least integral of (family - target)^2 dy. */
function fit(family: (free: number[]) => Curve, count: number, target: Curve, nodes: number): number[] {
  if (count === 0) return [];
  const zeros = Array.from({ length: count }, () => 0);
  const [base, units] = [family(zeros), zeros.map((_, i) => family(zeros.with(i, 1)))];
  const rule = gaussLegendre(nodes).map(({ x, weight }) => ({ y: (x + 1) / 2, root: Math.sqrt(weight) }));
  const rows = rule.map(({ y, root }) => units.map((unit) => root * (unit(y) - base(y))));
  return Array.from(
    solveLeastSquares(
      rows,
      rule.map(({ y, root }) => root * (target(y) - base(y))),
    ),
  );
}

/**
 * Gives an odd-length linear-phase bank an even-length partner, so that the complex wavelet's envelope is exactly symmetric.
 * @example hilbertPairSymmetric({ prototype: "5/7", analysisDegree: 3, synthesisDegree: 1, synthesisZeros: 1 }).report.alpha // [0.1385]
 */
export function hilbertPairSymmetric(options: HilbertPairSymmetricOptions = {}): PairDesign<SymmetricPairReport> {
  const { lowpasses, stored } = prototypeLowpasses(options.prototype ?? "7/9");
  const analysisDegree = checkOdd("analysisDegree", options.analysisDegree ?? 5, 3, 9);
  const synthesisDegree = checkOdd("synthesisDegree", options.synthesisDegree ?? 5, 1, 9);
  const analysisZeros = checkOdd("analysisZeros", options.analysisZeros ?? 1, 1, analysisDegree);
  const synthesisZeros = checkOdd(
    "synthesisZeros",
    options.synthesisZeros ?? 3,
    1,
    Math.min(synthesisDegree, analysisZeros) + 2,
  );
  // The integrands are polynomials in y, for which this many nodes are exact.
  const nodes = Math.max(80, ...lowpasses.map(({ re }) => re.length));

  const analysisOf =
    (free: number[]): Curve =>
    (y) =>
      bernstein(analysisDegree, free)(y) / y;
  const alpha = fit(analysisOf, (analysisDegree - analysisZeros) / 2, amplitudeOf(lowpasses[0]), nodes);
  const first = bernstein(analysisDegree, alpha);
  const synthesisOf =
    (free: number[]): Curve =>
    (y) =>
      y * (first(y) + 2 * bernstein(synthesisDegree, free)(y) * (1 - first(y)));
  const beta = fit(synthesisOf, (synthesisDegree + 2 - synthesisZeros) / 2, amplitudeOf(lowpasses[1]), nodes);

  const match = crossedBank(
    delayed(
      symmetricFilter(2 * analysisDegree, (w) => analysisOf(alpha)(Math.cos(w / 2))),
      -1,
    ),
    symmetricFilter(2 * (analysisDegree + synthesisDegree + 1), (w) => synthesisOf(beta)(Math.cos(w / 2))),
  );
  const params = { prototype: stored, analysisDegree, synthesisDegree, analysisZeros, synthesisZeros };
  return pairDesign("hilbert-pair-symmetric", params, [crossedBank(lowpasses[0], lowpasses[1]), match], {
    alpha,
    beta,
  });
}
