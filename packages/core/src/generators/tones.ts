import type { Data, NdArray } from "../arrays/data.js";
import { checkList, refuse } from "../errors/checks.js";
import { generatedLength, generatedRate, sineAt, sourceOf, type ExtentOptions, type SampleSource } from "./extent.js";

export interface TonesOptions extends ExtentOptions {
  /** In Hz, up to Nyquist. Default [1000]. */
  frequencies?: ArrayLike<number>;
  /** One for all tones, or one each. Default 1. */
  amplitudes?: ArrayLike<number>;
  /** In radians at time 0; one for all tones, or one each. Default 0. */
  phases?: ArrayLike<number>;
  /** Gives exp(j (2 pi f t + phase)), and allows negative frequencies. */
  complex?: boolean;
}

export function tonesSource(options: TonesOptions): SampleSource<Data> {
  const rate = generatedRate(options);
  generatedLength(options);
  const frequencies = checkList("frequencies", options.frequencies ?? [1000], {
    min: options.complex ? -rate / 2 : 0,
    max: rate / 2,
  });
  const perTone = (name: string, given: ArrayLike<number>): number[] => {
    const values = checkList(name, given);
    if (values.length !== 1 && values.length !== frequencies.length)
      refuse(name, `one number or ${frequencies.length}, one for each tone`, given);
    return frequencies.map((_, i) => values[i % values.length]);
  };
  const amplitudes = perTone("amplitudes", options.amplitudes ?? [1]);
  const phases = perTone("phases", options.phases ?? [0]);
  const sumAt = (shift: number): SampleSource =>
    sourceOf((n) => {
      let sum = 0;
      // The remainder is exact, and so is the product for a whole number of hertz.
      for (let i = 0; i < frequencies.length; i++)
        sum += amplitudes[i] * sineAt(((frequencies[i] * n) % rate) / rate, phases[i] + shift);
      return sum;
    });
  const sine = sumAt(0);
  if (!options.complex) return sine;
  const cosine = sumAt(Math.PI / 2);
  return (count) => ({ shape: [count], re: cosine(count), im: sine(count) });
}

/**
 * A sum of sine waves, a sin(2 pi f t + phase).
 * @example tones({ frequencies: [1], sampleRate: 4 }) // 0, 1, 0, -1
 */
export function tones(options: TonesOptions & { complex: true }): NdArray;
export function tones(options?: TonesOptions): Float64Array;
export function tones(options: TonesOptions = {}): Data {
  return tonesSource(options)(generatedLength(options));
}
