// Means of a weight over a filter's power spectrum. Each is the quadratic form f'Wf / f'f, with W[i][j] a function of
// |i - j|; the FFT gives their values and gradients.
import { nextPowerOfTwo, planFft } from "@subband/core/internal";

/** The entry of W at a lag of 0 or more. */
export type LagWeight = (lag: number) => number;

/** Gives the mean frequency over 0 to pi. */
export const meanFrequency: LagWeight = (k) => (k === 0 ? Math.PI / 2 : k % 2 === 0 ? 0 : -2 / (Math.PI * k * k));

/** Gives the mean squared frequency. */
export const meanSquareFrequency: LagWeight = (k) => (k === 0 ? Math.PI ** 2 / 3 : (k % 2 === 0 ? 2 : -2) / (k * k));

export interface FormValues {
  values: number[];
  /** The gradient of the sum of `factors` times `values`. It may be asked for once, and lasts until the next call. */
  gradient: (factors: number[]) => Float64Array;
}

/** A measure for one filter at a time, of up to `length` taps. */
export function spectralForms(length: number, weights: LagWeight[]): (f: Float64Array) => FormValues {
  const size = nextPowerOfTwo(2 * length);
  const transform = planFft(size);
  const [re, im] = [new Float64Array(size), new Float64Array(size)];
  const responses = weights.map((weight) => {
    const response = Float64Array.from({ length: size }, (_, k) => weight(Math.min(k, size - k)));
    transform(response, im.fill(0));
    return response;
  });
  return (f) => {
    re.fill(0).set(f);
    transform(re, im.fill(0));
    let total = 0;
    for (let k = 0; k < size; k++) total += re[k] * re[k] + im[k] * im[k];
    const values = responses.map((response) => {
      let sum = 0;
      for (let k = 0; k < size; k++) sum += response[k] * (re[k] * re[k] + im[k] * im[k]);
      return sum / total;
    });
    const gradient = (factors: number[]): Float64Array => {
      for (let k = 0; k < size; k++) {
        let gain = 0;
        for (let i = 0; i < values.length; i++) gain += factors[i] * (responses[i][k] - values[i]);
        re[k] *= (2 * gain) / total;
        im[k] *= (2 * gain) / total;
      }
      transform(im, re);
      return re.subarray(0, f.length);
    };
    return { values, gradient };
  };
}
