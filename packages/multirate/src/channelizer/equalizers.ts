// Analysis followed by the same filters reversed in time leaves each phase of the signal (its samples `hop` apart)
// filtered by the autocorrelation of that phase of the prototype, at lags that are multiples of `bands`. Undoing that
// filter gives the least-squares synthesis bank: the canonical dual frame of Bölcskei, Hlawatsch and Feichtinger (1998).
import { ParameterError } from "@subband/core";
import { nextPowerOfTwo, planFft, type PolyphaseFilter } from "@subband/core/internal";
import type { Layout } from "./layout.js";

/** What cutting an equaliser short may add to the error, for a signal of magnitude 1. */
const TOLERANCE = 1e-10;
/** Wideband samples that a synthesiser may hold back. */
const MAX_LOOKAHEAD = 2 ** 23;
/** The longest transform that an equaliser is looked for with. */
const MAX_POINTS = 2 ** 18;

/** Lags 0, 1, ... of the even filter that undoes the even filter `correlation`; undefined if more than `most`. */
function invert(correlation: Float64Array, most: number): Float64Array | undefined {
  for (let points = nextPowerOfTwo(8 * correlation.length); points <= MAX_POINTS; points *= 2) {
    const [re, im] = [new Float64Array(points), new Float64Array(points)];
    correlation.forEach((value, lag) => (re[lag] = re[(points - lag) % points] = value));
    planFft(points)(re, im);
    const largest = re.reduce((top, value) => Math.max(top, value), 0);
    if (!re.every((value) => value > 1e-12 * largest)) return undefined;
    for (let k = 0; k < points; k++) re[k] = 1 / (re[k] * points);
    planFft(points)(re, im.fill(0));
    // Rounding leaves a floor under the tail, which no length would get below.
    const negligible = Math.max(TOLERANCE / (10 * largest), 1e-14 * re[0]);
    const last = re.subarray(0, points / 2).findLastIndex((value) => Math.abs(value) > negligible);
    if (last > most) return undefined;
    if (last < 0.4 * points) return re.slice(0, last + 1);
  }
  return undefined;
}

/** For each phase of the reversed prototype, a symmetric filter of odd length at the frames' rate. */
export function equalizersOf({ bands, oversample, hop, taps }: Layout): PolyphaseFilter[] {
  const weights = taps.toReversed();
  return Array.from({ length: hop }, (_, phase) => {
    const correlation = Float64Array.from({ length: Math.ceil(taps.length / bands) }, (_value, lag) => {
      let sum = 0;
      for (let i = phase; i + lag * bands < weights.length; i += hop) sum += weights[i] * weights[i + lag * bands];
      return sum;
    });
    const lags = invert(correlation, MAX_LOOKAHEAD / bands);
    if (!lags) {
      throw new ParameterError(
        "oversample",
        `${bands} bands with oversample ${oversample} and this prototype of ${taps.length} taps cannot be ` +
          `joined again within a latency of ${MAX_LOOKAHEAD} samples; use a larger oversample, fewer bands or a wider prototype`,
      );
    }
    const half = (lags.length - 1) * oversample;
    const equalizer = new Float64Array(2 * half + 1);
    // The division by `bands` completes the inverse FFT.
    lags.forEach(
      (value, lag) => (equalizer[half - lag * oversample] = equalizer[half + lag * oversample] = value / bands),
    );
    return { taps: equalizer, up: 1, down: 1 };
  });
}
