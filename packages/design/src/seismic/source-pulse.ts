import type { RateOptions } from "@subband/core";
import { checkNumber, designRecord, largest, nyquistOf } from "@subband/core/internal";
import { tapsFromAmplitude } from "../fir/linear-phase.js";
import { checkModelLength, type RealFir } from "./from-curve.js";

export interface SourcePulseOptions extends RateOptions {
  /** The seismic moment in N m, which the taps sum to. */
  moment: number;
  /** Above it the spectrum falls with the square of the frequency. */
  corner: number;
  /** Above it the spectrum falls by one power more. */
  maxFrequency?: number;
  /** 8 to 65536. Default 512. */
  length?: number;
}

export interface SourcePulseReport {
  /** The largest moment rate, in N m/s: the largest tap times the sample rate. */
  peakRate: number;
}

/** Of its peak, what the pulse should have decayed to at its ends. */
const DECAYED = 0.02;

/**
 * The symmetric pulse that has an earthquake source's omega-squared spectrum.
 * @example sourcePulse({ moment: 1.65e18, corner: 0.29, maxFrequency: 32, length: 8192, sampleRate: 200 })
 */
export function sourcePulse(options: SourcePulseOptions): RealFir<SourcePulseReport> {
  const moment = checkNumber("moment", options.moment, { above: 0 });
  const corner = checkNumber("corner", options.corner, { above: 0 });
  const { maxFrequency, sampleRate } = options;
  if (maxFrequency !== undefined) checkNumber("maxFrequency", maxFrequency, { above: 0 });
  const length = checkModelLength(options.length);
  const nyquist = nyquistOf(options);
  const taps = tapsFromAmplitude({ length, antisymmetric: false }, (angle) => {
    const frequency = (angle / Math.PI) * nyquist;
    if (angle === Math.PI) return 0;
    return moment / ((1 + (frequency / corner) ** 2) * Math.hypot(1, frequency / (maxFrequency ?? Infinity)));
  });
  const peak = largest(taps);
  const left = Math.abs(taps[0]) / peak;
  const warning = `at its ends the pulse is still ${(100 * left).toFixed(1)}% of its peak; raise length`;
  const params = { moment, corner, maxFrequency, length, sampleRate };
  return {
    kind: "fir",
    taps: Array.from(taps),
    delay: (length - 1) / 2,
    ...designRecord("source-pulse", params, { peakRate: 2 * nyquist * peak }, left > DECAYED ? [warning] : []),
  };
}
