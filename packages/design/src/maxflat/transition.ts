// A transition given by its centre and width, and what a filter makes of it.
import type { RateOptions } from "@subband/core";
import { checkNumber, nyquistOf } from "@subband/core/internal";
import { amplitudeAt } from "../fir/linear-phase.js";
import type { Band } from "../response/measure-bands.js";

export interface TransitionReport {
  /** The two ends of the transition, rising. */
  edges: number[];
  /** The gain at each. */
  edgeGains: number[];
  bands: Band[];
}

/** The edge gains are nominal, so only a miss of twice their size is worth a warning. */
const LARGEST_MISS = 0.1;

export function checkTransition(options: RateOptions & { center?: number; width?: number }): {
  center: number;
  width: number;
} {
  const nyquist = nyquistOf(options);
  const center = checkNumber("center", options.center, { above: 0, below: nyquist });
  return {
    center,
    width: checkNumber("width", options.width, { above: 0, below: 2 * Math.min(center, nyquist - center) }),
  };
}

/** For a filter whose error is largest at the edges. */
export function measureTransition(
  taps: number[],
  edges: number[],
  nyquist: number,
  response: "lowpass" | "highpass" = "lowpass",
): { report: TransitionReport; warnings: string[] } {
  const edgeGains = edges.map((edge) => amplitudeAt(Float64Array.from(taps), false, (Math.PI * edge) / nyquist));
  const low = Number(response === "lowpass");
  const bands = [
    { from: 0, to: edges[0], gain: low, ripple: Math.abs(edgeGains[0] - low) },
    { from: edges[1], to: nyquist, gain: 1 - low, ripple: Math.abs(edgeGains[1] - 1 + low) },
  ];
  const gains = edgeGains.map((gain) => gain.toPrecision(3)).join(" and ");
  const missed = `the gains at the edges are ${gains}, not near ${low ? "0.95 and 0.05" : "0.05 and 0.95"}; a smaller width makes up for it`;
  return {
    report: { edges, edgeGains, bands },
    warnings: bands.some(({ ripple }) => ripple > LARGEST_MISS) ? [missed] : [],
  };
}
