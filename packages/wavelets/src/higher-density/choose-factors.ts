// The best spectral factors and moves at one admissible point. Tree 1 is tree 0 reversed, so with U the spectrum of
// tree 0's wavelet about the middle of its support, and m the move, |psi_0 +- j psi_1|^2 = 2 |U|^2 +- 2 Im(U^2 exp(jwm/2)).
// U is a product over the groups of zeros, and moving a group outside the circle only conjugates its share.
import { polynomialFromRoots, zeroGroups, type Complex } from "@subband/core/internal";
import { zeroSpectrum, type Spectrum } from "../banks/spectra.js";
import { centroidOf, multiplyByResponse, phasors, type Grid } from "../dual-tree/analyticity.js";
import type { Factored } from "./admissible-set.js";

export const DENSITY_OBJECTIVES = ["e1", "e2"] as const;
export type DensityObjective = (typeof DENSITY_OBJECTIVES)[number];

export interface Choice {
  /** The larger of the two wavelets' measures. */
  value: number;
  /** Bit g is set if group g of that factor's zeros lies outside. */
  a: number;
  b: number;
  /** By how much tree 1's bands 1 and 2 are delayed. */
  moves: number[];
}

/** An odd move of band 1 would break reconstruction. */
const MOVES = [[-2, 0, 2], Array.from({ length: 13 }, (_, i) => i - 6)];

/** `to` becomes a b, or a conj(b). */
function multiply(to: Spectrum, a: Spectrum, b: Spectrum, conjugate = false): Spectrum {
  const sign = conjugate ? -1 : 1;
  for (let k = 0; k < a.re.length; k++) {
    const real = a.re[k] * b.re[k] - sign * a.im[k] * b.im[k];
    to.im[k] = sign * a.re[k] * b.im[k] + a.im[k] * b.re[k];
    to.re[k] = real;
  }
  return to;
}

/** E1 or E2 for U^2 and |U|^2, with the better of the two signs. */
function measure(objective: DensityObjective, { re, im }: Spectrum, power: Float64Array, turn: Spectrum): number {
  let [plus, minus] = [0, 0];
  for (let k = 0; k < re.length; k++) {
    const cross = re[k] * turn.im[k] + im[k] * turn.re[k];
    plus = objective === "e2" ? plus + power[k] + cross : Math.max(plus, power[k] + cross);
    minus = objective === "e2" ? minus + power[k] - cross : Math.max(minus, power[k] - cross);
  }
  const ratio = Math.min(plus, minus) / Math.max(plus, minus);
  return objective === "e2" ? ratio : Math.sqrt(Math.max(0, ratio));
}

/** A function from a point's zeros to its best choice. It gives up, with undefined, on what cannot beat `toBeat`. */
export function factorChooser(
  zerosAtPi: number,
  objective: DensityObjective,
  { points: count, step, factors }: Grid,
): (zeros: Factored, toBeat?: number) => Choice | undefined {
  const depths = Array.from({ length: factors }, (_, depth) => phasors(count, step / 2 ** (depth + 1)));
  const turns = MOVES.map((moves) => moves.map((move) => phasors(count, (-step * move) / 2)));
  // The zeros at 0 and pi, which every choice has.
  const fixed = [1, 0].map((cosines) => {
    const weight = zeroSpectrum(count);
    for (let k = 0; k < count; k++) {
      const quarter = ((k + 1) * step) / 4;
      let amplitude = Math.cos(quarter) ** cosines * Math.sin(quarter) ** (zerosAtPi - 1);
      for (let depth = 1; depth < factors; depth++) amplitude *= Math.cos(quarter / 2 ** depth) ** zerosAtPi;
      weight.re[k] = amplitude ** 2;
    }
    return weight;
  });
  /** The square of the product of the responses of `taps` at the depths `at`, delayed by `delay`. */
  const share = (taps: number[], at: Spectrum[], delay: number): Spectrum => {
    const product = phasors(count, step * delay);
    for (const points of at) multiplyByResponse(product, taps, points);
    return multiply(product, product, product);
  };
  const tapsOf = (zeros: Complex[]): number[][] => zeroGroups(zeros).map((group) => polynomialFromRoots(group).re);
  const ownShare = (taps: number[]): Spectrum => share(taps, depths.slice(0, 1), (1 - taps.length) / 4);
  const scalingShare = (taps: number[]): Spectrum =>
    share(taps, depths.slice(1), (1 - taps.length) / 4 + centroidOf(taps) / 2 ** factors);
  const [scratch, scaling] = [zeroSpectrum(count), zeroSpectrum(count)];
  const chosen = (to: Spectrum, start: Spectrum, shares: Spectrum[], outside: number): Spectrum =>
    shares.reduce((product, own, group) => multiply(to, product, own, ((outside >> group) & 1) === 1), start);
  const powerOf = ({ re, im }: Spectrum): Float64Array => re.map((real, k) => Math.sqrt(real * real + im[k] * im[k]));
  const bestMove = (band: number, square: Spectrum, power: Float64Array): { value: number; move: number } => {
    const values = turns[band].map((turn) => measure(objective, square, power, turn));
    const value = Math.min(...values);
    return { value, move: MOVES[band][values.indexOf(value)] };
  };

  return (zeros, toBeat = Infinity) => {
    const groups = tapsOf(zeros.a);
    const scalings = groups.map(scalingShare);
    const firsts = groups.map((taps, i) => {
      const own = ownShare(taps.toReversed().map((tap, n) => (n % 2 === 0 ? tap : -tap)));
      return multiply(own, own, scalings[i]);
    });
    const firstPower = powerOf(chosen(scratch, fixed[0], firsts, 0));
    // Moving every group of both factors only swaps the trees, so A's last group stays.
    const ranked = Array.from({ length: 2 ** (groups.length - 1) }, (_, a) => ({
      a,
      ...bestMove(0, chosen(scratch, fixed[0], firsts, a), firstPower),
    })).sort((x, y) => x.value - y.value);
    if (!(ranked[0].value < toBeat)) return undefined;

    const seconds = tapsOf(zeros.b).map(ownShare);
    const secondPower = powerOf(chosen(scratch, fixed[1], [...scalings, ...seconds], 0));
    let best: Choice | undefined;
    for (const first of ranked) {
      if (first.value >= (best?.value ?? toBeat)) break;
      chosen(scaling, fixed[1], scalings, first.a);
      let second = { b: 0, value: Infinity, move: 0 };
      for (let b = 0; b < 2 ** seconds.length; b++) {
        const next = bestMove(1, chosen(scratch, scaling, seconds, b), secondPower);
        if (next.value < second.value) second = { b, ...next };
      }
      const value = Math.max(first.value, second.value);
      if (value < (best?.value ?? toBeat)) best = { value, a: first.a, b: second.b, moves: [first.move, second.move] };
    }
    return best;
  };
}
