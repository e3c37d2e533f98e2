import type { BandFilter } from "./band-filter.js";
import { filterOf } from "./real-filters.js";

/** The symmetric two-band lowpass whose response is sqrt(2) `amplitude`. It is centred on time 0, or 1/2 if `length` is even. */
export function symmetricFilter(length: number, amplitude: (frequency: number) => number): BandFilter {
  // Only an odd length has a sample at pi, and it counts once where the others count twice.
  const samples = Array.from(
    { length: Math.ceil(length / 2) },
    (_, k) => (2 * k + 1 === length ? 1 : 2) * amplitude(((2 * k + 1) * Math.PI) / length),
  );
  const taps = Array.from({ length }, (_, i) => {
    const distance = Math.abs(2 * i + 1 - length);
    const cosine = (k: number): number =>
      Math.cos(((((2 * k + 1) * distance) % (4 * length)) * Math.PI) / (2 * length));
    return (Math.SQRT2 / length) * samples.reduce((sum, sample, k) => sum + sample * cosine(k), 0);
  });
  return filterOf(taps, Math.floor((length - 1) / 2));
}
