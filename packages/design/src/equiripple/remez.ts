// The exchange, and what to do when its optimum cannot be held in double precision.
import { refuse } from "@subband/core/internal";
import { solve, type Solution } from "./exchange.js";
import { gapsOf, held, largestOver, peakOutside } from "./gaps.js";
import type { RemezOptions } from "./problem.js";

export interface RemezResult extends Omit<Solution, "reference" | "rounding"> {
  /** Where the error alternates at its full size; 1 is Nyquist. */
  extremals: number[];
  /** The error is as small as rounding allows, so a longer filter would do no better and a shorter one may do as well. */
  roundingLimited: boolean;
  /** The limit on the gain outside the bands, if one had to be enforced. */
  heldTo?: number;
}

type Attempt = Solution & { heldTo?: number };

/** Within this many roundings of the largest gain, an error has too few digits for the exchange to level it. */
const NOISE = 4096;

/** The best among the shorter filters of the same parity, by bisection on whether the exchange can finish. */
function shortened(options: RemezOptions): Solution | undefined {
  let best: Solution | undefined;
  const lengthOf = (index: number): number =>
    2 * index + (options.length % 2 === 0 ? 2 : options.antisymmetric ? 3 : 1);
  let [low, high] = [-1, (options.length - lengthOf(0)) / 2];
  while (high - low > Math.max(1, high / 64)) {
    const middle = Math.floor((low + high) / 2);
    const found = solve({ ...options, length: lengthOf(middle) });
    if (found && found.error < (best?.error ?? Infinity)) best = found;
    if (found?.optimal && found.error > 16 * found.rounding) low = middle;
    else high = middle;
  }
  return best;
}

function attempt(options: RemezOptions): Attempt | undefined {
  const { bands, maxGain } = options;
  const direct = solve(options);
  if (direct?.optimal && maxGain === undefined) return direct;
  const limit = maxGain ?? 2 * largestOver(bands, (band, f) => band.desired(f));
  const allowed = (found?: Solution): Solution | undefined =>
    found && peakOutside(found.taps, gapsOf(bands)).value <= limit ? found : undefined;
  const ways = [
    () => allowed(direct),
    () => (maxGain === undefined ? undefined : held(options, limit, "exactly")),
    () => held(options, limit, "smoothly"),
    () => allowed(shortened(options)),
  ];
  let best: Attempt | undefined;
  for (const way of ways) {
    const found = way();
    if (found && found.error < (best?.error ?? Infinity)) best = found;
    if (!best) continue;
    const roundings = best.error / best.rounding;
    // Near rounding, a shorter filter may beat one that is held to a smooth step.
    const final = best.optimal && (best.lowerBound > 0 || roundings > NOISE ** 2);
    if (final || roundings <= NOISE / 16) break;
  }
  return best ?? (maxGain === undefined ? direct : undefined);
}

/**
 * The linear-phase filter whose largest weighted error is least, for any desired amplitude and weight. Where that
 * optimum is below rounding, the result is a filter whose error is rounding. Where it needs a gain between the bands
 * too large to represent, that gain is held to twice the largest wanted.
 */
export function remez(options: RemezOptions): RemezResult {
  const edges = options.bands.flatMap(({ from, to }) => [from, to]);
  const { reference, rounding, ...found } =
    attempt(options) ?? refuse("edges", "far enough apart to tell from each other in double precision", edges);
  const taps = new Float64Array(options.length);
  taps.set(found.taps, (options.length - found.taps.length) / 2);
  const padded = found.taps.length < options.length;
  const optimal = found.optimal && !padded;
  return {
    ...found,
    taps,
    optimal,
    lowerBound: padded ? 0 : found.lowerBound,
    extremals: reference.map(({ angle }) => angle / Math.PI),
    roundingLimited: padded || found.error <= (optimal ? NOISE / 16 : NOISE) * rounding,
  };
}
