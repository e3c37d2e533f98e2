import type { FilterInput, RateOptions } from "@subband/core";
import { checkInteger, checkList, complex, nextPowerOfTwo, refuse } from "@subband/core/internal";
import { rateFor, stagesOf, type Stage } from "./stages.js";
import { delayOn, phaseOn, valuesOn, type Grid, type Values } from "./unit-circle.js";

export interface FrequencyResponseOptions extends RateOptions {
  /** Evenly spaced frequencies, both ends included. Default: enough to show every ripple, at least 1025. */
  points?: number;
  /** In place of `points`: any frequencies from -Nyquist to Nyquist. */
  frequencies?: ArrayLike<number>;
  /** Start at -Nyquist instead of 0. Default: true for complex taps. */
  whole?: boolean;
}

export interface FrequencyResponse {
  /** The unit of `frequency`: 2 for a normalised design. */
  sampleRate: number;
  frequency: Float64Array;
  response: { shape: number[]; re: Float64Array; im: Float64Array };
  magnitude: Float64Array;
  /** No lower than -400. */
  magnitudeDb: Float64Array;
  /** Unwrapped, in radians. It steps up by pi where the response changes sign. */
  phase: Float64Array;
  /**
   * In samples. At a zero of the response it is the limit from both sides. Below -180 dB it is worked out in extended
   * precision at up to 1e7 / taps frequencies, the loudest first; the rest keep the rounding of `response`.
   */
  groupDelay: Float64Array;
}

export const gainToDb = (gain: number): number => 20 * Math.log10(Math.max(gain, 1e-20));

/** A pole on the unit circle gives this gain instead of infinity. */
const LARGEST_GAIN = 1e100;

export function responseOn(stages: Stage[], grid: Grid): Values {
  const total = { re: new Float64Array(grid.angles.length).fill(1), im: new Float64Array(grid.angles.length) };
  for (const { numerator, denominator } of stages) {
    const above = valuesOn(numerator, grid);
    const below = denominator && valuesOn(denominator, grid);
    for (let k = 0; k < grid.angles.length; k++) {
      let value = complex.multiply(complex.of(total.re[k], total.im[k]), complex.of(above.re[k], above.im[k]));
      if (below) value = complex.divide(value, complex.of(below.re[k], below.im[k]));
      if (!Number.isFinite(value.re + value.im)) value = complex.of(LARGEST_GAIN);
      total.re[k] = value.re;
      total.im[k] = value.im;
    }
  }
  return total;
}

export const magnitudeOf = ({ re, im }: Values): Float64Array => re.map((real, k) => Math.hypot(real, im[k]));

function gridFor(
  stages: Stage[],
  nyquist: number,
  options: FrequencyResponseOptions,
): Grid & { frequency: Float64Array } {
  if (options.frequencies !== undefined) {
    if (options.points !== undefined) refuse("points", "left out when frequencies is given", options.points);
    const frequency = Float64Array.from(checkList("frequencies", options.frequencies, { min: -nyquist, max: nyquist }));
    return { frequency, angles: frequency.map((value) => Math.PI * (value / nyquist)) };
  }
  const { re, im } = stages[0].numerator;
  const whole = options.whole ?? im !== undefined;
  const enough = Math.min(2 ** 18, Math.max(1024, nextPowerOfTwo(8 * re.length))) * (whole ? 2 : 1) + 1;
  const points = checkInteger("points", options.points ?? enough, { min: 2, max: 2 ** 22 + 1 });
  const fractions = Float64Array.from({ length: points }, (_, k) => (whole ? 2 * k - (points - 1) : k) / (points - 1));
  return {
    frequency: fractions.map((fraction) => fraction * nyquist),
    angles: fractions.map((fraction) => fraction * Math.PI),
    period: !whole ? 2 * (points - 1) : points % 2 === 1 ? points - 1 : undefined,
  };
}

/**
 * The response of a 1-D FIR or IIR filter, in the units of the design's sample rate.
 * @example frequencyResponse([0.5, 0.5], { points: 3 }).magnitude // 1, 0.707, 0
 */
export function frequencyResponse(filter: FilterInput, options: FrequencyResponseOptions = {}): FrequencyResponse {
  const stages = stagesOf(filter);
  const sampleRate = rateFor(filter, options) ?? 2;
  const { frequency, ...grid } = gridFor(stages, sampleRate / 2, options);
  const response = responseOn(stages, grid);
  const [phase, groupDelay] = [new Float64Array(frequency.length), new Float64Array(frequency.length)];
  for (const { numerator, denominator } of stages) {
    for (const [sign, part] of [
      [1, numerator],
      [-1, denominator],
    ] as const) {
      if (!part) continue;
      const values = valuesOn(part, grid);
      phaseOn(part, grid, values).forEach((value, k) => (phase[k] += sign * value));
      delayOn(part, grid, values).forEach((value, k) => (groupDelay[k] += sign * value));
    }
  }
  const nearestDc = frequency.reduce((best, value, k) => (Math.abs(value) < Math.abs(frequency[best]) ? k : best), 0);
  const turns = Math.round((phase[nearestDc] - 1e-9) / (2 * Math.PI));
  const magnitude = magnitudeOf(response);
  return {
    sampleRate,
    frequency,
    response: { shape: [frequency.length], ...response },
    magnitude,
    magnitudeDb: magnitude.map(gainToDb),
    phase: phase.map((value) => value - 2 * Math.PI * turns),
    groupDelay,
  };
}
