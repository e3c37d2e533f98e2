import type { Designed, FirDesign, RateOptions } from "@subband/core";
import { checkInteger, checkNumber, designRecord, nyquistOf, refuse, solveLeastSquares } from "@subband/core/internal";
import type { Band } from "@subband/design";
import { gaugeOf, measureBands } from "@subband/design/internal";
import { checkCic, CIC_LIMITS, cicMagnitude, type CicShape, type CicShapeOptions } from "./cic-filter.js";

export interface CicCompensatorOptions extends CicShapeOptions, RateOptions {
  /** The CIC filter's `down` or `up`. */
  factor: number;
  /** Odd. Default 31. */
  length?: number;
  /** Up to here the two filters together are flat. Default: 0.4 of Nyquist, over `differentialDelay`. */
  passband?: number;
  /** From here on the compensator stops. Default: 0.25 of Nyquist higher, or halfway to Nyquist if that is less. */
  stopband?: number;
}

export interface CicCompensatorReport {
  length: number;
  /** What the CIC filter alone loses at the passband's edge. */
  droopDb: number;
  /** Peak to peak over the passband, of both filters together. */
  rippleDb: number;
  /** Of the compensator alone, over its stopband. */
  attenuationDb: number;
  /** How far the CIC filter puts the strongest alias or image of the passband's edge below that edge. */
  aliasRejectionDb: number;
  bands: Band[];
}

export const MAX_COMPENSATOR_LENGTH = 511;
/** A compensator for more than this would mostly amplify noise. */
const MAX_DROOP_DB = 60;
const POOR_RIPPLE_DB = 1;

const toDb = (gain: number): number => 20 * Math.log10(Math.max(gain, 1e-20));

/** Least squares on the error of the two filters together. Edges are 1 at Nyquist. */
function fitTaps(shape: CicShape, length: number, passband: number, stopband: number): number[] {
  const half = (length - 1) / 2;
  const rows: Float64Array[] = [];
  const wanted: number[] = [];
  const addBand = (from: number, to: number, gain: number, weightAt: (frequency: number) => number): void => {
    const steps = 16 + Math.ceil(4 * length * (to - from));
    for (let step = 0; step <= steps; step++) {
      // Crowded towards the edges, where a plain least-squares fit is worst.
      const frequency = from + (to - from) * Math.sin((Math.PI * step) / (2 * steps)) ** 2;
      const weight = weightAt(frequency);
      rows.push(Float64Array.from({ length: half + 1 }, (_, k) => weight * Math.cos(Math.PI * frequency * k)));
      wanted.push(gain);
    }
  };
  addBand(0, passband, 1, (frequency) => cicMagnitude(shape, frequency));
  addBand(stopband, 1, 0, () => 1);
  // Damping keeps the transition tame where there are more taps than the bands need.
  const cosines = solveLeastSquares(rows, wanted, 1e-9);
  const sum = cosines.reduce((total, value) => total + value, 0);
  return Array.from({ length }, (_, n) => cosines[Math.abs(n - half)] / (n === half ? sum : 2 * sum));
}

/**
 * A linear-phase lowpass that undoes a CIC filter's droop. It runs at the low rate, which is the `sampleRate` to give:
 * after a decimator, or before an interpolator.
 * @example cicCompensator({ factor: 16, stages: 4 }).report.droopDb // 2.31
 */
export function cicCompensator(options: CicCompensatorOptions): Designed<FirDesign<number[]>, CicCompensatorReport> {
  const nyquist = nyquistOf(options);
  checkInteger("factor", options.factor, { min: 2, max: CIC_LIMITS.factor });
  const shape = checkCic("factor", options.factor, options);
  const length = checkInteger("length", options.length ?? 31, { min: 3, max: MAX_COMPENSATOR_LENGTH });
  if (length % 2 === 0) refuse("length", "odd", length);
  const firstNull = (2 * nyquist) / shape.differentialDelay;
  const passband = checkNumber("passband", options.passband ?? 0.2 * firstNull, {
    above: 0,
    below: Math.min(nyquist, firstNull),
  });
  const usualStopband = Math.min(passband + 0.25 * nyquist, (passband + nyquist) / 2);
  const stopband = checkNumber("stopband", options.stopband ?? usualStopband, { above: passband, below: nyquist });
  const cicDb = (frequency: number): number => toDb(cicMagnitude(shape, frequency / nyquist));
  const droopDb = 0 - cicDb(passband);
  if (droopDb > MAX_DROOP_DB)
    refuse("passband", `where the droop is under ${MAX_DROOP_DB} dB (it is ${droopDb.toFixed(0)} dB)`, passband);

  const taps = fitTaps(shape, length, passband / nyquist, stopband / nyquist);
  const gauge = gaugeOf(taps, nyquist);
  const extreme = (sign: number): number =>
    gauge.peak(0, passband, (magnitude, frequency) => sign * (toDb(magnitude) + cicDb(frequency))).value;
  const rippleDb = extreme(1) + extreme(-1);
  const { bands, attenuationDb = 0 } = measureBands(gauge, [{ from: stopband, to: nyquist, gain: 0 }]);
  const aliasRejectionDb = cicDb(passband) - cicDb(2 * nyquist - passband);
  const poor = `the passband still varies by ${rippleDb.toFixed(1)} dB; use a greater length or a wider transition`;
  return {
    kind: "fir",
    taps,
    delay: (length - 1) / 2,
    ...designRecord(
      "cic-compensator",
      { ...shape, length, passband, stopband, sampleRate: options.sampleRate },
      { length, droopDb, rippleDb, attenuationDb, aliasRejectionDb, bands },
      rippleDb > POOR_RIPPLE_DB ? [poor] : [],
    ),
  };
}
