// Caglar and Akansu (1993), "A Generalized Parametric PR-QMF Design Technique Based on Bernstein Polynomial
// Approximation".
import { ParameterError, type BankDesign, type Designed } from "@subband/core";
import {
  checkChoice,
  checkInteger,
  checkList,
  designRecord,
  FACTOR_PHASES,
  refuse,
  spectralFactor,
  spectrumZeros,
  type FactorZeros,
} from "@subband/core/internal";
import { orthogonalBank } from "../banks/build-bank.js";
import { orthogonalityErrorOf, productFilterOf } from "../measures/short-filters.js";
import { sourceLags } from "../measures/source-model.js";
import { measureLowpass } from "../measures/two-band-measures.js";

export interface BernsteinOrthogonalOptions {
  /** Even, 2 to 76. Default 8. */
  length?: number;
  /** length / 2 - 1 numbers. Default: all 0, for Daubechies' filter. Any from 0 to 0.5 are valid. */
  alpha?: ArrayLike<number>;
  /** Of the analysis lowpass in array order. Default "minimum"; "compact" has the least time spread, up to 40 taps. */
  phase?: "minimum" | "maximum" | "compact";
}

export interface BernsteinOrthogonalReport {
  /** The zeros of the lowpass at Nyquist. */
  moments: number;
  /** The autocorrelation of the lowpass. */
  productFilter: number[];
  orthogonalityError: number;
  /** Of one level, for rho 0.95. */
  codingGain: number;
}

const MAX_COMPACT_LENGTH = 40;
const MAX_ALPHA = 1e30;

export function checkEvenLength(name: string, length: unknown, min: number, max: number): number {
  const even = typeof length === "number" && length % 2 === 0 && length >= min && length <= max;
  return even ? checkInteger(name, length) : refuse(name, `an even integer from ${min} to ${max}`, length);
}

/** The zeros of the lowpass whose power has the control points 1, 1 - alpha, alpha reversed, 0. */
function bernsteinZeros(alpha: readonly number[]): Required<FactorZeros> {
  const points = [1, ...alpha.map((value) => 1 - value), ...alpha.toReversed(), 0];
  const zerosAtPi = [...alpha, 1].findIndex((value) => value !== 0) + 1;
  let binomial = 1n;
  const coefficients = points.slice(0, -zerosAtPi).map((point, i) => {
    if (i > 0) binomial = (binomial * BigInt(points.length - i)) / BigInt(i);
    return point * Number(binomial);
  });
  const { zeros, crossings } = spectrumZeros(coefficients);
  if (crossings.length === 0) return { zeros, zerosAtPi };
  const place = `${(crossings[0] / Math.PI).toPrecision(4)} of Nyquist`;
  const advice = "so no filter has it; values from 0 to 0.5 are always valid";
  throw new ParameterError(
    "alpha",
    `alpha [${alpha.join(", ")}] takes the power response through 0 at ${place}, ${advice}`,
  );
}

/** The zeros of Daubechies' lowpass of `length` taps. */
export function daubechiesZeros(length: number): Required<FactorZeros> {
  return bernsteinZeros(Array<number>(length / 2 - 1).fill(0));
}

/**
 * An orthogonal two-band bank shaped by a few numbers, which reconstructs perfectly at every setting. The family holds
 * the Haar and Daubechies filters and the 6-tap Coiflet.
 * @example bernsteinOrthogonal({ length: 6, alpha: [0, 0.25] }).analysis[0].taps // 0.4719, 0.8369, 0.2425, ...
 */
export function bernsteinOrthogonal(
  options: BernsteinOrthogonalOptions = {},
): Designed<BankDesign<number[]>, BernsteinOrthogonalReport> {
  const length = checkEvenLength("length", options.length ?? 8, 2, 76);
  const phase = checkChoice("phase", options.phase ?? "minimum", FACTOR_PHASES);
  if (phase === "compact" && length > MAX_COMPACT_LENGTH) {
    refuse("length", `at most ${MAX_COMPACT_LENGTH} with phase compact`, length);
  }
  const count = length / 2 - 1;
  const alpha = checkList("alpha", options.alpha ?? Array(count).fill(0), {
    minLength: 0,
    min: -MAX_ALPHA,
    max: MAX_ALPHA,
  });
  if (alpha.length !== count) refuse("alpha", `a list of ${count} numbers for a length of ${length}`, alpha);

  const zeros = bernsteinZeros(alpha);
  const h = spectralFactor(zeros, phase).map((tap) => Math.SQRT2 * tap);
  const report = {
    moments: zeros.zerosAtPi,
    productFilter: Array.from(productFilterOf(h)),
    orthogonalityError: orthogonalityErrorOf(h),
    codingGain: measureLowpass(h, sourceLags({}, length)).codingGain,
  };
  const inexact = `alpha this far from 0 to 0.5 leaves the bank orthogonal only to ${report.orthogonalityError.toExponential(1)}`;
  const warnings = report.orthogonalityError > 1e-10 ? [inexact] : [];
  return { ...orthogonalBank(h), ...designRecord("bernstein-orthogonal", { length, alpha, phase }, report, warnings) };
}
