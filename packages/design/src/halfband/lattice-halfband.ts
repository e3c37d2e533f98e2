// Tay, "Analytical design of 3-D wavelet filter banks using the multivariate Bernstein polynomial".
import type { Designed, FirDesign, NestedList } from "@subband/core";
import { checkInteger, designRecord, nest } from "@subband/core/internal";

export interface LatticeHalfbandOptions {
  /** N, 1 to 16, for 2N + 1 taps along each axis. Default 3. */
  order?: number;
  /** 2 for the quincunx lattice, 3 (the default) for the face-centred one. */
  dimensions?: number;
}

export interface LatticeHalfbandReport {
  /** Of the zero at (pi, ..., pi). */
  zeroOrder: number;
  /** The largest departure of a tap on the lattice from 1/2 at the centre and 0 elsewhere. */
  halfbandError: number;
}

/** The taps of C(N, i) x^i (1 - x)^(N - i), x = sin^2(w / 2), for each i. They are summed in integers, as they cancel. */
function bernsteinTaps(order: number): number[][] {
  let binomial = 1n;
  return Array.from({ length: order + 1 }, (_, i) => {
    if (i > 0) binomial = (-binomial * BigInt(order + 1 - i)) / BigInt(i);
    let taps = [binomial];
    for (let factor = 0; factor < 2 * order; factor++) {
      const previous = taps;
      taps = [...previous, 0n].map((tap, n) => tap + (factor < 2 * i ? -1n : 1n) * (previous[n - 1] ?? 0n));
    }
    return taps.map((tap) => Number(tap) / 4 ** order);
  });
}

function indexSum(index: number, shape: readonly number[]): number {
  let sum = 0;
  for (let axis = shape.length - 1, rest = index; axis >= 0; rest = Math.floor(rest / shape[axis--]))
    sum += rest % shape[axis];
  return sum;
}

/** For row-major taps of odd sizes. The lattice is the points whose offsets from the centre have an even sum. */
export function latticeHalfbandError(taps: Float64Array, shape: readonly number[]): number {
  const centre = (taps.length - 1) / 2;
  const parity = indexSum(centre, shape) % 2;
  const miss = (tap: number, i: number): number => Math.abs(tap - (i === centre ? 0.5 : 0));
  return taps.reduce((worst, tap, i) => (indexSum(i, shape) % 2 === parity ? Math.max(worst, miss(tap, i)) : worst), 0);
}

/**
 * A ripple-free lowpass for keeping the samples of an image or volume whose coordinates have an even sum.
 * @example latticeHalfband({ order: 1, dimensions: 2 }).taps // [[0, 1/8, 0], [1/8, 1/2, 1/8], [0, 1/8, 0]]
 */
export function latticeHalfband(
  options: LatticeHalfbandOptions = {},
): Designed<FirDesign<NestedList>, LatticeHalfbandReport> {
  const order = checkInteger("order", options.order ?? 3, { min: 1, max: 16 });
  const dimensions = checkInteger("dimensions", options.dimensions ?? 3, { min: 2, max: 3 });
  const basis = bernsteinTaps(order);
  const shape = Array<number>(dimensions).fill(2 * order + 1);
  const points = shape.map(() => order + 1);
  // The control points less 1/2: they are antisymmetric, and give the taps less the centre's 1/2.
  let taps = Float64Array.from(
    { length: (order + 1) ** dimensions },
    (_, i) => Math.sign(dimensions * order - 2 * indexSum(i, points)) / 2,
  );
  for (const length of shape) {
    // The first axis turns from control points to taps, and becomes the last.
    const [previous, rest] = [taps, taps.length / (order + 1)];
    taps = Float64Array.from({ length: rest * length }, (_, at) =>
      basis.reduce((sum, row, i) => sum + row[at % length] * previous[i * rest + Math.floor(at / length)], 0),
    );
  }
  taps[(taps.length - 1) / 2] += 0.5;
  // The last control point that is not 0 lies this many steps from the far corner, and each step is a double zero.
  const zeroOrder = 2 * Math.ceil((dimensions * order) / 2);
  const report = { zeroOrder, halfbandError: latticeHalfbandError(taps, shape) };
  return {
    kind: "fir",
    taps: nest(taps, shape),
    delay: shape.map(() => order),
    ...designRecord("lattice-halfband", { order, dimensions }, report),
  };
}
