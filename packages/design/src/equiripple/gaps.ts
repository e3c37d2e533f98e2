// The gain between the bands, which the plain problem leaves free.
import { gaugeOf, type Peak } from "../response/measure-bands.js";
import { solve, type Solution } from "./exchange.js";
import type { RemezBand, RemezOptions } from "./problem.js";

type Gap = [from: number, to: number];

/** The stretches of 0 to 1 that no band covers. */
export function gapsOf(bands: readonly { from: number; to: number }[]): Gap[] {
  const gaps = [0, ...bands.map(({ to }) => to)].map((from, i): Gap => [from, bands.at(i)?.from ?? 1]);
  return gaps.filter(([from, to]) => to > from);
}

/** The highest gain outside the bands. */
export function peakOutside(taps: ArrayLike<number>, gaps: Gap[]): Peak & { gap?: Gap } {
  const gauge = gaugeOf(taps, 1);
  const peaks = gaps.map((gap) => ({ ...gauge.peak(...gap), gap }));
  return peaks.sort((a, b) => b.value - a.value).at(0) ?? { frequency: 0, value: 0 };
}

export function largestOver(bands: readonly RemezBand[], size: (band: RemezBand, frequency: number) => number): number {
  const sizes = bands.flatMap((band) =>
    [1e-6, 0.25, 0.5, 0.75, 1].map((part) => Math.abs(size(band, band.from + part * (band.to - band.from)))),
  );
  return sizes.reduce((a, b) => Math.max(a, b));
}

/** The integral of exp(-t^2) from 0 to x, as a series whose terms have one sign. */
function gaussianIntegral(x: number): number {
  let sum = x;
  for (let k = 1, term = x; Math.abs(term) > 1e-17 * Math.abs(sum); k++) {
    term *= (2 * x * x) / (2 * k + 1);
    sum += term;
  }
  return sum * Math.exp(-x * x);
}

/** A Gaussian step between the gains on either side, whose tails are as small in frequency as in time. */
function smoothStep({ bands, length }: RemezOptions, [from, to]: Gap): RemezBand["desired"] {
  const start = bands.find((band) => band.to === from)?.desired(from) ?? 0;
  const end = bands.find((band) => band.from === to)?.desired(to) ?? 0;
  const reach = Math.min(6, Math.sqrt((length * Math.PI * (to - from)) / 8));
  const whole = gaussianIntegral(reach);
  return (f) =>
    start + ((end - start) * (1 + gaussianIntegral((reach * (2 * f - from - to)) / (to - from)) / whole)) / 2;
}

/**
 * The best filter whose gain outside the bands is within `limit`. Each gap becomes a band of a small weight w, so that
 * it strays at most error / w from its target, and the best w uses up the room that the limit leaves. The error rises
 * with w, so error / room lies between any w tried and the best: both bounds close in fast.
 *
 * "exactly" aims the gaps at 0, which states the limit and no more, but is degenerate if the limit does not bind.
 * "smoothly" aims them at a smooth step, which is stricter and always well conditioned.
 */
export function held(
  options: RemezOptions,
  limit: number,
  how: "exactly" | "smoothly",
): (Solution & { heldTo: number }) | undefined {
  const { bands, length } = options;
  const margin = 1e-3 / length;
  const gaps = gapsOf(bands)
    .map(([from, to]) => ({
      from: from && from + margin,
      to: to === 1 ? 1 : to - margin,
      desired: how === "exactly" ? () => 0 : smoothStep(options, [from, to]),
    }))
    .filter(({ from, to }) => to > from);
  if (gaps.length === 0) return undefined;
  const room = how === "exactly" ? limit : limit - largestOver(bands, (band, f) => band.desired(f));
  let high = largestOver(bands, (band, f) => band.weight(f) * band.desired(f)) / room;
  let low = 1e-15 * high;
  let best: Solution | undefined;
  let iterations = 0;
  for (let last = false; !last;) {
    last = !(high > 1.002 * low);
    const weight = last ? high : Math.sqrt(low * high);
    const found = solve({ ...options, bands: [...bands, ...gaps.map((gap) => ({ ...gap, weight: () => weight }))] });
    iterations += found?.iterations ?? 0;
    const bandErrors = found?.bandErrors.slice(0, bands.length) ?? [];
    const error = Math.max(...bandErrors);
    const within = found && Math.max(...found.bandErrors.slice(bands.length)) <= weight * room;
    if (within && error < (best?.error ?? Infinity)) best = { ...found, bandErrors, error };
    if (best && best.error <= 32 * best.rounding) break;
    if (!found?.optimal) [low, high] = within ? [low, weight] : [weight, high];
    else if (within) high = Math.min(weight, (1.0005 * found.error) / room);
    else low = Math.max(weight, found.lowerBound / room);
  }
  // A bound for the stricter problem says nothing of the one that was set.
  const lowerBound = best && how === "exactly" ? Math.min(best.lowerBound, best.error) : 0;
  return best && { ...best, iterations, lowerBound, heldTo: limit };
}
