import { rfft, type Designed, type FirDesign } from "@subband/core";
import { checkInteger, checkNumber, designRecord, findRoot, largest } from "@subband/core/internal";
import { nextPowerOfTwo, nyquistOf } from "@subband/core/internal";
import { gaugeOf, type Band } from "../response/measure-bands.js";
import { valuesOn } from "../response/unit-circle.js";
import { analogHilbert, checkAnalog, MAX_HILBERT_SPAN, SLACK, type AnalogHilbertOptions } from "./analog-filter.js";

export const MAX_CURVE_POINTS = 100001;

export interface BandlimitedHilbertOptions extends AnalogHilbertOptions {
  /** In samples, whole or not; above half the window less 1. Default: half the window, rounded down. */
  delay?: number;
  /** The band starts where the gain reaches 1 - edgeTolerance. 0 to 0.1, default 0.001. */
  edgeTolerance?: number;
  /** The length of the curves in `report.continuous`. Default 1001. */
  gridPoints?: number;
}

/** The analog filter before its delay: the impulse responses against `time`, the amplitudes against `frequency`. */
export type ContinuousCurves = Record<
  "time" | "idealImpulse" | "impulse" | "frequency" | "idealAmplitude" | "amplitude",
  number[]
>;

/** The errors hold from `lowEdge` to `highEdge`, and are null with it if the gain is nowhere flat. */
export interface BandlimitedHilbertReport {
  lowEdge: number | null;
  highEdge: number;
  rmsError: number | null;
  maxError: number | null;
  /** In radians, with the delay taken out. */
  phaseError: number | null;
  /** The peak gain less 1. */
  overshoot: number;
  bands: Band[];
  continuous: ContinuousCurves;
}

type BandErrors = Pick<BandlimitedHilbertReport, "rmsError" | "maxError" | "phaseError">;

const ERROR_POINTS = 300;

const evenly = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => (from * (count - 1 - i) + to * i) / (count - 1));

/** The lowest frequency below `limit` at which the gain reaches `level`; 1 is Nyquist. */
function firstReach(taps: Float64Array, level: number, limit: number): number | undefined {
  const size = nextPowerOfTwo(64 * taps.length);
  const { re, im } = rfft(taps, { length: size });
  const excess = (frequency: number): number => {
    const value = valuesOn({ re: taps }, { angles: Float64Array.of(Math.PI * frequency) });
    return Math.hypot(value.re[0], value.im[0]) - level;
  };
  let below = 0;
  for (let k = 0; below < limit; k++) {
    const frequency = Math.min((2 * k) / size, limit);
    if ((frequency === limit || Math.hypot(re[k], im[k]) >= level) && excess(frequency) >= 0) {
      return excess(below) >= 0 ? below : findRoot(excess, below, frequency, 1e-14);
    }
    below = frequency;
  }
  return undefined;
}

/** Against a gain of 1 and the phase `phase` after the delay. Frequencies have 1 at Nyquist. */
function errorsOver(taps: Float64Array, from: number, to: number, delay: number, phase: number): BandErrors {
  const angles = Float64Array.from(evenly(Math.PI * from, Math.PI * to, ERROR_POINTS));
  const { re, im } = valuesOn({ re: taps }, { angles });
  const gains = re.map((real, k) => Math.hypot(real, im[k]) - 1);
  const turns = angles.map((angle, k) => (Math.atan2(im[k], re[k]) + angle * delay - phase) / (2 * Math.PI));
  return {
    rmsError: Math.hypot(...gains) / Math.sqrt(ERROR_POINTS),
    maxError: largest(gains),
    phaseError: 2 * Math.PI * largest(turns.map((turn) => turn - Math.round(turn))),
  };
}

/**
 * A 90-degree phase shifter given in hertz and seconds, which also rejects what lies above its band: one analog filter,
 * sampled at any rate and delay (Volchkov and Antipova, 2022).
 * @example bandlimitedHilbert({ cutoff: 20000, duration: 0.0022, sampleRate: 44000 }).report.lowEdge // 997.5
 */
export function bandlimitedHilbert(
  options: BandlimitedHilbertOptions = {},
): Designed<FirDesign<number[]> & { delay: number }, BandlimitedHilbertReport> {
  const settings = checkAnalog(options);
  const { cutoff, rolloff, duration, part } = settings;
  const { sampleRate, onProgress } = options;
  const nyquist = nyquistOf(options);
  const half = duration * nyquist;
  const delay = checkNumber("delay", options.delay ?? Math.floor(half + SLACK), {
    above: Number((half - 1).toFixed(9)),
    max: MAX_HILBERT_SPAN,
  });
  const edgeTolerance = checkNumber("edgeTolerance", options.edgeTolerance ?? 0.001, { min: 0, max: 0.1 });
  const gridPoints = checkInteger("gridPoints", options.gridPoints ?? 1001, { min: 2, max: MAX_CURVE_POINTS });

  const analog = analogHilbert({ ...settings, sampleRate, onProgress: (done) => onProgress?.((2 + done) / 4) });
  /** Each of four sweeps is a quarter of the work. */
  const sweep = (stage: number, points: number[], curve: (at: number) => number): number[] =>
    points.map((at, i) => {
      if (i % 64 === 0) onProgress?.((stage + i / points.length) / 4);
      return curve(at) + 0;
    });
  const windowed = (time: number): number => analog.idealImpulse(time) * analog.window(time);
  const instants = Array.from({ length: Math.floor(delay + half + SLACK) + 1 }, (_, n) => (n - delay) / (2 * nyquist));
  const taps = sweep(0, instants, (at) => windowed(at) / (2 * nyquist));
  const time = evenly(-duration / 2, duration / 2, gridPoints);
  const frequency = evenly(0, 1.25 * cutoff * (1 + rolloff), gridPoints);
  const impulse = sweep(1, time, windowed);
  // The first amplitude sets up the quadrature, which is the third sweep.
  analog.amplitude(0);
  const continuous = {
    time,
    idealImpulse: time.map(analog.idealImpulse),
    impulse,
    frequency,
    idealAmplitude: frequency.map(analog.idealAmplitude),
    amplitude: sweep(3, frequency, analog.amplitude),
  };

  const h = Float64Array.from(taps);
  const highEdge = cutoff * (1 - rolloff);
  const start = firstReach(h, 1 - edgeTolerance, highEdge / nyquist);
  const lowEdge = start === undefined ? null : start * nyquist;
  const errors =
    start === undefined
      ? { rmsError: null, maxError: null, phaseError: null }
      : errorsOver(h, start, highEdge / nyquist, delay, part === "quadrature" ? -Math.PI / 2 : 0);
  const overshoot = gaugeOf(h, nyquist).peak(0, nyquist).value - 1;
  const bands = lowEdge === null ? [] : [{ from: lowEdge, to: highEdge, gain: 1, ripple: errors.maxError ?? 0 }];
  const warning = `the gain does not reach ${1 - edgeTolerance} below ${highEdge}, where the roll-off starts (its peak is ${(1 + overshoot).toPrecision(4)}); raise duration or lower rolloff`;
  const report = { lowEdge, highEdge, ...errors, overshoot, bands, continuous };
  const params = { ...settings, delay, edgeTolerance, gridPoints, sampleRate };
  return {
    kind: "fir",
    taps,
    delay,
    ...designRecord("bandlimited-hilbert", params, report, lowEdge === null ? [warning] : []),
  };
}
