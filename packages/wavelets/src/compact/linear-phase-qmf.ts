// Johnston's (1980) criterion for a quadrature mirror filter: a symmetric lowpass that is nearly orthonormal.
import { ParameterError, type BankDesign, type Designed, type ProgressOptions } from "@subband/core";
import {
  checkNumber,
  designRecord,
  dot,
  minimize,
  nyquistOf,
  planFft,
  sinc,
  type Objective,
} from "@subband/core/internal";
import { orthogonalBank } from "../banks/build-bank.js";
import { productFilterOf, sumOf } from "../measures/short-filters.js";
import { applyToeplitz } from "../measures/two-band-terms.js";
import { checkEvenLength } from "../orthogonal/bernstein-orthogonal.js";

export interface LinearPhaseQmfOptions extends ProgressOptions {
  /** Even, 4 to 64. Default 16. */
  length?: number;
  /** Between half Nyquist and Nyquist. Default 0.7 of Nyquist. */
  stopbandEdge?: number;
  /** Between 0 and 1: more favours reconstruction, less the stopband. Default 0.5. */
  weight?: number;
  /** In Hz. Without it, 1 is Nyquist. */
  sampleRate?: number;
}

export interface LinearPhaseQmfReport {
  /** The largest departure from 0 dB of the two bands' summed power. The gain there and back departs twice as far. */
  reconstructionRippleDb: number;
  /** The least in the stopband, below the gain at DC. */
  attenuationDb: number;
}

const GRID = 16384;

export const mirrored = (half: ArrayLike<number>): Float64Array =>
  Float64Array.from({ length: 2 * half.length }, (_, n) => half[Math.min(n, 2 * half.length - 1 - n)]);

/** The gradient by the first half of a symmetric filter, from that by all its taps. */
export const folded = (byTaps: Float64Array): Float64Array =>
  byTaps.slice(0, byTaps.length / 2).map((slope, n) => slope + byTaps[byTaps.length - 1 - n]);

/** The mean square of a stage's overall response less 1, and its gradient by the taps. */
export function squaredStageError(h: Float64Array): { value: number; gradient: Float64Array } {
  const lags = productFilterOf(h).subarray(h.length - 1);
  const misses = lags.map((value, k) => (k % 2 === 1 ? 0 : k === 0 ? value - 1 : value));
  return {
    value: 2 * dot(misses, misses) - misses[0] ** 2,
    gradient: applyToeplitz(misses, h).map((slope) => 4 * slope),
  };
}

/** The first half of the lowpass. `edge` is in radians. */
export function qmfHalf(length: number, edge: number, weight: number, progress: ProgressOptions = {}): Float64Array {
  const stopband = Float64Array.from({ length }, (_, k) => (k === 0 ? Math.PI - edge : -Math.sin(k * edge) / k));
  const objective: Objective = (half, gradient) => {
    const h = mirrored(half);
    const [error, leak] = [squaredStageError(h), applyToeplitz(stopband, h)];
    gradient.set(folded(leak.map((slope, n) => weight * Math.PI * error.gradient[n] + (1 - weight) * slope)));
    return weight * Math.PI * error.value + ((1 - weight) * dot(h, leak)) / 2;
  };
  const windowed = Float64Array.from(
    { length: length / 2 },
    (_, n) => sinc((n - (length - 1) / 2) / 2) * Math.sin((Math.PI * (n + 1)) / (length + 1)) ** 2,
  );
  const start = windowed.map((tap) => (Math.SQRT1_2 * tap) / sumOf(windowed));
  return minimize(objective, start, { onProgress: progress.onProgress, maxSteps: 2000, tolerance: 1e-12 }).x;
}

function measure(h: Float64Array, edge: number): LinearPhaseQmfReport {
  const [re, im] = [new Float64Array(GRID), new Float64Array(GRID)];
  re.set(h);
  planFft(GRID)(re, im);
  const power = re.slice(0, GRID / 2 + 1).map((real, k) => real ** 2 + im[k] ** 2);
  const overallDb = power.map((value, k) => Math.abs(10 * Math.log10((value + power[GRID / 2 - k]) / 2)));
  const atEdge = sumOf(h.map((tap, n) => tap * Math.cos(edge * (n - (h.length - 1) / 2)))) ** 2;
  const leak = Math.max(1e-40, atEdge, ...power.subarray(Math.ceil((edge * GRID) / (2 * Math.PI))));
  return { reconstructionRippleDb: Math.max(...overallDb), attenuationDb: 10 * Math.log10(power[0] / leak) };
}

/**
 * A two-band bank with exactly linear phase and no aliasing, which reconstructs to within a small ripple.
 * @example linearPhaseQmf({ length: 16 }).report // 0.0097 dB of ripple, 35.8 dB of attenuation
 */
export function linearPhaseQmf(
  options: LinearPhaseQmfOptions = {},
): Designed<BankDesign<number[]>, LinearPhaseQmfReport> {
  const nyquist = nyquistOf(options);
  const params = {
    length: checkEvenLength("length", options.length ?? 16, 4, 64),
    stopbandEdge: checkNumber("stopbandEdge", options.stopbandEdge ?? 0.7 * nyquist, {
      above: nyquist / 2,
      below: nyquist,
    }),
    weight: checkNumber("weight", options.weight ?? 0.5, { above: 0, below: 1 }),
    sampleRate: options.sampleRate,
  };
  const edge = (Math.PI * params.stopbandEdge) / nyquist;
  const h = mirrored(qmfHalf(params.length, edge, params.weight, options));
  if (!(sumOf(h) > 1e-3)) {
    const cause = `weight ${params.weight} favours the stopband so much that the best filter passes nothing`;
    throw new ParameterError("weight", `${cause}; raise weight, length or stopbandEdge`);
  }
  const report = measure(h, edge);
  const ripple = `the bands' summed power ripples by ${report.reconstructionRippleDb.toFixed(2)} dB`;
  const warnings = report.reconstructionRippleDb > 0.5 ? [`${ripple}; raise length, stopbandEdge or weight`] : [];
  return { ...orthogonalBank(h), ...designRecord("linear-phase-qmf", params, report, warnings) };
}
