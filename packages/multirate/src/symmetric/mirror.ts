// Kumar, Yadav and Purohit (2019), "Exploiting Coefficient Symmetry in Conventional Polyphase FIR Filters": a polyphase
// branch of a linear-phase filter is not symmetric, but its mirror image is a branch too.
import { ParameterError, type FirInput } from "@subband/core";
import { largest, realTapsOf, refuse } from "@subband/core/internal";

/** taps[n] = symmetry * taps[N - 1 - n]. */
export interface MirroredTaps {
  taps: Float64Array;
  symmetry: 1 | -1;
}

const TOLERANCE = 1e-12;

export function mirroredTapsOf(name: string, filter: FirInput): MirroredTaps {
  const taps = realTapsOf(name, filter);
  if (taps.length < 2) refuse(name, "at least 2 taps", taps);
  const [last, limit] = [taps.length - 1, TOLERANCE * largest(taps)];
  const [even, odd] = [1, -1].map((sign) => taps.findIndex((tap, n) => Math.abs(tap - sign * taps[last - n]) > limit));
  if (even < 0 || odd < 0) return { taps, symmetry: even < 0 ? 1 : -1 };
  const n = Math.max(even, odd);
  throw new ParameterError(
    name,
    `${name} must be symmetric or antisymmetric, to ${TOLERANCE} of its largest tap; got ${taps[n]} at tap ${n} and ${taps[last - n]} at tap ${last - n}`,
  );
}

/** The branch that holds the mirror images of the taps of `branch`. */
export function mirrorOf(branch: number, length: number, branches: number): number {
  return (((length - 1 - branch) % branches) + branches) % branches;
}

/** Taps 0 to this count less one have a multiplier each. The centre of an antisymmetric filter is zero and has none. */
export function unitCount({ taps, symmetry }: MirroredTaps): number {
  return symmetry > 0 ? Math.ceil(taps.length / 2) : Math.floor(taps.length / 2);
}
