import { checkNumber } from "../errors/checks.js";
import { createRandom } from "../random/random.js";
import { generatedLength, generatedRate, sineAt, sourceOf, type ExtentOptions, type SampleSource } from "./extent.js";
import { withExtent } from "./usual-extent.js";

export interface EcgOptions extends ExtentOptions {
  /** Beats per minute, 20 to 240. Default 72. */
  heartRate?: number;
  /** The relative standard deviation of the time between beats, 0 to 0.2. Default 0.04. */
  variability?: number;
  /** The amplitude of the baseline's wander with breathing, in mV. Default 0. */
  wander?: number;
  seed?: number;
}

/** The P, Q, R, S and T waves at 60 beats a minute: time from the R peak and width in seconds, height in mV. */
const WAVES = [
  { time: -0.19, width: 0.025, height: 0.15 },
  { time: -0.03, width: 0.008, height: -0.12 },
  { time: 0, width: 0.01, height: 1.1 },
  { time: 0.03, width: 0.009, height: -0.25 },
  { time: 0.28, width: 0.05, height: 0.3 },
];
const BREATHS_PER_SECOND = 0.25;

export const ecgExtent = (options: ExtentOptions): ExtentOptions => withExtent(options, 360, 10);

export function ecgSource(options: EcgOptions): SampleSource {
  const sampleRate = checkNumber("sampleRate", generatedRate(ecgExtent(options)), { min: 1 });
  generatedLength(ecgExtent(options));
  const interval = 60 / checkNumber("heartRate", options.heartRate ?? 72, { min: 20, max: 240 });
  const variability = checkNumber("variability", options.variability ?? 0.04, { min: 0, max: 0.2 });
  const wander = checkNumber("wander", options.wander ?? 0, { min: 0 });
  const random = createRandom(options.seed ?? 0);
  // A beat's waves draw together as the square root of the interval, as in Bazett's formula.
  const stretch = Math.sqrt(interval);
  const beats = [interval / 2];
  return sourceOf((n) => {
    const time = n / sampleRate;
    while (beats[beats.length - 1] < time + stretch) {
      beats.push(beats[beats.length - 1] + interval * Math.exp(variability * random.normal()));
    }
    while (beats[0] < time - stretch) beats.shift();
    let value = wander * sineAt(BREATHS_PER_SECOND * time);
    for (const beat of beats) {
      for (const wave of WAVES)
        value += wave.height * Math.exp(-0.5 * (((time - beat) / stretch - wave.time) / wave.width) ** 2);
    }
    return value;
  });
}

/**
 * A trace like an electrocardiogram, in mV, of five Gaussian waves to a beat. By default 10 s at 360 Hz.
 * @example ecg({ heartRate: 60, duration: 5 }).length // 1800
 */
export function ecg(options: EcgOptions = {}): Float64Array {
  return ecgSource(options)(generatedLength(ecgExtent(options)));
}
