// Pei and Wang (2000), "Closed-Form Design and Efficient Implementation of Generalized Maximally Flat Half-Band FIR Filters".
import { fft, type Designed, type FirDesign, type RateOptions } from "@subband/core";
import { checkInteger, designRecord, refuse } from "@subband/core/internal";

export interface MaxflatHalfbandOptions extends RateOptions {
  /** Even, 2 to 200. Default 10. */
  order?: number;
  /** The group delay at DC, in samples: odd, 1 to order - 1. Default: the nearest to order / 2 from below. */
  delay?: number;
}

export interface MaxflatHalfbandReport {
  /** Zeros at Nyquist. */
  flatness: number;
  linearPhase: boolean;
  peakGain: number;
  /** Largest over smallest nonzero magnitude. */
  tapRange: number;
  /** The same for the nested structure's multipliers and its leading 1. */
  multiplierRange: number;
  structure: { multipliers: number[] };
}

function magnitudeRange(values: number[]): number {
  const magnitudes = values.map(Math.abs).filter((magnitude) => magnitude > 0);
  return Math.max(...magnitudes) / Math.min(...magnitudes);
}

/** Half of a Lagrange weight. The ratios are multiplied one by one, since factorials would overflow. */
function evenTap(m: number, half: number, delay: number): number {
  let tap = 0.5;
  for (let i = 0; i <= half; i++) if (i !== m) tap *= (delay / 2 - i) / (m - i);
  return tap;
}

/**
 * A half-band lowpass without ripple, whose delay can be less than that of linear phase.
 * @example maxflatHalfband({ order: 6 }).taps // [-1, 0, 9, 16, 9, 0, -1] / 32
 */
export function maxflatHalfband(
  options: MaxflatHalfbandOptions = {},
): Designed<FirDesign<number[]>, MaxflatHalfbandReport> {
  const order = checkInteger("order", options.order ?? 10, { min: 2, max: 200 });
  if (order % 2 !== 0) refuse("order", "an even integer from 2 to 200", order);
  const half = order / 2;
  const delay = options.delay ?? (half % 2 === 1 ? half : half - 1);
  if (delay % 2 !== 1 || delay > order - 1) refuse("delay", `an odd integer from 1 to ${order - 1}`, delay);

  const linearPhase = delay === half;
  const taps = Array.from({ length: order + 1 }, (_, n) => {
    if (n % 2 === 1) return n === delay ? 0.5 : 0;
    // Mirrored, so that linear phase holds to the last bit.
    return evenTap((linearPhase ? Math.min(n, order - n) : n) / 2, half, delay);
  });
  const multipliers = Array.from({ length: half }, (_, i) => (delay - 2 * i) / (2 * i + 2));
  const { re, im } = fft(taps, { length: 4096 });
  const peakGain = Math.sqrt(Math.max(...re.map((real, k) => real ** 2 + im[k] ** 2)));
  const bump = `the gain peaks at ${peakGain.toPrecision(3)} in the transition band; a delay nearer ${half} flattens it`;
  const report = {
    flatness: half + 1,
    linearPhase,
    peakGain,
    tapRange: magnitudeRange(taps),
    multiplierRange: magnitudeRange([1, ...multipliers]),
    structure: { multipliers },
  };
  const params = { order, delay, sampleRate: options.sampleRate };
  return {
    kind: "fir",
    taps,
    delay,
    ...designRecord("maxflat-halfband", params, report, peakGain > 1.1 ? [bump] : []),
  };
}
