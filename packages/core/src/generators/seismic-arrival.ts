import { checkNumber } from "../errors/checks.js";
import { createRandom } from "../random/random.js";
import { generatedLength, generatedRate, sineAt, sourceOf, type ExtentOptions, type SampleSource } from "./extent.js";
import { withExtent } from "./usual-extent.js";

export interface SeismicArrivalOptions extends ExtentOptions {
  /** The P wave's onset, in seconds. Every sample before it is exactly 0. Default: a third of the way in. */
  onset?: number;
  /** Seconds from the P to the S wave. Default: a fifth of the duration. */
  shearDelay?: number;
  /** The P wave's dominant frequency, in Hz; the S wave's is half of it. Default: a tenth of Nyquist. */
  frequency?: number;
  /** Of the P wave's first swing, roughly; the S wave's is twice that. Default 1. */
  amplitude?: number;
  seed?: number;
}

const CODA_TONES = 16;

export const seismicExtent = (options: ExtentOptions): ExtentOptions => withExtent(options, 100, 60);

export function seismicArrivalSource(options: SeismicArrivalOptions): SampleSource {
  const sampleRate = generatedRate(seismicExtent(options));
  const duration = generatedLength(seismicExtent(options)) / sampleRate;
  const onset = checkNumber("onset", options.onset ?? duration / 3, { min: 0 });
  const shearDelay = checkNumber("shearDelay", options.shearDelay ?? duration / 5, { min: 0 });
  const frequency = checkNumber("frequency", options.frequency ?? sampleRate / 20, { above: 0, max: sampleRate / 4 });
  const amplitude = checkNumber("amplitude", options.amplitude ?? 1);
  const random = createRandom(options.seed ?? 0);

  /** A damped swing with a sharp start, then a coda of scattered tones that builds up and dies away. */
  const wave = (): ((cycles: number) => number) => {
    const tones = Array.from({ length: CODA_TONES }, () => ({
      ratio: 2 ** (1.8 * random.uniform() - 0.9),
      phase: 2 * Math.PI * random.uniform(),
    }));
    return (cycles) => {
      if (cycles <= 0) return 0;
      const coda =
        tones.reduce((sum, { ratio, phase }) => sum + sineAt(ratio * cycles, phase), 0) / Math.sqrt(CODA_TONES);
      return (
        Math.exp(0.25 - cycles) * sineAt(cycles) + 0.4 * (1 - Math.exp(-cycles / 2)) * Math.exp(-cycles / 15) * coda
      );
    };
  };
  const [pressure, shear] = [wave(), wave()];
  return sourceOf((n) => {
    const time = n / sampleRate - onset;
    return amplitude * (pressure(frequency * time) + 2 * shear((frequency / 2) * (time - shearDelay)));
  });
}

/**
 * A trace like a local earthquake's: silence, a sharp P onset, then a larger S wave, each with its coda. By default 60 s at 100 Hz.
 * @example seismicArrival({ onset: 10 }).findIndex((value) => value !== 0) // 1001
 */
export function seismicArrival(options: SeismicArrivalOptions = {}): Float64Array {
  return seismicArrivalSource(options)(generatedLength(seismicExtent(options)));
}
