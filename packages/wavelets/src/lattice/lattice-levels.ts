// Level j of a two-band lattice transform takes values on the points L Z^d, L = D^(j - 1), to two bands on L D Z^d.
import { sizeOf } from "@subband/core/internal";
import { modulo } from "../axis/extension.js";
import { convolveCircularly, identityMatrix, linearForm, wrapped, type LatticeFilter } from "./periodic-grid.js";

type Matrix = number[][];

export interface LatticeLevel {
  /** The coarsest rectangular grid that holds the level's input. */
  grid: number[];
  /** L in the grid's own steps, which warps the filters. */
  basis: Matrix;
  /** Where on the grid the input and the bands lie, in row-major order. */
  inputs: Int32Array;
  outputs: Int32Array;
  bandShape: number[];
}

const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));

function cofactor(matrix: Matrix, row: number, column: number): number {
  const minor = matrix.toSpliced(row, 1).map((entries) => entries.toSpliced(column, 1));
  return ((row + column) % 2 === 0 ? 1 : -1) * determinant(minor);
}

export function determinant(matrix: Matrix): number {
  return matrix.length === 0 ? 1 : matrix[0].reduce((sum, entry, j) => sum + entry * cofactor(matrix, 0, j), 0);
}

/** A power of a matrix, with row a kept modulo `moduli[a]` so that it stays exact. */
function powerOf(matrix: Matrix, exponent: number, moduli: number[]): Matrix {
  let power = identityMatrix(matrix.length);
  for (let count = 0; count < exponent; count++) {
    power = power.map((row, a) =>
      row.map((_, j) =>
        modulo(
          row.reduce((sum, entry, k) => sum + entry * matrix[k][j], 0),
          moduli[a],
        ),
      ),
    );
  }
  return power;
}

/** n is a point of D^level when each of these rows, times n, is a multiple of 2^level. They are the adjugate's. */
function membershipRows(lattice: Matrix, level: number): Matrix {
  const adjugate = lattice.map((row, i) => row.map((_, j) => modulo(cofactor(lattice, j, i), 2 ** level)));
  return powerOf(
    adjugate,
    level,
    lattice.map(() => 2 ** level),
  );
}

/** The least P for which P steps along any axis stay on the points of D^levels. */
export function latticePeriod(lattice: Matrix, levels: number): number {
  return (
    2 ** levels /
    membershipRows(lattice, levels)
      .flat()
      .reduce(divisor, 2 ** levels)
  );
}

/** `shape` is the input's, extended to multiples of the period. */
export function latticeLevel(lattice: Matrix, shape: number[], level: number): LatticeLevel {
  const power = powerOf(lattice, level - 1, shape);
  const steps = power.map((row, axis) => row.reduce(divisor, shape[axis]));
  const grid = shape.map((length, axis) => length / steps[axis]);
  const pointsOf = (depth: number): Int32Array => {
    const off = new Uint8Array(sizeOf(grid));
    for (const row of membershipRows(lattice, depth)) {
      const rests = linearForm(
        grid,
        row.map((entry, axis) => entry * steps[axis]),
        2 ** depth,
      );
      for (let i = 0; i < off.length; i++) if (rests[i] !== 0) off[i] = 1;
    }
    const points = new Int32Array(sizeOf(shape) / 2 ** depth);
    for (let i = 0, count = 0; i < off.length; i++) if (off[i] === 0) points[count++] = i;
    return points;
  };
  const outputs = pointsOf(level);
  // The points whose coordinates before an axis are all 0 come first, and fill the band's axes from that one on.
  const countFrom = (axis: number): number => {
    const end = sizeOf(grid.slice(axis));
    return outputs.findLastIndex((place) => place < end) + 1;
  };
  return {
    grid,
    basis: power.map((row, axis) => row.map((entry) => entry / steps[axis])),
    inputs: pointsOf(level - 1),
    outputs,
    bandShape: grid.map((_, axis) => countFrom(axis) / countFrom(axis + 1)),
  };
}

function scatter(values: ArrayLike<number>, places: Int32Array, grid: number[]): Float64Array {
  const spread = new Float64Array(sizeOf(grid));
  for (let i = 0; i < places.length; i++) spread[places[i]] = values[i];
  return spread;
}

export function gather(values: ArrayLike<number>, places: Int32Array): Float64Array {
  const picked = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) picked[i] = values[places[i]];
  return picked;
}

/** The low and the high band. The two real filters go through one complex convolution. */
export function splitOnLattice(
  values: ArrayLike<number>,
  filters: LatticeFilter[],
  level: LatticeLevel,
): Float64Array[] {
  const { grid, basis, inputs, outputs } = level;
  const [re, im] = filters.map((filter) => wrapped(filter, grid, basis));
  const both = convolveCircularly({ shape: grid, re: scatter(values, inputs, grid) }, { shape: grid, re, im });
  return [gather(both.re, outputs), gather(both.im, outputs)];
}

/** The real part of (low + j high) * (g0 - j g1) is the sum of the two branches. */
export function mergeOnLattice(
  bands: ArrayLike<number>[],
  filters: LatticeFilter[],
  level: LatticeLevel,
): Float64Array {
  const { grid, basis, inputs, outputs } = level;
  const [low, high] = bands.map((band) => scatter(band, outputs, grid));
  const [re, im] = filters.map((filter) => wrapped(filter, grid, basis));
  const sum = convolveCircularly({ shape: grid, re: low, im: high }, { shape: grid, re, im: im.map((tap) => -tap) });
  return gather(sum.re, inputs);
}
