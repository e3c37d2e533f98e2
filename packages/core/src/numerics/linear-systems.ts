// Dense solvers. A matrix is a list of rows, and no argument is changed.

type Rows = readonly ArrayLike<number>[];

function dot(a: Float64Array, b: Float64Array, from: number, to: number): number {
  let sum = 0;
  for (let i = from; i < to; i++) sum += a[i] * b[i];
  return sum;
}

/** x with A x = b, by elimination with row pivoting; undefined if A is singular. */
export function solveLinear(matrix: Rows, rightSide: ArrayLike<number>): Float64Array | undefined {
  const n = matrix.length;
  const rows = matrix.map((row) => Float64Array.from(row));
  const x = Float64Array.from(rightSide);
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best], x[k], x[best]] = [rows[best], rows[k], x[best], x[k]];
    const pivot = rows[k];
    for (let i = k + 1; i < n; i++) {
      const row = rows[i];
      const factor = row[k] / pivot[k];
      if (factor === 0) continue;
      for (let j = k + 1; j < n; j++) row[j] -= factor * pivot[j];
      x[i] -= factor * x[k];
    }
  }
  for (let k = n - 1; k >= 0; k--) x[k] = (x[k] - dot(rows[k], x, k + 1, n)) / rows[k][k];
  return x.every(Number.isFinite) ? x : undefined;
}

/** x with A x = b for a symmetric A, of which the lower triangle is read; undefined unless A is positive definite. */
export function solvePositiveDefinite(matrix: Rows, rightSide: ArrayLike<number>): Float64Array | undefined {
  const lower = matrix.map((row) => Float64Array.from(row));
  const x = Float64Array.from(rightSide);
  for (const [i, row] of lower.entries()) {
    for (let j = 0; j < i; j++) row[j] = (row[j] - dot(row, lower[j], 0, j)) / lower[j][j];
    row[i] = Math.sqrt(row[i] - dot(row, row, 0, i));
    if (!(row[i] > 0)) return undefined;
    x[i] = (x[i] - dot(row, x, 0, i)) / row[i];
  }
  for (let i = x.length - 1; i >= 0; i--) {
    x[i] /= lower[i][i];
    for (let j = 0; j < i; j++) x[j] -= lower[i][j] * x[i];
  }
  return x;
}

/**
 * The x that minimises |A x - b|^2 + damping^2 |x|^2, by Householder reflections with column pivoting. A may have any
 * shape and rank. Without damping, the unknowns of columns that depend on others are set to 0; with a little, the
 * solution is the shortest.
 */
export function solveLeastSquares(matrix: Rows, rightSide: ArrayLike<number>, damping = 0): Float64Array {
  const n = matrix[0].length;
  const m = matrix.length + (damping > 0 ? n : 0);
  const columns = Array.from({ length: n }, (_, index) => {
    const values = new Float64Array(m);
    for (let i = 0; i < matrix.length; i++) values[i] = matrix[i][index];
    if (damping > 0) values[matrix.length + index] = damping;
    return { index, values, energy: dot(values, values, 0, m) };
  });
  const b = new Float64Array(m);
  b.set(rightSide);
  const negligible = Number.EPSILON ** 2 * m * columns.reduce((top, { energy }) => Math.max(top, energy), 0);
  let rank = 0;
  for (; rank < Math.min(m, n); rank++) {
    let best = rank;
    for (let j = rank + 1; j < n; j++) if (columns[j].energy > columns[best].energy) best = j;
    [columns[rank], columns[best]] = [columns[best], columns[rank]];
    const { values: v, energy } = columns[rank];
    if (energy <= (damping > 0 ? 0 : negligible)) break;
    const diagonal = (v[rank] > 0 ? -1 : 1) * Math.sqrt(energy);
    v[rank] -= diagonal;
    for (let j = rank + 1; j < n; j++) columns[j].energy = reflect(columns[j].values, v, rank, diagonal);
    reflect(b, v, rank, diagonal);
    v[rank] = diagonal;
  }
  const x = new Float64Array(n);
  for (let k = rank - 1; k >= 0; k--) {
    const { index, values } = columns[k];
    x[index] = b[k] / values[k];
    for (let i = 0; i < k; i++) b[i] -= values[i] * x[index];
  }
  return x;
}

/** Reflects `column` from row `k` on, and returns its energy below that row. */
function reflect(column: Float64Array, v: Float64Array, k: number, diagonal: number): number {
  const factor = dot(v, column, k, v.length) / (diagonal * v[k]);
  column[k] += factor * v[k];
  let energy = 0;
  for (let i = k + 1; i < v.length; i++) {
    const value = column[i] + factor * v[i];
    column[i] = value;
    energy += value * value;
  }
  return energy;
}
