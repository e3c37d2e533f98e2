// Shinohara, Yoshida and Aikawa, "A Closed-Form Transfer Function of 2-D Maximally Flat Half-Band FIR Digital Filters
// with Arbitrary Filter Orders". The response is a Bernstein polynomial in sin^2(w1 / 2) and sin^2(w2 / 2), of degrees
// a <= b, whose table F holds only 1, 1/2 and 0.
import type { Designed, FirDesign } from "@subband/core";
import { checkList, designRecord, dot, findRoot, isList, refuse } from "@subband/core/internal";
import { fromDyadic } from "../networks/fixed-point.js";

export interface MaxflatDiamondOptions {
  /** For axes 0 and 1; each even, 2 to 80. Default [14, 18]. */
  order?: readonly number[];
  /** Bends the half-gain contour, where the orders differ by more than 4. Default: nearly straight. */
  contour?: readonly number[];
}

export interface MaxflatDiamondReport {
  contour: number[];
  /** The table F, with its axes in the order of the taps'. */
  bernstein: number[][];
  nonzeroCount: number;
  /** Whether the table, and so the response, never rises along either axis. */
  monotone: boolean;
  /** The largest |f1 + f2 - 1| on the half-gain contour; 1 is Nyquist. */
  contourError: number;
}

const transposed = <T>(rows: T[][]): T[][] => rows[0].map((_, j) => rows.map((row) => row[j]));

/** The number of ones on each antidiagonal k with a < k < (a + b) / 2. */
function contourOf(a: number, b: number, given: unknown): number[] {
  const length = Math.max(0, Math.ceil((b - a) / 2) - 1);
  if (given === undefined) return Array.from({ length }, (_, i) => Math.ceil((a * (b - a - 1 - i)) / (b - a)));
  const least = Math.floor(a / 2) + 1;
  const entries = isList(given) ? (Array.from(given) as number[]) : undefined;
  const fits = (entry: number, i: number, all: number[]): boolean =>
    Number.isInteger(entry) && entry >= least && entry <= (i === 0 ? a : all[i - 1]);
  if (entries?.length === length && entries.every(fits)) return entries;
  const expected =
    length === 0
      ? "empty (length 0) for orders that differ by 4 or less"
      : `a list of length ${length}, of integers from ${least} to ${a} that do not increase`;
  return refuse("contour", expected, given);
}

function bernsteinTable(a: number, b: number, contour: number[]): number[][] {
  const ones = (k: number): number => {
    if (k <= a) return Math.min(k + 1, a);
    if (2 * k === a + b) return Math.floor((a + 1) / 2);
    return 2 * k < a + b ? contour[k - a - 1] : a + 1 - ones(a + b - k);
  };
  const isOne = (i: number, j: number): boolean => i + j < b && i < ones(i + j);
  return Array.from({ length: a + 1 }, (_, i) =>
    Array.from({ length: b + 1 }, (_entry, j) => (isOne(i, j) ? 1 : isOne(a - i, b - j) ? 0 : 0.5)),
  );
}

/** Row i holds 4^degree times the taps of the i-th Bernstein polynomial. */
function basisTaps(degree: number): bigint[][] {
  let binomial = 1n;
  return Array.from({ length: degree + 1 }, (_, i) => {
    let row = [binomial];
    for (let k = 0; k < degree; k++) {
      const padded = [0n, 0n, ...row, 0n, 0n];
      row = padded.slice(2).map((value, n) => 2n * padded[n + 1] + (k < i ? -1n : 1n) * (padded[n] + value));
    }
    binomial = (binomial * BigInt(degree - i)) / BigInt(i + 1);
    return row;
  });
}

function product(left: bigint[][], right: bigint[][]): bigint[][] {
  return left.map((row) => right[0].map((_, j) => row.reduce((sum, value, k) => sum + value * right[k][j], 0n)));
}

function basisAt(degree: number, frequency: number): number[] {
  const x = Math.sin((Math.PI * frequency) / 2) ** 2;
  const values = new Array<number>(degree + 1).fill(0).with(0, 1);
  for (let k = 1; k <= degree; k++)
    for (let i = k; i >= 0; i--) values[i] = (1 - x) * values[i] + (i > 0 ? x * values[i - 1] : 0);
  return values;
}

function contourErrorOf(table: number[][]): number {
  const columns = transposed(table).map((column) => column.map((value) => value - 0.5));
  const errors = Array.from({ length: 99 }, (_, k) => {
    const first = (k + 1) / 100;
    const basis = basisAt(table.length - 1, first);
    const cut = columns.map((column) => dot(column, basis));
    return Math.abs(first + findRoot((second) => dot(cut, basisAt(cut.length - 1, second)), 0, 1, 1e-10) - 1);
  });
  return Math.max(...errors);
}

/**
 * A 2-D half-band lowpass without ripple, whose passband is the diamond |f1| + |f2| < Nyquist.
 * @example maxflatDiamond({ order: [2, 2] }).taps // [[0, 1, 0], [1, 4, 1], [0, 1, 0]] / 8
 */
export function maxflatDiamond(
  options: MaxflatDiamondOptions = {},
): Designed<FirDesign<number[][]>, MaxflatDiamondReport> {
  const order = checkList("order", options.order ?? [14, 18], { min: 2, max: 80 });
  if (order.length !== 2 || order.some((each) => each % 2 !== 0))
    refuse("order", "two even integers from 2 to 80", order);
  const [a, b] = [Math.min(...order) / 2, Math.max(...order) / 2];
  const contour = contourOf(a, b, options.contour);
  const table = bernsteinTable(a, b, contour);
  const bernstein = order[0] > order[1] ? transposed(table) : table;
  // In integers, so that the zero taps are exactly zero.
  const doubled = bernstein.map((row) => row.map((value) => BigInt(2 * value)));
  const numerators = product(transposed(basisTaps(order[0] / 2)), product(doubled, basisTaps(order[1] / 2)));
  const taps = numerators.map((row) => row.map((value) => fromDyadic(value, 2 * (a + b) + 1)));
  const falls = (rows: number[][]): boolean =>
    rows.every((row) => row.every((value, j) => j === 0 || value <= row[j - 1]));
  const report = {
    contour,
    bernstein,
    nonzeroCount: taps.flat().filter((tap) => tap !== 0).length,
    monotone: falls(table) && falls(transposed(table)),
    contourError: contourErrorOf(table),
  };
  return {
    kind: "fir",
    taps,
    delay: order.map((each) => each / 2),
    ...designRecord("maxflat-diamond", { order, contour }, report),
  };
}
