import type { FilterInput, ProgressOptions } from "@subband/core";
import { complex, polynomialRoots, refuse, type Complex } from "@subband/core/internal";
import { stagesOf, type Coefficients, type Stage } from "./stages.js";

/** H(z) = gain * product(z - zero) / product(z - pole). Poles and zeros at the origin that cancel are left out. */
export interface PolesZeros {
  zeros: Complex[];
  poles: Complex[];
  gain: Complex;
  /** The largest magnitude of a pole. */
  poleRadius: number;
  stable: boolean;
}

const MAX_TAPS = 16385;

/** Synthetic division by (z - root): the quotient, and then the remainder. */
function divided(values: number[], root: number): number[] {
  let carry = 0;
  return values.map((value) => (carry = carry * root + value));
}

/** Divides out zeros at z = 1 and -1 that hold within the taps' rounding, which would scatter a multiple zero widely. */
function withoutEdgeZeros(taps: Float64Array): { rest: number[]; zeros: Complex[] } {
  const zeros: Complex[] = [];
  let forward = Array.from(taps.subarray(taps.findIndex(Boolean), taps.findLastIndex(Boolean) + 1));
  let backward = forward.toReversed();
  for (const root of [-1, 1]) {
    let bound = forward.map(Math.abs);
    while (forward.length > 1) {
      const quotient = divided(forward, root);
      bound = divided(bound, 1);
      if (!(Math.abs(quotient.pop() ?? 0) < 4 * Number.EPSILON * (bound.pop() ?? 0))) break;
      forward = quotient;
      backward = divided(backward, root)
        .slice(0, -1)
        .map((value) => -root * value);
      zeros.push(complex.of(root));
    }
  }
  // Each division is accurate at the end it starts from.
  const rest = forward.map((value, n) => (2 * n < forward.length ? value : backward[forward.length - 1 - n]));
  return { rest: [...rest, ...taps.subarray(taps.findLastIndex(Boolean) + 1)], zeros };
}

function zerosOf(numerator: Coefficients, options: ProgressOptions): Complex[] {
  if (numerator.im || numerator.re.length <= 3) return polynomialRoots(numerator, options);
  const { rest, zeros } = withoutEdgeZeros(numerator.re);
  return [...zeros, ...polynomialRoots(rest, options)];
}

function polesOf(stages: Stage[]): Complex[] {
  return stages.flatMap(({ numerator, denominator }) =>
    denominator ? polynomialRoots(denominator) : Array.from(numerator.re.subarray(1), () => complex.of(0)),
  );
}

/** Stability is read from each section's coefficients, which is exact where a computed radius is rounded. */
export function stabilityOf(stages: Stage[]): { poleRadius: number; stable: boolean } {
  const recursive = stages.filter((stage) => stage.denominator);
  return {
    poleRadius: polesOf(recursive).reduce((top, pole) => Math.max(top, complex.abs(pole)), 0),
    stable: stages.every(({ denominator: a }) => !a || (a.re[2] < 1 && Math.abs(a.re[1]) < 1 + a.re[2])),
  };
}

/**
 * The poles and zeros of a 1-D FIR or IIR filter in the z-plane.
 * @example polesZeros([1, 2, 1]).zeros // { re: -1, im: 0 } twice
 */
export function polesZeros(filter: FilterInput, options: ProgressOptions = {}): PolesZeros {
  const stages = stagesOf(filter);
  const { length } = stages[0].numerator.re;
  if (length > MAX_TAPS) refuse("filter", `at most ${MAX_TAPS} taps long for its zeros to be found`, length);
  const zeros = stages.flatMap(({ numerator }) => zerosOf(numerator, options));
  const poles = polesOf(stages);
  const atOrigin = (root: Complex): boolean => root.re === 0 && root.im === 0;
  const cancelled = Math.min(zeros.filter(atOrigin).length, poles.filter(atOrigin).length);
  const kept = (roots: Complex[]): Complex[] => [
    ...roots.filter((root) => !atOrigin(root)),
    ...roots.filter(atOrigin).slice(cancelled),
  ];
  const leading = stages.map(({ numerator: { re, im } }) => {
    const first = Math.max(
      0,
      re.findIndex((value, n) => value !== 0 || Boolean(im?.[n])),
    );
    return complex.of(re[first], im?.[first]);
  });
  return { zeros: kept(zeros), poles: kept(poles), gain: leading.reduce(complex.multiply), ...stabilityOf(stages) };
}
