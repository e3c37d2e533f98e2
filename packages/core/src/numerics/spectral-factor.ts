// Filters from the zeros of their power spectrum; spectrum-zeros.ts finds those.
import { nextPowerOfTwo, planFft } from "../fft/plan.js";
import { writeUnitRoot } from "../fft/unit-root.js";
import * as complex from "./complex.js";
import type { Complex } from "./complex.js";
import { evaluatePolynomial } from "./polynomial.js";
import { dot } from "./vectors.js";

export const FACTOR_PHASES = ["minimum", "maximum", "compact"] as const;
export type FactorPhase = (typeof FACTOR_PHASES)[number];

/** A real lowpass filter's magnitude. */
export interface FactorZeros {
  /** In or on the unit circle, each real or with its exact conjugate, and none at 1. */
  zeros: readonly Complex[];
  /** Further zeros at -1. Default 0. */
  zerosAtPi?: number;
}

/**
 * The taps of the product of 1 - z e over `zeros` and of e - conj z over `reflected`, e being a delay; a reflected zero
 * lies at 1 / conj z. The factors are multiplied on a grid: as polynomials they lose every digit.
 */
export function tapsFromZeros(
  zeros: readonly Complex[],
  reflected: readonly Complex[] = [],
): { re: Float64Array; im: Float64Array } {
  const length = zeros.length + reflected.length + 1;
  const size = nextPowerOfTwo(2 * length);
  const [re, im] = [new Float64Array(size), new Float64Array(size)];
  for (let k = 0; k < size; k++) {
    writeUnitRoot(k, size, re, im, k);
    const delay = complex.of(re[k], im[k]);
    let product = complex.of(1 / size);
    for (const z of zeros)
      product = complex.multiply(product, complex.subtract(complex.of(1), complex.multiply(z, delay)));
    for (const z of reflected) product = complex.multiply(product, complex.subtract(delay, complex.conjugate(z)));
    [re[k], im[k]] = [product.re, product.im];
  }
  planFft(size)(im, re);
  return { re: re.slice(0, length), im: im.slice(0, length) };
}

/** The real zeros alone and the others in conjugate pairs: what may be moved outside while the filter stays real. */
export function zeroGroups(zeros: readonly Complex[]): Complex[][] {
  return zeros.filter((z) => z.im >= 0).map((z) => (z.im === 0 ? [z] : [z, complex.conjugate(z)]));
}

/** The real factor of sum 1 that has those of its {@link zeroGroups} outside the circle for which `outside` holds. */
export function chosenFactor({ zeros, zerosAtPi = 0 }: FactorZeros, outside: (group: number) => boolean): Float64Array {
  const groups = zeroGroups(zeros);
  const inner = groups.filter((_, group) => !outside(group)).flat();
  const atPi = Array.from({ length: zerosAtPi }, () => complex.of(-1));
  const { re } = tapsFromZeros([...atPi, ...inner], groups.filter((_, group) => outside(group)).flat());
  const sum = re.reduce((total, tap) => total + tap, 0);
  return re.map((tap) => tap / sum);
}

/**
 * Which groups lie outside in the factor of least time spread. Moving a group negates its share of the group delay, and
 * factors differ in spread only by the variance of that delay under |H|^2: a quadratic form in the signs.
 */
function compactChoice(factor: FactorZeros, companion: ArrayLike<number>): boolean[] {
  const groups = zeroGroups(factor.zeros);
  if (groups.length > 24) throw new RangeError(`${groups.length} groups of zeros are too many to try every choice`);
  const taps = chosenFactor(factor, () => false);
  const size = taps.length + companion.length;
  const grid = Array.from({ length: size }, (_, k) => complex.polar(1, (Math.PI * (k + 0.5)) / size));
  const gain = (re: ArrayLike<number>, z: Complex): number => complex.abs(evaluatePolynomial({ re }, z).value);
  const power = grid.map((z) => (gain(taps, z) * gain(companion, z)) ** 2);
  const total = power.reduce((sum, value) => sum + value, 0);
  const delays = groups.map((group) =>
    grid.map((at) =>
      group.reduce((sum, z) => sum + (complex.abs(z) ** 2 - 1) / (2 * complex.distance(at, z) ** 2 + 1e-300), 0),
    ),
  );
  const means = delays.map((delay) => dot(power, delay) / total);
  const centred = delays.map((delay, i) => delay.map((value, k) => (value - means[i]) * Math.sqrt(power[k])));
  const form = centred.map((a) => centred.map((b) => dot(a, b)));
  const signs = groups.map(() => 1);
  let best = { spread: 0, signs: [...signs] };
  // A Gray code moves one group at a time. The last stays, as moving all of them only reverses the filter.
  for (let code = 1, spread = 0; code < 2 ** (groups.length - 1); code++) {
    const moved = 31 - Math.clz32(code & -code);
    spread += 4 * (form[moved][moved] - signs[moved] * dot(form[moved], signs));
    signs[moved] *= -1;
    if (spread < best.spread) best = { spread, signs: [...signs] };
  }
  const late = dot(best.signs, means) > 0;
  return best.signs.map((sign) => sign < 0 !== late);
}

/**
 * The real filter of sum 1 with these zeros or their mirror images. `compact` is the one of least variance in time, and
 * of it and its reverse the earlier. Given a `companion` d, it has the least summed variance of h * d and h * reversed d.
 */
export function spectralFactor(
  factor: FactorZeros,
  phase: FactorPhase = "minimum",
  companion: ArrayLike<number> = [1],
): Float64Array {
  if (phase !== "compact") return chosenFactor(factor, () => phase === "maximum");
  const outside = compactChoice(factor, companion);
  return chosenFactor(factor, (group) => outside[group]);
}
