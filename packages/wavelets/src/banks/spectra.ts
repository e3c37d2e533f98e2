// DFTs in float64, for the transforms and measures that work on whole spectra.
import { planFft } from "@subband/core/internal";
import { modulo } from "../axis/extension.js";
import type { BandFilter } from "./band-filter.js";

export interface Spectrum {
  re: Float64Array;
  im: Float64Array;
}

/** The response at the frequencies 2 pi k / `count`. */
export function responseOf({ re, im, origin }: BandFilter, count: number): Spectrum {
  const response = zeroSpectrum(count);
  re.forEach((tap, j) => {
    response.re[modulo(j - origin, count)] += tap;
    response.im[modulo(j - origin, count)] += im?.[j] ?? 0;
  });
  planFft(count)(response.re, response.im);
  return response;
}

export function zeroSpectrum(count: number): Spectrum {
  return { re: new Float64Array(count), im: new Float64Array(count) };
}

export function spectrumOf(re: ArrayLike<number>, im?: ArrayLike<number>): Spectrum {
  const spectrum = { re: new Float64Array(re), im: im ? new Float64Array(im) : new Float64Array(re.length) };
  planFft(re.length)(spectrum.re, spectrum.im);
  return spectrum;
}

/** The inverse DFT, written over `spectrum`. */
export function invertInPlace(spectrum: Spectrum): Spectrum {
  const { re, im } = spectrum;
  planFft(re.length)(im, re);
  for (let k = 0; k < re.length; k++) {
    re[k] /= re.length;
    im[k] /= re.length;
  }
  return spectrum;
}
