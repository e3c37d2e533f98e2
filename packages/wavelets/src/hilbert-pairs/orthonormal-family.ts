// One or two orthonormal lowpass filters, end to end in one vector x. Their linear conditions leave an affine space,
// x = point + basis u, in which only the autocorrelations at even lags remain to be made 0.
import {
  applyRows,
  dot,
  minimizeSquares,
  pointAt,
  solutionSpace,
  type AffineSpace,
  type VectorFunction,
} from "@subband/core/internal";

export interface Family extends AffineSpace {
  /** Of each filter. */
  length: number;
}

/** The vector `offset` + `rows` u. */
export interface LinearError {
  offset: Float64Array;
  rows: Float64Array[];
}

/** The Chebyshev polynomial of a degree, at the indices 0 .. length - 1 plus `shift`, scaled into -1 .. 1. */
export function chebyshevRow(length: number, degree: number, shift = 0): number[] {
  return Array.from({ length }, (_, n) => Math.cos(degree * Math.acos((2 * (n + shift) + 1 - length) / length)));
}

/** `count` filters of sum sqrt(2) with `moments` zeros at pi, for which each of `further` times x is 0. */
export function familyOf(length: number, count: number, moments: number, further: number[][] = []): Family {
  const own = [
    chebyshevRow(length, 0),
    ...Array.from({ length: moments }, (_, k) => chebyshevRow(length, k).map((value, n) => (n % 2 ? -value : value))),
  ];
  const placed = Array.from({ length: count }, (_, filter) =>
    own.map((row) => Array.from({ length: count * length }, (_tap, n) => row[n - filter * length] ?? 0)),
  ).flat();
  const rows = [...placed, ...further];
  const sums = rows.map((_, i) => (i < placed.length && i % own.length === 0 ? Math.SQRT2 : 0));
  return { ...solutionSpace(rows, sums), length };
}

/** For each condition, the first tap of its filter and its lag. */
export function evenLags({ length, point }: Family): { start: number; lag: number }[] {
  const each = length / 2 - 1;
  return Array.from({ length: (each * point.length) / length }, (_, i) => ({
    start: length * Math.floor(i / each),
    lag: 2 * (i % each) + 2,
  }));
}

/** The autocorrelations at lags 2, 4, ..., as functions of u. Unit energy follows from them. */
export function orthogonality(family: Family): Required<VectorFunction> {
  const [lags, { length, basis }] = [evenLags(family), family];
  return {
    values(u) {
      const x = pointAt(family, u);
      return lags.map(({ start, lag }) => {
        let sum = 0;
        for (let n = start; n + lag < start + length; n++) sum += x[n] * x[n + lag];
        return sum;
      });
    },
    jacobian(u) {
      const x = pointAt(family, u);
      return lags.map(({ start, lag }) =>
        basis.map((vector) => {
          let sum = 0;
          for (let n = start; n + lag < start + length; n++) sum += x[n] * vector[n + lag] + vector[n] * x[n + lag];
          return sum;
        }),
      );
    },
  };
}

/** The sum of l_k q_k is x'Sx, with l_k / 2 at each place of S that is a condition's lag off the diagonal. This is S x. */
export function weightedLags(family: Family, multipliers: ArrayLike<number>, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  evenLags(family).forEach(({ start, lag }, k) => {
    for (let n = start; n + lag < start + family.length; n++) {
      product[n] += (multipliers[k] * x[n + lag]) / 2;
      product[n + lag] += (multipliers[k] * x[n]) / 2;
    }
  });
  return product;
}

/** The orthonormal member near u, if Newton's shortest steps reach one. */
export function makeOrthonormal(family: Family, u: ArrayLike<number>, damping = 1e-9): Float64Array | undefined {
  const { x, residual } = minimizeSquares(orthogonality(family), u, { damping, tolerance: 5e-16, leastGain: 1e-4 });
  return residual < 1e-14 ? x : undefined;
}

/** Linear functions of x, as functions of u. */
export function linearError({ point, basis }: AffineSpace, rows: ArrayLike<number>[]): LinearError {
  return { offset: applyRows(rows, point), rows: rows.map((row) => applyRows(basis, row)) };
}

export function errorAt({ offset, rows }: LinearError, u: ArrayLike<number>): Float64Array {
  return offset.map((value, i) => value + dot(rows[i], u));
}

/** The filters of a member. */
export function filtersAt(family: Family, u: ArrayLike<number>): Float64Array[] {
  const x = pointAt(family, u);
  return Array.from({ length: x.length / family.length }, (_, i) =>
    x.slice(i * family.length, (i + 1) * family.length),
  );
}

/** (h, g) becomes (reversed g, reversed h), which is as good a Hilbert pair. */
export function mirrorOf(family: Family, u: ArrayLike<number>): Float64Array {
  return applyRows(family.basis, pointAt(family, u).toReversed());
}

/** Of a pair and its mirror, the one whose energy comes earlier. */
export function earlierTwin(family: Family, u: Float64Array): Float64Array {
  const middle = (family.length - 1) / 2;
  const moment = pointAt(family, u).reduce((sum, tap, n) => sum + tap * tap * ((n % family.length) - middle), 0);
  return moment > 0 ? mirrorOf(family, u) : u;
}

/** The real and imaginary parts of H(w) exp(-jw/2) - G(w), as rows for x, at those of `gridPoints` from -pi to pi that are above 0. */
export function delayErrorRows(length: number, gridPoints: number, weight = 1): number[][] {
  return Array.from({ length: gridPoints / 2 }, (_, i) => (Math.PI * (2 * i + 1)) / (gridPoints - 1)).flatMap((w) =>
    [Math.cos, Math.sin].map((part) =>
      Array.from(
        { length: 2 * length },
        (_, n) => weight * (n < length ? part(w * (n + 0.5)) : -part(w * (n - length))),
      ),
    ),
  );
}
