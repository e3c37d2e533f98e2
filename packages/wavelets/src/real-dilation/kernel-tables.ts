import { nextPowerOfTwo, RecentCache } from "@subband/core/internal";
import { invertInPlace, zeroSpectrum } from "../banks/spectra.js";
import { highpassSpectrum, lowpassSpectrum, scalingSpectrum } from "./spectra.js";

/** Table entries to a sample. */
export const TABLE_DENSITY = 512;

/** The even functions H, G and phi. Row r, from 0 to the density, holds t = r / density + 0, 1, ... support - 1. */
export interface KernelTables {
  lowpass: Float64Array[];
  highpass: Float64Array[];
  scaling: Float64Array[];
}

const tables = /* @__PURE__ */ new RecentCache<number, KernelTables>(2 ** 22);

/** The paper's 40 / (a - 1) is too short for a large dilation; this tends to it as a tends to 1. */
export const supportOf = (a: number): number => Math.ceil((20 * a * (a + 1)) / (a - 1));

export function kernelTables(a: number): KernelTables {
  const support = supportOf(a);
  return tables.get(a, support * TABLE_DENSITY, () => {
    const period = nextPowerOfTwo(4 * support);
    const count = period * TABLE_DENSITY;
    // An even real spectrum has an even real transform, so one FFT makes two tables.
    const tabulate = (...spectra: ((a: number, w: number) => number)[]): Float64Array[][] => {
      const bins = zeroSpectrum(count);
      const parts = [bins.re, bins.im];
      spectra.forEach((spectrum, i) => {
        for (let k = 0; k < period; k++)
          parts[i][k] = parts[i][(count - k) % count] = TABLE_DENSITY * spectrum(a, (2 * Math.PI * k) / period);
      });
      invertInPlace(bins);
      return parts
        .slice(0, spectra.length)
        .map((part) =>
          Array.from({ length: TABLE_DENSITY + 1 }, (_, row) =>
            new Float64Array(support).map((_entry, j) => part[j * TABLE_DENSITY + row]),
          ),
        );
    };
    const [lowpass, highpass] = tabulate(lowpassSpectrum, highpassSpectrum);
    return { lowpass, highpass, scaling: tabulate(scalingSpectrum)[0] };
  });
}
