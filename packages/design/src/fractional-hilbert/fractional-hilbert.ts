// Pei and Wang (2001), "Analytical design of maximally flat FIR fractional Hilbert transformers".
import type { Designed, FirDesign, RateOptions } from "@subband/core";
import { checkInteger, checkNumber, designRecord, findRoot, nyquistOf } from "@subband/core/internal";
import { fromDyadic } from "../networks/fixed-point.js";
import { gaugeOf } from "../response/measure-bands.js";
import { branchesOf, branchNetwork, cosOfQuarters, MAX_HILBERT_ORDER, quarterTurnsOf } from "./branches.js";

export interface FractionalHilbertOptions extends RateOptions {
  /** 1 to 201, odd or even. Default 18. */
  order?: number;
  /** The phase lag in quarter turns. Default 1, the ordinary Hilbert transformer. */
  alpha?: number;
}

export interface FractionalHilbertReport {
  /** The interval round half Nyquist where the complex error is at most 0.01. */
  band: [from: number, to: number];
  peakGain: number;
  /** Of the folded structure, with the two that hold the angle. */
  multipliers: number;
  /** The taps are cos(angle) cosTaps + sin(angle) sinTaps, and both lists are multiples of 2^-denominatorBits. */
  structure: { angle: number; cosTaps: number[]; sinTaps: number[]; denominatorBits: number };
}

const BAND_ERROR = 0.01;
const BAND_STEPS = 128;

/** Where the error first passes the limit on the way from half Nyquist to `end`, 0 or 1. */
function bandEdge(taps: number[], alpha: number, end: number): number {
  const excess = (frequency: number): number => {
    let [re, im] = [-1, 0];
    taps.forEach((tap, n) => {
      const angle = Math.PI * ((alpha % 4) / 2 - frequency * (n - (taps.length - 1) / 2));
      re += tap * Math.cos(angle);
      im += tap * Math.sin(angle);
    });
    return Math.hypot(re, im) - BAND_ERROR;
  };
  const at = (step: number): number => 0.5 + ((end - 0.5) * step) / BAND_STEPS;
  for (let step = 1; step <= BAND_STEPS; step++)
    if (excess(at(step)) > 0) return findRoot(excess, at(step - 1), at(step), 1e-9);
  return end;
}

/**
 * A filter that turns cos(w t) into cos(w (t - order / 2) - alpha pi / 2), maximally flat at half Nyquist.
 * @example fractionalHilbert({ order: 2 }).taps // -0.5, 0, 0.5
 */
export function fractionalHilbert(
  options: FractionalHilbertOptions = {},
): Designed<FirDesign<number[]>, FractionalHilbertReport> {
  const nyquist = nyquistOf(options);
  const order = checkInteger("order", options.order ?? 18, { min: 1, max: MAX_HILBERT_ORDER });
  const alpha = checkNumber("alpha", options.alpha ?? 1);
  const branches = branchesOf(order);
  const [cosTaps, sinTaps] = [branches.cos, branches.sin].map((part) =>
    part.map((tap) => fromDyadic(tap, branches.bits)),
  );
  const turns = quarterTurnsOf(alpha, order);
  const taps = cosTaps.map((tap, n) => cosOfQuarters(turns) * tap + cosOfQuarters(turns - 1) * sinTaps[n] || 0);
  const report: FractionalHilbertReport = {
    band: [nyquist * bandEdge(taps, alpha, 0), nyquist * bandEdge(taps, alpha, 1)],
    peakGain: gaugeOf(taps, 1).peak(0, 1).value,
    multipliers: branchNetwork(branches, "folded").count().multipliers + 2,
    structure: { angle: (turns * Math.PI) / 2, cosTaps, sinTaps, denominatorBits: branches.bits },
  };
  const params = { order, alpha, sampleRate: options.sampleRate };
  return { kind: "fir", taps, delay: order / 2, ...designRecord("fractional-hilbert", params, report) };
}
