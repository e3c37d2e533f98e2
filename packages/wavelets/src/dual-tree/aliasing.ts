// Shift dependence, after Kingsbury (2001), "Complex Wavelets for Shift Invariant Analysis and Filtering of Signals".
import { modulo } from "../axis/extension.js";
import type { BandFilter } from "../banks/band-filter.js";
import { equivalentFilters } from "../levels/cascade.js";

const FLOOR_DB = -300;

/** How much the replies to an impulse at each of `period` positions differ, once they are shifted back. */
function spreadDb(analysis: BandFilter[], synthesis: BandFilter[], period: number): number {
  const starts = analysis.map((h, i) => -h.origin - synthesis[i].origin);
  const first = Math.min(...starts);
  const length = Math.max(...analysis.map((h, i) => starts[i] + h.re.length + synthesis[i].re.length)) - first;
  const replies = Array.from({ length: period }, (_, position) => {
    const reply = new Float64Array(length);
    analysis.forEach(({ re, origin, decimation }, band) => {
      const taps = synthesis[band].re;
      for (let i = modulo(origin - position, decimation); i < re.length; i += decimation) {
        const at = starts[band] - first + i;
        for (let j = 0; j < taps.length; j++) reply[at + j] += re[i] * taps[j];
      }
    });
    return reply;
  });
  let [spread, energy] = [0, 0];
  for (let n = 0; n < length; n++) {
    const mean = replies.reduce((sum, reply) => sum + reply[n], 0) / period;
    spread += replies.reduce((sum, reply) => sum + (reply[n] - mean) ** 2, 0) / period;
    energy += mean * mean;
  }
  return spread > 0 ? Math.max(FLOOR_DB, Math.min(-FLOOR_DB, 10 * Math.log10(spread / energy))) : FLOOR_DB;
}

/** For each level, when only its wavelet bands are kept. The filters are listed by tree, then level, then band. */
export function measureAliasing(analysis: BandFilter[][][], synthesis: BandFilter[][][]): number[] {
  const [down, up] = [analysis, synthesis].map((trees) => trees.map(equivalentFilters));
  const wavelets = (trees: BandFilter[][][], level: number): BandFilter[] =>
    trees.flatMap((tree) => tree[level].slice(1));
  return analysis[0].map((_, level) => spreadDb(wavelets(down, level), wavelets(up, level), 2 ** (level + 1)));
}
