// Arithmetic on real filters that the measures and the searches share.
import type { BankInput } from "@subband/core";
import { refuse } from "@subband/core/internal";
import { resolveBank, type Bank } from "../banks/resolve-bank.js";

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let n = 0; n < values.length; n++) sum += values[n];
  return sum;
}

/** A(z^up) B(z): `up` - 1 zeros go between the taps of `a`, and the result is convolved with `b`. */
export function expandAndConvolve(a: ArrayLike<number>, up: number, b: ArrayLike<number>): Float64Array {
  const product = new Float64Array((a.length - 1) * up + b.length);
  for (let j = 0; j < b.length; j++) {
    const tap = b[j];
    for (let i = 0, at = j; i < a.length; i++, at += up) product[at] += a[i] * tap;
  }
  return product;
}

/** The autocorrelation of L taps, at the lags 1 - L to L - 1. */
export function productFilterOf(h: Float64Array): Float64Array {
  return expandAndConvolve(h, 1, h.toReversed());
}

/** (-1)^n h[L - 1 - n]. */
export function highpassOf(h: Float64Array): Float64Array {
  return h.toReversed().map((tap, n) => (n % 2 === 0 ? tap : -tap));
}

/** The mean and variance of n under the weights f[n]^2, and their sum. */
export function timeMoments(f: Float64Array): { energy: number; centroid: number; variance: number } {
  let [energy, first, second] = [0, 0, 0];
  for (let n = 0; n < f.length; n++) {
    energy += f[n] * f[n];
    first += n * f[n] * f[n];
  }
  const centroid = first / energy;
  for (let n = 0; n < f.length; n++) second += (n - centroid) * (n - centroid) * f[n] * f[n];
  return { energy, centroid, variance: second / energy };
}

/** How far the even lags of a two-band lowpass's autocorrelation are from 1, 0, 0, ... */
export function orthogonalityErrorOf(h: Float64Array): number {
  const lags = productFilterOf(h).subarray(h.length - 1);
  return lags.reduce((worst, value, k) => (k % 2 ? worst : Math.max(worst, Math.abs(value - (k ? 0 : 1)))), 0);
}

/** A bank of real filters, none of which is all zeros. */
export function resolveRealBank(given: BankInput): Bank {
  const bank = resolveBank(given);
  if (bank.complex) refuse("bank", "a bank of real filters", "complex taps");
  if ([...bank.analysis, ...bank.synthesis].some(({ re }) => re.every((tap) => tap === 0))) {
    refuse("bank", "a bank whose filters each have a tap that is not 0", "a filter of zeros");
  }
  return bank;
}

/** M, for a bank of M bands that are each decimated by M. */
export function bandCountOf({ analysis }: Bank): number {
  const factors = analysis.map(({ decimation }) => decimation);
  if (factors.every((factor) => factor === factors.length)) return factors.length;
  return refuse("bank.decimation", `${factors.length} for each of its ${factors.length} bands`, factors);
}
