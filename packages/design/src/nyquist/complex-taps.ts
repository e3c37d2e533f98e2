// Small operations on 1-D complex filters.
import { complex, type Complex } from "@subband/core/internal";
import { phaseOn, valuesOn } from "../response/unit-circle.js";

export interface ComplexTaps {
  re: Float64Array;
  im: Float64Array;
}

const PHASE_POINTS = 2001;

/** As a design holds them. Adding 0 turns -0, which JSON cannot hold, into 0. */
export function storedComplex({ re, im }: ComplexTaps): { re: number[]; im: number[] } {
  return { re: Array.from(re, (tap) => tap + 0), im: Array.from(im, (tap) => tap + 0) };
}

/** The matched filter. */
export function conjugateReversal({ re, im }: ComplexTaps): ComplexTaps {
  return { re: re.toReversed(), im: im.toReversed().map((tap) => -tap) };
}

/** Scaled by a positive factor so that the sum of |h|^2 is `energy`. */
export function withEnergy({ re, im }: ComplexTaps, energy: number): ComplexTaps {
  const scale = Math.sqrt(energy) / Math.hypot(...re, ...im);
  return { re: re.map((tap) => scale * tap), im: im.map((tap) => scale * tap) };
}

/** The sum of h[n + lag] conj h[n], for the lags from 0. */
export function autocorrelationOf({ re, im }: ComplexTaps): Complex[] {
  return Array.from(re, (_, lag) => {
    const sum = complex.of(0);
    for (let n = 0; n + lag < re.length; n++) {
      sum.re += re[n + lag] * re[n] + im[n + lag] * im[n];
      sum.im += im[n + lag] * re[n] - re[n + lag] * im[n];
    }
    return sum;
  });
}

/** The largest distance of the phase from its least-squares line over |w| <= `edge`, all in radians. */
export function phaseErrorOf(taps: ComplexTaps, edge: number): number {
  const positions = Float64Array.from({ length: PHASE_POINTS }, (_, k) => (2 * k) / (PHASE_POINTS - 1) - 1);
  const grid = { angles: positions.map((position) => edge * position) };
  const phase = phaseOn(taps, grid, valuesOn(taps, grid));
  const mean = phase.reduce((sum, value) => sum + value, 0) / PHASE_POINTS;
  const slope =
    phase.reduce((sum, value, k) => sum + value * positions[k], 0) / positions.reduce((sum, at) => sum + at * at, 0);
  return phase.reduce((worst, value, k) => Math.max(worst, Math.abs(value - mean - slope * positions[k])), 0);
}
