// Moves and signs the second tree so that it lags the first by half a sample, and psi_0 + j psi_1 has positive frequencies.
import { ParameterError, type TreesDesign } from "@subband/core";
import { sinc } from "@subband/core/internal";
import type { BandFilter } from "../banks/band-filter.js";
import { delayed, scaled, type BankFilters } from "../banks/real-filters.js";
import type { Bank } from "../banks/resolve-bank.js";
import { decimationsOf, resolveTrees } from "../banks/resolve-trees.js";
import { measureAnalyticity } from "./analyticity.js";

/** Two checked trees that are decimated alike. */
export function resolvePair(design: TreesDesign): Bank[] {
  const trees = resolveTrees(design, ["[2, 2]", "[2, 2, 1]"]);
  if (trees.length !== 2) throw new ParameterError("bank", `bank must have two trees, got ${trees.length}`);
  const [first, second] = trees.map(decimationsOf);
  if (first === second) return trees;
  throw new ParameterError("bank", `bank's trees must have the same decimation, got ${first} and ${second}`);
}

/** The k with the largest integral of Re(G conj(H) exp(-jw(k - 1/2))) over 0 < w < pi/2. */
function bestDelay(h: BandFilter, g: BandFilter): number {
  const correlation = new Float64Array(h.re.length + g.re.length - 1);
  g.re.forEach((right, i) => h.re.forEach((left, j) => (correlation[i - j + h.re.length - 1] += left * right)));
  const firstLag = h.origin - g.origin - (h.re.length - 1);
  let best = { delay: 0, match: -Infinity };
  for (let delay = -firstLag - correlation.length; delay <= 1 - firstLag; delay++) {
    const match = correlation.reduce((sum, value, i) => sum + value * sinc((firstLag + i + delay - 0.5) / 2), 0);
    // A tie, as between two equal trees, must not turn on rounding.
    if (match > best.match + 1e-12) best = { delay, match };
  }
  return best.delay;
}

/** The wavelets stay as they are, but for their signs. Aligning twice changes nothing. */
export function alignPair([first, second]: readonly BankFilters[]): BankFilters[] {
  const delay = bestDelay(first.synthesis[0], second.synthesis[0]);
  const { e2 } = measureAnalyticity([first.synthesis, second.synthesis]);
  const move = (filters: BandFilter[], by: number): BandFilter[] =>
    filters.map((filter, band) =>
      band === 0 ? delayed(filter, by) : scaled(delayed(filter, -by), e2[band - 1] > 1 + 1e-9 ? -1 : 1),
    );
  return [first, { analysis: move(second.analysis, -delay), synthesis: move(second.synthesis, delay) }];
}
