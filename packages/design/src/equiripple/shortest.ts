import { gapsOf } from "./gaps.js";
import type { RemezOptions } from "./problem.js";
import { remez, type RemezResult } from "./remez.js";

export const MAX_EQUIRIPPLE_LENGTH = 16385;

export interface ShortestOptions extends Omit<RemezOptions, "length"> {
  /** Which lengths may be used: those whose type of filter can meet the bands. */
  parities: readonly ("odd" | "even")[];
}

/** Kaiser's estimate for equiripple filters, at the hardest transition, and the nepers that each further tap gains. */
export function estimateLength({ bands }: Pick<RemezOptions, "bands">): { length: number; slope: number } {
  const estimates = gapsOf(bands).flatMap(([from, to]) => {
    const below = bands.findLast((band) => band.to <= from);
    const above = bands.find((band) => band.from >= to);
    if (!below || !above) return [];
    const step = Math.abs(below.desired(from) - above.desired(to));
    const decibels = 10 * Math.log10(step ** 2 * below.weight(from) * above.weight(to));
    return [{ length: (decibels - 13) / (7.3 * (to - from)) + 1, slope: 0.84 * (to - from) }];
  });
  return estimates.reduce((a, b) => (b.length > a.length ? b : a), { length: 8, slope: 0.1 });
}

/** Among lengths `least`, `least` + 2, ... `most`, over which the error falls. Gives the last tried if none will do. */
function search(options: ShortestOptions, least: number, most: number, guess: number): RemezResult {
  let { slope } = estimateLength(options);
  let [failing, meeting] = [least - 2, most + 2];
  let best: RemezResult | undefined;
  let previous: RemezResult | undefined;
  for (let step = 0, aim = guess; ; step++) {
    const length = Math.min(Math.max(least + 2 * Math.ceil((aim - least) / 2), failing + 2), meeting - 2);
    const found = remez({ ...options, length });
    if (found.error <= 1) [meeting, best] = [length, found];
    else failing = length;
    if (meeting - failing <= 2 || (!best && found.roundingLimited && !found.lowerBound)) return best ?? found;
    const measured = previous ? Math.log(previous.error / found.error) / (length - previous.taps.length) : 0;
    // The error falls in steps, so a slope measured over a few taps is trusted only so far.
    if (previous) slope = Math.min(Math.max(measured || 0, slope / 3), slope * 3);
    aim = Math.min(Math.max(length + Math.log(found.error) / slope, length / 2), 2 * length + 2);
    if (best && failing >= least && step > 4 && step % 2 === 1) aim = (failing + meeting) / 2;
    previous = found;
  }
}

/** The shortest filter whose weighted error is at most 1. If there is none, the nearest miss, with its error above 1. */
export function shortestRemez(options: ShortestOptions): RemezResult {
  const leastOf = (parity: string): number => (parity === "even" ? 2 : options.antisymmetric ? 3 : 1);
  const within = (limit: number, least: number): number => limit - (Math.abs(limit - least) % 2);
  const [least, otherLeast] = [leastOf(options.parities[0]), options.parities.slice(1).map(leastOf).at(0)];
  const first = search(options, least, within(MAX_EQUIRIPPLE_LENGTH, least), estimateLength(options).length);
  const most = first.taps.length - 1;
  if (otherLeast === undefined || first.error > 1 || most < otherLeast) return first;
  const second = search(options, otherLeast, most, most);
  return second.error <= 1 ? second : first;
}
