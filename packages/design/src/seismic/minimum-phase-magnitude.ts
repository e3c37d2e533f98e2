import type { RateOptions } from "@subband/core";
import { designRecord, nyquistOf, refuse } from "@subband/core/internal";
import { magnitudeOf } from "../minimum-phase/cepstrum.js";
import { delayAtDc } from "../minimum-phase/minimum-phase.js";
import { causalTaps, checkCurve, checkModelLength, logarithmAt, type RealFir } from "./from-curve.js";

export interface MinimumPhaseMagnitudeOptions extends RateOptions {
  /** `[frequency, gain > 0]` by rising frequency. Decibels are interpolated linearly, and the ends are held. */
  points: readonly (readonly number[])[];
  /** 8 to 65536. Default 512. */
  length?: number;
}

export interface MinimumPhaseMagnitudeReport {
  /** The largest distance from the curve, up to Nyquist. */
  maxErrorDb: number;
}

const TOLERATED_DB = 1;

/**
 * The causal filter of least delay that follows a curve of gains, such as a measured site amplification.
 * @example minimumPhaseMagnitude({ points: [[0, 1], [5, 4], [20, 1]], sampleRate: 100 })
 */
export function minimumPhaseMagnitude(options: MinimumPhaseMagnitudeOptions): RealFir<MinimumPhaseMagnitudeReport> {
  const points = checkCurve("points", options.points);
  if (points.some(([, gain]) => gain < 1e-100 || gain > 1e100)) refuse("points", "gains from 1e-100 to 1e100", points);
  const length = checkModelLength(options.length);
  const nyquist = nyquistOf(options);
  const { taps, target } = causalTaps((frequency) => logarithmAt(points, frequency), length, nyquist);
  const nepers = magnitudeOf(taps, target.length).reduce(
    (worst, gain, k) => Math.max(worst, Math.abs(Math.log(Math.max(gain, 1e-300)) - target[k])),
    0,
  );
  const maxErrorDb = (20 * nepers) / Math.LN10;
  const warnings: string[] = [];
  if (maxErrorDb > TOLERATED_DB) {
    warnings.push(
      `${length} taps miss the curve by up to ${maxErrorDb.toPrecision(3)} dB; raise length or smooth the curve`,
    );
  }
  if (options.sampleRate === undefined && points[points.length - 1][0] > 1) {
    warnings.push("points go beyond 1, which is Nyquist; for frequencies in Hz, give sampleRate");
  }
  const params = { points, length, sampleRate: options.sampleRate };
  return {
    kind: "fir",
    taps: Array.from(taps),
    delay: delayAtDc(taps),
    ...designRecord("minimum-phase-magnitude", params, { maxErrorDb }, warnings),
  };
}
