import { addScaled } from "@subband/core/internal";
import { expandAndConvolve } from "./short-filters.js";

export interface CascadeTaps {
  re: Float64Array;
  im?: Float64Array;
}

/**
 * The cascade algorithm: the scaling function or wavelet of the filter `first`, at M^iterations samples to the unit.
 * For filters that sum to sqrt(M), the scaling function has unit area.
 */
export function cascade(first: CascadeTaps, lowpass: CascadeTaps, bands: number, iterations: number): CascadeTaps {
  const gain = bands ** (iterations / 2);
  let [re, im] = [
    first.re.map((tap) => tap * gain) as Float64Array,
    first.im?.map((tap) => tap * gain) as CascadeTaps["im"],
  ];
  if (lowpass.im) im ??= new Float64Array(re.length);
  for (let level = 1; level < iterations; level++) {
    const refine = (values: Float64Array, taps: Float64Array): Float64Array => expandAndConvolve(values, bands, taps);
    const [real, imaginary] = [refine(re, lowpass.re), im && refine(im, lowpass.re)];
    [re, im] =
      im && imaginary && lowpass.im
        ? [addScaled(real, -1, refine(im, lowpass.im)), addScaled(imaginary, 1, refine(re, lowpass.im))]
        : [real, imaginary];
  }
  return im ? { re, im } : { re };
}
