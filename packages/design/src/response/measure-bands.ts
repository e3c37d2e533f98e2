// What a design achieves, measured on its coefficients. Frequencies are in the design's units.
import type { FilterInput } from "@subband/core";
import { minimizeScalar, nextPowerOfTwo } from "@subband/core/internal";
import { gainToDb, magnitudeOf, responseOn } from "./frequency-response.js";
import { stagesOf } from "./stages.js";

/** A band of a specification, as reports hold it. */
export interface Band {
  from: number;
  to: number;
  /** The linear gain wanted. */
  gain: number;
  /** The gain at `to`, if it differs and the band is a slope. */
  gainTo?: number;
  /** The largest measured distance from the gain wanted. */
  ripple?: number;
}

export interface BandsReport {
  bands: (Band & { ripple: number })[];
  /** The largest peak-to-peak variation in a flat passband. */
  rippleDb?: number;
  /** How far the worst stopband lies below a gain of 1. */
  attenuationDb?: number;
}

export interface Gauge {
  /** The magnitude on an even grid from 0 to Nyquist, at least 32 points to a ripple of a FIR filter. */
  grid: () => Float64Array;
  magnitudeAt: (frequency: number) => number;
  /** The largest value of `score` over a band, and where it is. */
  peak: (from: number, to: number, score?: (magnitude: number, frequency: number) => number) => Peak;
}

export interface Peak {
  frequency: number;
  value: number;
}

const DIRECT_POINTS = 512;

export function gaugeOf(filter: FilterInput, nyquist: number): Gauge {
  const stages = stagesOf(filter);
  const steps = Math.max(1024, nextPowerOfTwo(16 * stages[0].numerator.re.length));
  const magnitudesAt = (frequencies: Float64Array, period?: number): Float64Array =>
    magnitudeOf(responseOn(stages, { angles: frequencies.map((value) => Math.PI * (value / nyquist)), period }));
  const magnitudeAt = (frequency: number): number => magnitudesAt(Float64Array.of(frequency))[0];
  const even = Float64Array.from({ length: steps + 1 }, (_, k) => (k / steps) * nyquist);
  let stored: Float64Array | undefined;
  const grid = (): Float64Array => (stored ??= magnitudesAt(even, 2 * steps));

  function samplesOver(from: number, to: number): [frequencies: Float64Array, magnitudes: Float64Array] {
    const [first, end] = [Math.floor((from / nyquist) * steps) + 1, Math.ceil((to / nyquist) * steps)];
    if (stages[0].denominator || from < 0 || end - first < 64) {
      // Crowded towards the edges, as the ripples of a recursive filter are.
      const count = stages[0].denominator ? 4 * DIRECT_POINTS : Math.max(128, end - first);
      const crowded = Float64Array.from(
        { length: count + 1 },
        (_, k) => from + (to - from) * Math.sin((Math.PI * k) / (2 * count)) ** 2,
      );
      return [crowded, magnitudesAt(crowded)];
    }
    const between = (low: number, inner: Float64Array, high: number): Float64Array => {
      const values = new Float64Array(end - first + 2).fill(low, 0, 1).fill(high, -1);
      values.set(inner.subarray(first, end), 1);
      return values;
    };
    return [between(from, even, to), between(magnitudeAt(from), grid(), magnitudeAt(to))];
  }

  const peak: Gauge["peak"] = (from, to, score = (magnitude) => magnitude) => {
    const [frequencies, magnitudes] = samplesOver(from, to);
    const scores = magnitudes.map((magnitude, k) => score(magnitude, frequencies[k]));
    const last = scores.length - 1;
    const tops: { k: number; height: number }[] = [];
    scores.forEach((value, k) => {
      const [left, right] = [scores[Math.max(k - 1, 0)], scores[Math.min(k + 1, last)]];
      if (value < left || value < right) return;
      const bend = 2 * value - left - right;
      tops.push({ k, height: value + (bend > 0 && k > 0 && k < last ? (left - right) ** 2 / (8 * bend) : 0) });
    });
    // Lobes beside an edge are narrow, so the grid may underrate them.
    const candidates = [
      ...tops.slice(0, 2),
      ...tops.slice(-2),
      ...tops.sort((a, b) => b.height - a.height).slice(0, 3),
    ];
    let best = { frequency: from, value: scores[0] };
    for (const { k } of new Set(candidates)) {
      const [low, high] = [frequencies[Math.max(k - 1, 0)], frequencies[Math.min(k + 1, last)]];
      const found = minimizeScalar((f) => -score(magnitudeAt(f), f), low, high, 1e-4 * (high - low));
      if (scores[k] > best.value) best = { frequency: frequencies[k], value: scores[k] };
      if (-found.value > best.value) best = { frequency: found.x, value: -found.value };
    }
    return best;
  };
  return { grid, magnitudeAt, peak };
}

export function gainAt({ from, to, gain, gainTo = gain }: Band, frequency: number): number {
  return to > from ? gain + ((gainTo - gain) * (frequency - from)) / (to - from) : gain;
}

/** Each band with the ripple that the filter has there, and the two usual figures in dB. */
export function measureBands(gauge: Gauge, wanted: readonly Band[]): BandsReport {
  const bands = wanted.map((band) => ({
    ...band,
    ripple: gauge.peak(band.from, band.to, (magnitude, f) => Math.abs(magnitude - Math.abs(gainAt(band, f)))).value,
  }));
  const flat = bands.filter(({ gain, gainTo = gain }) => gain === gainTo);
  const spans = flat
    .filter(({ gain }) => gain !== 0)
    .map(({ from, to }) => gainToDb(gauge.peak(from, to).value) - gainToDb(-gauge.peak(from, to, (m) => -m).value));
  const leaks = flat.filter(({ gain }) => gain === 0).map(({ ripple }) => ripple);
  return {
    bands,
    ...(spans.length > 0 && { rippleDb: Math.max(...spans) }),
    ...(leaks.length > 0 && { attenuationDb: -gainToDb(Math.max(...leaks)) }),
  };
}
