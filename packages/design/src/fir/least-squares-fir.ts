import type { Designed, FirDesign } from "@subband/core";
import {
  checkInteger,
  designRecord,
  oscillatoryRule,
  solveLeastSquares,
  solvePositiveDefinite,
} from "@subband/core/internal";
import { gapsOf } from "../equiripple/gaps.js";
import { gainAt, gaugeOf, measureBands, type BandsReport } from "../response/measure-bands.js";
import { checkBands, checkForm, checkPerBand, overshootOf, type BandOptions } from "../specification/bands.js";
import { amplitudeAt, termsOf, type LinearPhase } from "./linear-phase.js";

export interface LeastSquaresFirOptions extends BandOptions {
  length: number;
  edges: ArrayLike<number>;
}

export interface LeastSquaresFirReport extends BandsReport {
  length: number;
  /** The weighted root-mean-square error over the bands. */
  rmsError: number;
  /** The highest gain outside the bands. */
  transitionPeak: number;
}

export const MAX_LEAST_SQUARES_LENGTH = 8193;
/** Beyond this an orthogonal factorisation takes too long. */
const MAX_ORTHOGONAL_LENGTH = 2049;

/** The weights sum to 1. */
interface Sample {
  angle: number;
  weight: number;
  desired: number;
}

/** What tap n and its mirror image add to the amplitude, for each unit of their sum. */
function basis({ length, antisymmetric }: LinearPhase, n: number, angle: number): number {
  const phase = ((length - 1) / 2 - n) * angle;
  return antisymmetric ? Math.sin(phase) : Math.cos(phase);
}

/** Fast, but it squares the condition number. The matrix is Toeplitz plus Hankel. */
function byNormalEquations(form: LinearPhase, samples: Sample[], ridge: number): Float64Array | undefined {
  const terms = { length: termsOf(form) };
  const moments = Float64Array.from(
    { length: form.length },
    (_, k) => samples.reduce((sum, s) => sum + s.weight * Math.cos(k * s.angle), 0) / 2,
  );
  const sign = form.antisymmetric ? -1 : 1;
  const matrix = Array.from(terms, (_, i) =>
    new Float64Array(i + 1).map(
      (_, j) => moments[i - j] + sign * moments[form.length - 1 - i - j] + (i === j ? ridge : 0),
    ),
  );
  const right = Array.from(terms, (_, n) =>
    samples.reduce((sum, s) => sum + s.weight * s.desired * basis(form, n, s.angle), 0),
  );
  return solvePositiveDefinite(matrix, right);
}

/** The damping picks the smallest taps among those that rounding cannot tell apart. */
function byReflections(form: LinearPhase, samples: Sample[]): Float64Array {
  const rows = samples.map((s) =>
    new Float64Array(termsOf(form)).map((_, n) => Math.sqrt(s.weight) * basis(form, n, s.angle)),
  );
  return solveLeastSquares(
    rows,
    samples.map((s) => Math.sqrt(s.weight) * s.desired),
    1e-14,
  );
}

/** `logCondition` estimates the logarithm of the normal equations' condition number. */
function fit(form: LinearPhase, samples: Sample[], logCondition: number): Float64Array {
  const quick = logCondition < 12 ? byNormalEquations(form, samples, 0) : undefined;
  if (quick) return quick;
  if (form.length <= MAX_ORTHOGONAL_LENGTH) return byReflections(form, samples);
  for (let ridge = 1e-13; ; ridge *= 10) {
    const damped = byNormalEquations(form, samples, ridge);
    if (damped) return damped;
  }
}

/**
 * The linear-phase filter with the least weighted squared error over the bands: SciPy's `firls`, for all four types.
 * @example leastSquaresFir({ length: 31, edges: [0, 0.3, 0.4, 1], gains: [1, 0] })
 */
export function leastSquaresFir(options: LeastSquaresFirOptions): Designed<FirDesign<number[]>, LeastSquaresFirReport> {
  const { type, nyquist, edges, gains, bands } = checkBands(options);
  const length = checkInteger("length", options.length, { min: 1, max: MAX_LEAST_SQUARES_LENGTH });
  const weights = checkPerBand("weights", options.weights ?? bands.map(() => 1), bands.length);
  const form = { length, antisymmetric: type !== "bands" };
  checkForm(form, bands, nyquist);

  const total = bands.reduce((sum, { from, to }, i) => sum + (weights[i] * (to - from)) / nyquist, 0);
  const samples = bands.flatMap((band, i) =>
    oscillatoryRule(band.from / nyquist, band.to / nyquist, Math.PI * length).map(({ x, weight }) => ({
      angle: Math.PI * x,
      weight: (weights[i] * weight) / total,
      desired: gainAt(band, x * nyquist),
    })),
  );
  const gaps = gapsOf(bands.map(({ from, to }) => ({ from: from / nyquist, to: to / nyquist })));
  const uncovered = gaps.reduce((sum, [from, to]) => sum + (to - from) * (from === 0 || to === 1 ? 2 : 1), 0);
  const sums = fit(
    form,
    samples,
    (Math.PI / 2) * length * uncovered + Math.log(Math.max(...weights) / Math.min(...weights)),
  );
  const values = new Float64Array(length);
  sums.forEach((sum, n) => {
    values[n] += sum / 2;
    values[length - 1 - n] += form.antisymmetric ? -sum / 2 : sum / 2;
  });

  const taps = Array.from(values);
  const squared = samples.reduce(
    (sum, s) => sum + s.weight * (s.desired - amplitudeAt(values, form.antisymmetric, s.angle)) ** 2,
    0,
  );
  const measured = measureBands(gaugeOf(taps, nyquist), bands);
  const { transitionPeak, warning } = overshootOf(taps, measured.bands, nyquist);
  const report = { length, ...measured, rmsError: Math.sqrt(squared), transitionPeak };
  const params = { ...options, edges, gains, weights, type };
  return {
    kind: "fir",
    taps,
    delay: (length - 1) / 2,
    ...designRecord("least-squares-fir", params, report, warning ? [warning] : []),
  };
}
