import type { ProgressOptions } from "@subband/core";
import { fixedFactor, type LinearPhase } from "../fir/linear-phase.js";

/** Frequencies have 1 at Nyquist. Bands rise and do not overlap; they may touch where `desired` is continuous. */
export interface RemezBand {
  from: number;
  to: number;
  /** The amplitude wanted. It must be 0 where the filter's type has a zero. */
  desired: (frequency: number) => number;
  /** Not negative. */
  weight: (frequency: number) => number;
}

export interface RemezOptions extends ProgressOptions {
  length: number;
  bands: readonly RemezBand[];
  /** The response is then j times the amplitude, after the delay. */
  antisymmetric?: boolean;
  /** A limit on the gain outside the bands, above every gain wanted in them. */
  maxGain?: number;
}

/** A frequency at which the polynomial P is compared with what is wanted of it. */
export interface Point {
  band: number;
  angle: number;
  x: number;
  /** Of the filter's type; `desired` is divided by it and `weight` multiplied. */
  factor: number;
  desired: number;
  weight: number;
  /** weight * (desired - P). */
  error: number;
}

export interface Problem extends LinearPhase {
  /** In radians. */
  spans: [from: number, to: number][];
  pointAt: (band: number, angle: number) => Point;
}

export function problemOf(form: LinearPhase, bands: readonly RemezBand[]): Problem {
  // A band stops just short of a zero of the type, where the relative error is a limit.
  const margin = 1e-3 / form.length;
  const lowest = fixedFactor(form, 0) === 0 ? margin : 0;
  const highest = fixedFactor(form, Math.PI) === 0 ? Math.PI - margin : Math.PI;
  const inside = (frequency: number): number => Math.min(Math.max(Math.PI * frequency, lowest), highest);
  return {
    ...form,
    spans: bands.map(({ from, to }) => [inside(from), inside(to)]),
    pointAt(band, angle) {
      const factor = fixedFactor(form, angle);
      const desired = bands[band].desired(angle / Math.PI) / factor;
      const weight = bands[band].weight(angle / Math.PI) * factor;
      return { band, angle, x: Math.cos(angle), factor, desired, weight, error: 0 };
    },
  };
}
