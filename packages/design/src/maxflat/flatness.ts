// The maximally flat lowpass (K, L) has the gain C^K * sum over n < L of binom(K - 1 + n, n) S^n, with C = cos^2(w / 2)
// and S = 1 - C. That is the chance of at least K heads in K + L - 1 tosses. Frequencies have 1 at Nyquist.
import { fromDyadic } from "../networks/fixed-point.js";

/** Half the number of zeros at Nyquist, and of vanishing derivatives at DC. */
export type Flatness = [K: number, L: number];

export const MAX_MAXFLAT_ORDER = 20000;
/** What `center` and `width` promise at the two edges. */
export const EDGE_GAINS = [0.95, 0.05] as const;
/** Far more than any filter that can be made needs; it bounds the search where only the size is reported. */
const MAX_CANDIDATES = 2 ** 20;

export const orderOf = ([k, l]: Flatness): number => 2 * (k + l - 1);

export const cosineSquared = (frequency: number): number => Math.cos((Math.PI * frequency) / 2) ** 2;

/** Kaiser's rule as Vaidyanathan uses it: K / (K + L) is the best fraction for C at the centre, with K + L from 1 / width^2 to twice that. */
export function ratioFlatness(center: number, width: number): Flatness {
  const least = Math.min(Math.floor(1 / width ** 2 + 1e-9), 2 ** 50);
  const share = cosineSquared(center);
  let [flatness, error]: [Flatness, number] = [[1, 1], Infinity];
  for (let n = Math.max(least, 2); n <= least + Math.min(least, MAX_CANDIDATES); n++) {
    const k = Math.min(Math.max(Math.round(share * n), 1), n - 1);
    // Equal fractions, such as 3/6 and 4/8, must not be told apart by rounding.
    if (Math.abs(share - k / n) < error - 1e-15) [flatness, error] = [[k, n - k], Math.abs(share - k / n)];
  }
  return flatness;
}

/** The least K + L, and then the least K, that meets both edge gains; undefined if the order would be too high. */
export function shortestFlatness(
  center: number,
  width: number,
  [passGain, stopGain]: readonly number[] = EDGE_GAINS,
): Flatness | undefined {
  const most = MAX_MAXFLAT_ORDER / 2;
  const logFactorials = [0];
  const chanceOf = (heads: number, tosses: number, c: number): number => {
    const ways = logFactorials[tosses] - logFactorials[heads] - logFactorials[tosses - heads];
    return Math.exp(ways + heads * Math.log(c) + (tosses - heads) * Math.log1p(-c));
  };
  const edges = [center - width / 2, center + width / 2].map((edge) =>
    Math.min(cosineSquared(edge), 1 - Number.EPSILON),
  );
  let gains = [0, 0];
  for (let tosses = 1, k = 1; tosses <= most; tosses++) {
    logFactorials.push(logFactorials[tosses - 1] + Math.log(tosses));
    gains = gains.map((gain, i) => gain + edges[i] * chanceOf(k - 1, tosses - 1, edges[i]));
    // The least K for the stopband never falls as the order rises, and is also the best for the passband.
    for (; k <= tosses && gains[1] > stopGain; k++)
      gains = gains.map((gain, i) => gain - chanceOf(k, tosses, edges[i]));
    if (gains[0] >= passGain) return [k, tosses + 1 - k];
  }
  return undefined;
}

/**
 * The taps, each rounded once from its exact value. The gain's derivative is a multiple of (1 + z)^(2K - 1)
 * (1 - z)^(2L - 1), whose coefficients obey Krawtchouk's three-term recurrence; dividing each by its distance from the
 * centre integrates it.
 */
export function maxflatTaps([k, l]: Flatness): number[] {
  const half = k + l - 1;
  let slope = BigInt(l % 2 === 0 ? -half : half);
  for (let i = 1; i < Math.min(k, l); i++) slope = (slope * BigInt(half - i)) / BigInt(i);
  let [earlier, centre] = [0n, 1n << BigInt(2 * half)];
  const side = Array.from({ length: half }, (_, n) => {
    const numerator = slope / BigInt(half - n);
    centre -= 2n * numerator;
    [earlier, slope] = [slope, (BigInt(2 * (k - l)) * slope - BigInt(2 * half - n + 1) * earlier) / BigInt(n + 1)];
    return fromDyadic(numerator, 2 * half);
  });
  return [...side, fromDyadic(centre, 2 * half), ...side.toReversed()];
}
