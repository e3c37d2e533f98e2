// The arithmetic that a structure takes for each input sample. A factor of 0 costs nothing, and a power of two is a
// shift, which is not counted.
import type { Need } from "./need.js";

export interface Operations {
  multiplications: number;
  adds: number;
}

/** A FIR filter in z^stretch, by what one of its outputs takes. */
export interface CountedStage extends Operations {
  stretch: number;
  /** The taps that are not 0. Absent for a network of adders, which cannot skip an output. */
  terms?: number;
}

const divisorOf = (a: number, b: number): number => (b === 0 ? a : divisorOf(b, a % b));

function needsMultiplier(factor: number): boolean {
  const power = Math.log2(Math.abs(factor));
  return factor !== 0 && Math.abs(power - Math.round(power)) > 1e-12;
}

/** The coefficients that need a product each: of two equal taps in mirrored places, only the first. */
export function distinctTaps(taps: number[]): number[] {
  const symmetric = taps.every((tap, n) => tap === taps[taps.length - 1 - n]);
  return (symmetric ? taps.slice(0, Math.ceil(taps.length / 2)) : taps).filter((tap) => tap !== 0);
}

export function countTaps(taps: number[], stretch = 1): CountedStage {
  const terms = taps.filter((tap) => tap !== 0).length;
  return { multiplications: distinctTaps(taps).filter(needsMultiplier).length, adds: terms - 1, terms, stretch };
}

/**
 * Of stages in a row, listed from the high rate's end. By the noble identities each runs only as often as the stages
 * beyond it and the rate change need. An interpolator is the transpose, which saves an add for each further output.
 */
export function cascadeOperations(stages: CountedStage[], { up, factor }: Need): Operations {
  const total = { multiplications: 0, adds: 0 };
  let beyond = factor;
  for (const { multiplications, adds, terms, stretch } of stages.toReversed()) {
    const own = divisorOf(beyond, stretch);
    const runs = up / (terms === undefined ? own : beyond);
    const saved = up > 1 && terms !== undefined ? Math.min(terms, beyond / own) - 1 : 0;
    total.multiplications += runs * multiplications;
    total.adds += runs * (adds - saved);
    beyond = own;
  }
  return total;
}

/** Sections with their leading coefficients gathered into one gain. A recursion cannot skip an output. */
export function sectionOperations(sos: number[][], { up }: Need): Operations {
  const factors = sos.flatMap(([b0, b1, b2, , a1, a2]) => [b1 / b0, b2 / b0, a1, a2]);
  return {
    multiplications: up * (factors.filter(needsMultiplier).length + 1),
    adds: up * factors.filter((factor) => factor !== 0).length,
  };
}
