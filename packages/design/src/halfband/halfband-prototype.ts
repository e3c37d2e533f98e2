// Vaidyanathan and Nguyen (1987): the even taps of a half-band filter are a filter G of even length, fitted to 1 on
// the single band from 0 to twice the passband edge. Edges have 1 at Nyquist, and `terms` is half of G's length.
import { remez } from "../equiripple/remez.js";
import { amplitudeAt } from "../fir/linear-phase.js";
import { maxflatTaps } from "../maxflat/flatness.js";

export interface Prototype {
  taps: number[];
  /** Twice that of the half-band filter. */
  ripple: number;
}

/** An error below this has too few digits to be levelled. */
const LEAST_LEVELLED = 1e-13;

/** The nepers that each further term gains in the end (Bernstein's ellipse for 1 / sqrt(x)); the first gain more. */
const slopeOf = (edge: number): number => -2 * Math.log(Math.tan((Math.PI * edge) / 2));

function levelled(terms: number, edge: number): Prototype {
  const { taps, error } = remez({
    length: 2 * terms,
    bands: [{ from: 0, to: 2 * edge, desired: () => 1, weight: () => 1 }],
  });
  return { taps: Array.from(taps), ripple: error };
}

/** What the optimum tends to as the band narrows. */
function flat(terms: number, edge: number): Prototype {
  const taps = maxflatTaps([terms, terms]).flatMap((tap, n) => (n % 2 === 0 ? [2 * tap] : []));
  return { taps, ripple: Math.abs(1 - amplitudeAt(Float64Array.from(taps), false, 2 * Math.PI * edge)) };
}

/** The best G of at most `terms` terms. It has fewer where more would only fit rounding errors. */
export function halfbandPrototype(terms: number, edge: number): Prototype {
  const useful = Math.floor(-Math.log(LEAST_LEVELLED) / slopeOf(edge));
  if (terms <= useful) return levelled(terms, edge);
  if (useful === 0) return flat(1, edge);
  const best = levelled(useful, edge);
  const rival = best.ripple > LEAST_LEVELLED ? flat(useful + 1, edge) : best;
  return rival.ripple < best.ripple ? rival : best;
}

/** The shortest G whose ripple is at most `ripple`, or else the one of `most` terms. */
export function shortestPrototype(ripple: number, edge: number, most: number): Prototype {
  const slope = slopeOf(edge);
  let [failing, meeting] = [0, most + 1];
  let best: Prototype | undefined;
  for (let aim = (-Math.log(ripple) - 1) / slope; ;) {
    const terms = Math.min(Math.max(Math.ceil(aim), failing + 1), meeting - 1);
    const found = halfbandPrototype(terms, edge);
    if (found.ripple <= ripple) [meeting, best] = [terms, found];
    else failing = terms;
    if (meeting - failing <= 1) return best ?? found;
    // Where the ripple is large it falls faster than the slope says, so a long step may overshoot.
    aim = terms + Math.log(found.ripple / ripple) / (slope + 0.5 / terms);
  }
}
