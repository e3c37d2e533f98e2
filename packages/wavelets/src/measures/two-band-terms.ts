// The criteria of Caglar, Liu and Akansu (1993), "Optimal PR-QMF Design for Subband Image Coding", for an analysis
// lowpass h and a source's autocorrelation r.
import { dot } from "@subband/core/internal";
import { highpassOf, productFilterOf } from "./short-filters.js";

export type Term = (h: Float64Array, r: Float64Array) => { value: number; gradient: Float64Array };

/** The product of the matrix r[|i - j|] and x. */
export function applyToeplitz(r: Float64Array, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) for (let j = 0; j < x.length; j++) product[i] += r[Math.abs(i - j)] * x[j];
  return product;
}

export const lowVariance: Term = (h, r) => {
  const mapped = applyToeplitz(r, h);
  return { value: dot(h, mapped), gradient: mapped.map((value) => 2 * value) };
};

/** Needs 2L - 1 lags. */
export const aliasingEnergy: Term = (h, r) => {
  const p = productFilterOf(h);
  const centre = h.length - 1;
  // By the lags of p. Pairs of lags of unlike parity cancel.
  const slopes = new Float64Array(h.length);
  let value = 0;
  for (let k = 0; k <= centre; k++) {
    let sum = 0;
    for (let i = (centre + k) % 2; i < p.length; i += 2) sum += p[i] * r[Math.abs(k + i - centre)];
    slopes[k] = k % 2 === 0 ? 4 * sum : -4 * sum;
    value += (slopes[k] * p[centre + k]) / (k === 0 ? 4 : 2);
  }
  return { value, gradient: applyToeplitz(slopes, h) };
};

/** Against a step of 1, as in the paper, although the response settles at sqrt(2). */
export const stepError: Term = (h) => {
  let [response, later] = [0, 0];
  const errors = h.map((tap) => (response += tap) - 1);
  const gradient = errors.toReversed().map((error) => (later += 2 * error));
  return { value: dot(errors, errors), gradient: gradient.reverse() };
};

export const asymmetry: Term = (h) => {
  const gradient = h.map((tap, n) => 2 * (tap - h[h.length - 1 - n]));
  return { value: dot(gradient, gradient) / 8, gradient };
};

export const crossCorrelation: Term = (h, r) => {
  const [fromHigh, fromLow] = [applyToeplitz(r, highpassOf(h)), highpassOf(applyToeplitz(r, h))];
  return { value: dot(h, fromHigh), gradient: fromHigh.map((value, n) => value - fromLow[n]) };
};
