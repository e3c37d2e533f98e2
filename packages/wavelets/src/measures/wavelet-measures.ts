import type { WarningOptions } from "@subband/core";
import { largest, refuse, warn } from "@subband/core/internal";
import { cascade } from "./cascade.js";
import { checkPeakFraction, roughnessOf, type Roughness } from "./roughness.js";
import { productFilterOf, sumOf, timeMoments } from "./short-filters.js";
import { sobolevExponent, vanishingMoments } from "./sobolev.js";
import { meanFrequency, meanSquareFrequency } from "./spectral-forms.js";
import { checkCascade, type WaveletFunctionsOptions } from "./wavelet-functions.js";

export interface WaveletMeasuresOptions extends WaveletFunctionsOptions, WarningOptions {
  /** The share of the second differences that `peakCurvature` adds up, above 0 and at most 1. Default 0.05. */
  peakFraction?: number;
}

export interface WaveletGrades {
  /** Variance in time times variance in frequency, of the scaling function and each wavelet. At least 0.25. */
  timeFrequency: number[];
  /** How many derivatives of the scaling function have finite energy. */
  sobolev: number;
  /** The vanishing moments that the lowpass gives. */
  moments: number;
}

export interface WaveletMeasures extends WaveletGrades, Roughness {}

/** The frequency is centred on 0 for the scaling function, and on its mean over 0 to pi for a wavelet. */
export function timeFrequencyProduct(filters: Float64Array[], band: number, iterations: number): number {
  const iterate = (re: Float64Array, lowpass: Float64Array): Float64Array =>
    cascade({ re }, { re: lowpass }, filters.length, iterations).re;
  const f = iterate(filters[band], filters[0]);
  // The autocorrelation of a cascade is the cascade of the autocorrelations.
  const c = iterate(productFilterOf(filters[band]), productFilterOf(filters[0])).subarray(f.length - 1);
  let [mean, meanSquare] = [0, 0];
  // The small terms come first, as the sums nearly cancel.
  for (let k = c.length - 1; k > 0; k--) {
    mean += meanFrequency(k) * c[k];
    meanSquare += meanSquareFrequency(k) * c[k];
  }
  const center = band === 0 ? 0 : meanFrequency(0) + (2 * mean) / c[0];
  return timeMoments(f).variance * (meanSquareFrequency(0) + (2 * meanSquare) / c[0] - center ** 2);
}

export function gradeWavelets(filters: Float64Array[], iterations: number): WaveletGrades {
  const [padded] = filters;
  const lowpass = padded.subarray(
    padded.findIndex((tap) => tap !== 0),
    padded.findLastIndex((tap) => tap !== 0) + 1,
  );
  const moments = vanishingMoments(lowpass, filters.length);
  return {
    timeFrequency: filters.map((_, band) => timeFrequencyProduct(filters, band, iterations)),
    sobolev: sobolevExponent(lowpass, filters.length, moments),
    moments,
  };
}

/**
 * How well localised a bank's scaling function and wavelets are, and how smooth the scaling function is.
 * @example waveletMeasures({ bank: "db4" }).sobolev // 1.7756
 */
export function waveletMeasures(options: WaveletMeasuresOptions = {}): WaveletMeasures {
  const { filters, iterations } = checkCascade(options);
  const peakFraction = checkPeakFraction(options.peakFraction);
  const lowpass = { re: filters[0] };
  if (Math.abs(sumOf(lowpass.re)) < 1e-6 * largest(lowpass.re)) {
    refuse("bank", "a bank whose band 0 is a lowpass", "taps that sum to 0");
  }
  const grades = gradeWavelets(filters, iterations);
  if (grades.sobolev <= 1 + 1e-9) {
    const exponent = `the Sobolev exponent is ${grades.sobolev.toFixed(3)}, not above 1`;
    warn(options, `${exponent}, so timeFrequency grows with iterations; compare banks only at the same ${iterations}`);
  }
  return { ...grades, ...roughnessOf(cascade(lowpass, lowpass, filters.length, iterations).re, peakFraction) };
}
