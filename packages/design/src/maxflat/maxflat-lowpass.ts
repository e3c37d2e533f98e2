// Vaidyanathan (1985), "Efficient and Multiplierless Design of FIR Filters with Very Sharp Cutoff via Maximally Flat
// Building Blocks".
import type { Designed, FirDesign, RateOptions } from "@subband/core";
import { checkChoice, checkList, designRecord, findRoot, nyquistOf, refuse } from "@subband/core/internal";
import { amplitudeAt } from "../fir/linear-phase.js";
import {
  EDGE_GAINS,
  MAX_MAXFLAT_ORDER,
  maxflatTaps,
  orderOf,
  ratioFlatness,
  shortestFlatness,
  type Flatness,
} from "./flatness.js";
import { checkTransition, measureTransition, type TransitionReport } from "./transition.js";

export const MAXFLAT_RULES = ["ratio", "shortest"] as const;

export interface MaxflatLowpassOptions extends RateOptions {
  /** The middle of the transition. */
  center?: number;
  /** The gain is about 0.95 at center - width / 2, and 0.05 at center + width / 2. */
  width?: number;
  /** In place of `center` and `width`: [K, L], for 2K zeros at Nyquist and 2L - 1 zero derivatives at DC. */
  flatness?: readonly number[];
  /** Default "ratio", the paper's, which meets the edge gains roughly. "shortest" is the least order that meets them. */
  rule?: (typeof MAXFLAT_RULES)[number];
}

export interface MaxflatLowpassReport extends TransitionReport {
  flatness: number[];
  order: number;
  /** One for each symmetric pair of taps and one for the centre: K + L. */
  multipliers: number;
}

function givenFlatness({ flatness, center, width }: MaxflatLowpassOptions): Flatness {
  if (center !== undefined || width !== undefined)
    refuse("flatness", "left out when center or width is given", flatness);
  const values = checkList("flatness", flatness, { min: 1 });
  if (values.length !== 2 || !values.every(Number.isInteger))
    refuse("flatness", "two integers [K, L] of at least 1", flatness);
  const pair: Flatness = [values[0], values[1]];
  return orderOf(pair) <= MAX_MAXFLAT_ORDER
    ? pair
    : refuse("flatness", `such that the order 2 (K + L - 1) is at most ${MAX_MAXFLAT_ORDER}`, flatness);
}

/**
 * A linear-phase lowpass whose gain falls from 1 to 0 without any ripple. Its order grows as 1 / width^2.
 * @example maxflatLowpass({ center: 0.4, width: 0.2 }).report.flatness // [17, 9]
 */
export function maxflatLowpass(options: MaxflatLowpassOptions): Designed<FirDesign<number[]>, MaxflatLowpassReport> {
  const nyquist = nyquistOf(options);
  const rule = checkChoice("rule", options.rule ?? "ratio", MAXFLAT_RULES);
  if ((options.flatness ?? options.center ?? options.width) === undefined)
    refuse("center", "given with width, or flatness in place of both", undefined);
  const transition = options.flatness === undefined ? checkTransition(options) : undefined;
  const choose = rule === "ratio" ? ratioFlatness : shortestFlatness;
  const flatness = transition
    ? choose(transition.center / nyquist, transition.width / nyquist)
    : givenFlatness(options);
  if (!flatness || orderOf(flatness) > MAX_MAXFLAT_ORDER)
    refuse(
      "width",
      `large enough for an order of at most ${MAX_MAXFLAT_ORDER} (interpolated-maxflat goes narrower)`,
      options.width,
    );
  const taps = maxflatTaps(flatness);
  const stored = Float64Array.from(taps);
  const edges = transition
    ? [transition.center - transition.width / 2, transition.center + transition.width / 2]
    : EDGE_GAINS.map((gain) => nyquist * findRoot((f) => amplitudeAt(stored, false, Math.PI * f) - gain, 0, 1, 1e-13));
  const measured = measureTransition(taps, edges, nyquist);
  const order = orderOf(flatness);
  const report = { flatness, order, multipliers: order / 2 + 1, ...measured.report };
  const params = { ...(transition ? { ...transition, rule } : { flatness }), sampleRate: options.sampleRate };
  return { kind: "fir", taps, delay: order / 2, ...designRecord("maxflat-lowpass", params, report, measured.warnings) };
}
