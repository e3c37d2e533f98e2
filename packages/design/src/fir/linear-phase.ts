// A linear-phase filter's response is a delay times a real amplitude A (times j if the taps are antisymmetric), and
// A(w) = Q(w) P(cos w) for a polynomial P and a factor Q that the type fixes. Angles are in radians per sample.
import { planFft } from "@subband/core/internal";

export interface LinearPhase {
  length: number;
  antisymmetric: boolean;
}

/** The number of free coefficients. */
export function termsOf({ length, antisymmetric }: LinearPhase): number {
  return antisymmetric ? Math.floor(length / 2) : Math.ceil(length / 2);
}

/** Q. */
export function fixedFactor({ length, antisymmetric }: LinearPhase, angle: number): number {
  if (length % 2 === 1) return antisymmetric ? Math.sin(Math.min(angle, Math.PI - angle)) : 1;
  return Math.sin((antisymmetric ? angle : Math.PI - angle) / 2);
}

/** A, by Clenshaw's recurrence in Reinsch's form, which keeps its digits near DC and Nyquist. */
export function amplitudeAt(taps: Float64Array, antisymmetric: boolean, angle: number): number {
  const form = { length: taps.length, antisymmetric };
  const side = angle < Math.PI / 2 ? 1 : -1;
  const step = side > 0 ? -4 * Math.sin(angle / 2) ** 2 : 4 * Math.cos(angle / 2) ** 2;
  const last = termsOf(form) - 1;
  let sum = 0;
  let difference = 0;
  for (let n = 0; n < last; n++) {
    difference = step * sum + side * difference + 2 * taps[n];
    sum = difference + side * sum;
  }
  const odd = taps.length % 2 === 1;
  if (odd && !antisymmetric) return (step / 2) * sum + side * difference + taps[last];
  const neighbour = odd ? 0 : antisymmetric ? 1 : -1;
  return fixedFactor(form, angle) * (step * sum + side * difference + 2 * taps[last] + (side + neighbour) * sum);
}

/** The taps whose amplitude is `amplitude` at `size` (at least `length`) even steps around the circle. */
export function tapsFromAmplitude(
  form: LinearPhase,
  amplitude: (angle: number) => number,
  size = form.length,
): Float64Array {
  const { length, antisymmetric } = form;
  const [re, im] = [new Float64Array(size), new Float64Array(size)];
  for (let k = 0; 2 * k <= size; k++) {
    const value = (amplitude(Math.PI * ((2 * k) / size)) * (k === 0 || 2 * k === size ? 1 : 2)) / size;
    const angle = (Math.PI * ((k * (length - 1)) % (2 * size))) / size - (antisymmetric ? Math.PI / 2 : 0);
    re[k] = value * Math.cos(angle);
    im[k] = value * Math.sin(angle);
  }
  planFft(size)(re, im);
  return Float64Array.from({ length }, (_, n) => (re[n] + (antisymmetric ? -1 : 1) * re[length - 1 - n]) / 2);
}
