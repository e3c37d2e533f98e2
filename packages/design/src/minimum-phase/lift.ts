// A square root needs a zero-phase response that is nowhere negative (Herrmann and Schuessler, 1970).
import { rfft } from "@subband/core";
import { minimizeScalar, nextPowerOfTwo, refuse } from "@subband/core/internal";

export interface Lifted {
  taps: Float64Array;
  /** What was added to the centre tap. */
  lift: number;
  /** What all taps were then multiplied by, to centre the root's passband on 1. */
  scale: number;
  warnings: string[];
}

/** The least value of the cosine series `terms`: the grid's minima, polished if they could be the lowest. */
function leastOf(terms: Float64Array): number {
  const size = nextPowerOfTwo(64 * terms.length);
  const grid = rfft(terms, { length: size }).re as Float64Array;
  const at = (bin: number): number =>
    terms.reduce((sum, term, n) => sum + term * Math.cos((2 * Math.PI * bin * n) / size), 0);
  let least = grid.reduce((lowest, value) => Math.min(lowest, value));
  for (let k = 1; k < grid.length - 1; k++) {
    const curvature = grid[k - 1] + grid[k + 1] - 2 * grid[k];
    if (grid[k] > Math.min(grid[k - 1], grid[k + 1]) || grid[k] - curvature / 4 >= least) continue;
    least = Math.min(least, minimizeScalar(at, k - 1, k + 1, 1e-7).value);
  }
  return least;
}

/** Raises symmetric taps of odd length until the deepest ripple of their response touches 0. */
export function liftResponse(h: Float64Array): Lifted {
  const centre = (h.length - 1) / 2;
  const terms = h.slice(centre).map((tap, n) => (n === 0 ? tap : 2 * tap));
  const peak = -leastOf(terms.map((term) => -term));
  const lift = -leastOf(terms);
  if (peak <= 1e-12 * lift)
    refuse("taps", "a filter whose zero-phase response is positive somewhere, for a square root", h);
  if (lift <= 1e-12 * peak) return { taps: h, lift: 0, scale: 1, warnings: [] };
  const ripple = peak - 1;
  const unitGain = Math.abs(ripple) <= 0.5;
  const scale = unitGain ? 4 / (Math.sqrt(1 + ripple + lift) + Math.sqrt(1 - ripple + lift)) ** 2 : 1;
  const warning = `the response peaks at ${peak.toPrecision(3)}, not near 1, so it is lifted by ${lift.toPrecision(3)} but not rescaled`;
  const taps = h.map((tap, n) => scale * (n === centre ? tap + lift : tap));
  return { taps, lift, scale, warnings: unitGain ? [] : [warning] };
}
