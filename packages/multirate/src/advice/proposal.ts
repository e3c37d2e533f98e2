// What a method offers, and the steps that several methods share.
import { blockCascade } from "@subband/design";
import { tidy, Unmet, type Need } from "./need.js";
import { cascadeOperations, countTaps, type Operations } from "./operations.js";
import type { Filter, Fir } from "./verify.js";

export interface Proposal extends Operations {
  /** What was counted, in a few words. */
  structure: string;
  /** The single-rate equivalent, with a gain of 1, at the higher of the two rates. */
  design: Filter;
  /** The design that `design` was made from, by rounding or by moving its zeros. */
  prototype?: Fir;
  /** For "multistage": the filters in the signal's order, each with the factor that it goes down or up by. */
  stages?: { design: Fir; factor: number }[];
}

/** Longer filters take more than a moment to design by exchange. */
const MAX_EXCHANGE_LENGTH = 2000;

/** Kaiser's estimate of an equiripple filter's length. `width` has 1 at Nyquist. */
export function roughLength(width: number, passError: number, stopError: number): number {
  return Math.max(3, (-10 * Math.log10(passError * stopError) - 13) / (7.3 * width) + 1);
}

export function checkLength(length: number, most = MAX_EXCHANGE_LENGTH): void {
  if (length > most) throw new Unmet(`needs about ${tidy(length, 2)} taps, and is tried only up to ${most}`);
}

export function directForm(design: Fir, need: Need, structure = `${design.taps.length} taps`): Proposal {
  return { structure, design, ...cascadeOperations([countTaps(design.taps)], need) };
}

/** Stretched lowpass filters in a row, or the highpass that is their mirror image. */
export function lowpassCascade(parts: { design: Fir; stretch: number }[], need: Need, structure: string): Proposal {
  const highpass = need.response === "highpass";
  if (parts.length === 1 && !highpass) return directForm(parts[0].design, need, structure);
  const stages = parts.map(({ design, stretch }) => ({
    taps: design.taps,
    stretch,
    mirror: highpass && stretch % 2 === 1,
  }));
  const counted = stages.map(({ taps, stretch }) => countTaps(taps, stretch));
  return {
    structure,
    design: blockCascade({ stages, sampleRate: need.sampleRate }),
    ...cascadeOperations(counted, need),
  };
}
