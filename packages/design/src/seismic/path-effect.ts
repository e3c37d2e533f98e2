// Kinoshita (2004), "Digital Filters for Seismic Signal Processing".
import type { RateOptions } from "@subband/core";
import { checkNumber, designRecord, isList, nyquistOf, refuse } from "@subband/core/internal";
import { delayAtDc } from "../minimum-phase/minimum-phase.js";
import { causalTaps, checkCurve, checkModelLength, logarithmAt, type RealFir } from "./from-curve.js";

export interface PathEffectOptions extends RateOptions {
  /** In km. */
  distance: number;
  /** In km/s. */
  velocity: number;
  /** The quality factor, or `[frequency, Q]` by rising frequency. */
  q: number | readonly (readonly number[])[];
  /** The impedance at the source over that at the receiver. Default 1. */
  impedanceRatio?: number;
  /** 8 to 65536. Default 512. */
  length?: number;
}

export interface PathEffectReport {
  /** For a constant Q: distance / (Q velocity), in seconds. */
  tStar?: number;
  peakIndex: number;
}

/** Of the gain at 0 Hz, what the taps should hold. The tail decays slowly, so some is always lost. */
const ENOUGH = 0.9;

/**
 * Geometric spreading and anelastic attenuation along a path, as a causal filter. The travel time is not included.
 * @example pathEffect({ distance: 150, velocity: 4.4, q: 300, sampleRate: 200 }).report.peakIndex // 25
 */
export function pathEffect(options: PathEffectOptions): RealFir<PathEffectReport> {
  const distance = checkNumber("distance", options.distance, { above: 0 });
  const velocity = checkNumber("velocity", options.velocity, { above: 0 });
  const q = isList(options.q) ? checkCurve("q", options.q) : checkNumber("q", options.q, { above: 0 });
  const impedanceRatio = checkNumber("impedanceRatio", options.impedanceRatio ?? 1, { above: 0 });
  const length = checkModelLength(options.length);
  const qAt = (frequency: number): number => (typeof q === "number" ? q : Math.exp(logarithmAt(q, frequency)));
  const loss = (frequency: number): number => (-Math.PI * frequency * distance) / (qAt(frequency) * velocity);
  const pulse = causalTaps(loss, length, nyquistOf(options)).taps;
  const taps = pulse.map((tap) => (tap * Math.sqrt(impedanceRatio)) / distance);
  if (!taps.every(Number.isFinite)) refuse("distance", "such that the gain and the loss are finite", distance);
  const share = pulse.reduce((sum, tap) => sum + tap, 0);
  const warning = `${length} taps hold only ${(100 * share).toFixed(1)}% of the pulse; raise length`;
  const report = {
    ...(typeof q === "number" && { tStar: distance / (q * velocity) }),
    peakIndex: taps.reduce((peak, tap, n) => (Math.abs(tap) > Math.abs(taps[peak]) ? n : peak), 0),
  };
  const params = { distance, velocity, q, impedanceRatio, length, sampleRate: options.sampleRate };
  return {
    kind: "fir",
    taps: Array.from(taps),
    delay: delayAtDc(pulse),
    ...designRecord("path-effect", params, report, share < ENOUGH ? [warning] : []),
  };
}
