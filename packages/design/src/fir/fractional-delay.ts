// Laakso, Välimäki, Karjalainen and Laine (1996), "Splitting the unit delay".
import type { Designed, FirDesign, RateOptions } from "@subband/core";
import {
  checkChoice,
  checkInteger,
  checkNumber,
  designRecord,
  nyquistOf,
  oscillatoryRule,
  refuse,
  solveLeastSquares,
} from "@subband/core/internal";
import { frequencyResponse } from "../response/frequency-response.js";
import { rounded } from "../specification/edges.js";

export const DELAY_FITS = ["lagrange", "least-squares"] as const;

export interface FractionalDelayOptions extends RateOptions {
  /** The whole delay in samples, 0 to length - 1. The filter is best if it lies near the middle. */
  delay: number;
  /** Up to 512. Default: as many taps as can be centred on the delay, at most 32 of them other than 0. */
  length?: number;
  /** "lagrange" (the default) is exact for polynomials and best at low frequencies; "least-squares" is best overall. */
  fit?: (typeof DELAY_FITS)[number];
  /** The top of the band that is fitted and measured. Default: half of Nyquist for Lagrange, else 0.8 of it. */
  bandwidth?: number;
}

export interface FractionalDelayReport {
  length: number;
  /** The largest distance from the ideal complex response, up to `bandwidth`. */
  largestError: number;
  /** The largest error of the group delay there, in samples. */
  delayError: number;
}

function lagrange(length: number, delay: number): number[] {
  return Array.from({ length }, (_, n) => {
    let tap = 1;
    for (let k = 0; k < length; k++) if (k !== n) tap *= (delay - k) / (n - k);
    return tap + 0;
  });
}

function leastSquares(length: number, delay: number, top: number): number[] {
  const equations = oscillatoryRule(0, top, length).flatMap(({ x, weight }) =>
    [Math.cos, Math.sin].map((part) => ({
      row: Float64Array.from({ length }, (_, n) => Math.sqrt(weight / top) * part((n - delay) * x)),
      wanted: Math.sqrt(weight / top) * part(0),
    })),
  );
  return Array.from(
    solveLeastSquares(
      equations.map(({ row }) => row),
      equations.map(({ wanted }) => wanted),
      1e-13,
    ),
  );
}

/**
 * A FIR filter that delays by any number of samples.
 * @example fractionalDelay({ delay: 1.5 }).taps // [-1, 9, 9, -1] / 16
 */
export function fractionalDelay(options: FractionalDelayOptions): Designed<FirDesign<number[]>, FractionalDelayReport> {
  const nyquist = nyquistOf(options);
  const delay = checkNumber("delay", options.delay, { min: 0, max: 2 ** 16 });
  const fit = checkChoice("fit", options.fit ?? "lagrange", DELAY_FITS);
  const bandwidth = checkNumber("bandwidth", options.bandwidth ?? (fit === "lagrange" ? 0.5 : 0.8) * nyquist, {
    above: 0,
    max: nyquist,
  });
  const skipped = options.length === undefined ? Math.max(0, Math.floor(delay) - 15) : 0;
  const inner = delay - skipped;
  const active = checkInteger("length", options.length ?? 2 * Math.floor(inner) + 2, { min: 1, max: 512 });
  if (inner > active - 1) refuse("delay", `from 0 to ${active - 1} for ${active} taps`, delay);
  const exact = fit === "lagrange" || Number.isInteger(inner);
  const fitted = exact ? lagrange(active, inner) : leastSquares(active, inner, (Math.PI * bandwidth) / nyquist);

  const frequencies = Array.from({ length: 16 * active + 1 }, (_, k) => (bandwidth / nyquist) * (k / (16 * active)));
  const { response, groupDelay } = frequencyResponse(fitted, { frequencies });
  const errors = frequencies.map((f, k) =>
    Math.hypot(response.re[k] - Math.cos(Math.PI * f * inner), response.im[k] + Math.sin(Math.PI * f * inner)),
  );
  const taps = [...new Array<number>(skipped).fill(0), ...fitted];
  const report = {
    length: taps.length,
    largestError: Math.max(...errors),
    delayError: Math.max(...groupDelay.map((value) => Math.abs(value - inner))),
  };
  const spare = Math.round((active - 1) / 2 - inner);
  const advice =
    Math.abs(spare) > 1
      ? `a delay of ${rounded(delay + spare)}, in the middle of the taps, is more accurate`
      : "a longer delay allows more taps";
  const warnings =
    report.largestError > 0.05
      ? [`the response errs by ${rounded(report.largestError)} below ${rounded(bandwidth)}; ${advice}`]
      : [];
  return {
    kind: "fir",
    taps,
    delay,
    ...designRecord("fractional-delay", { ...options, fit, bandwidth }, report, warnings),
  };
}
