// One-sided Jacobi rotations (Hestenes, 1958), which find small singular values to high relative accuracy.
import { solveLeastSquares } from "./linear-systems.js";
import { identity } from "./minimize.js";
import { dot } from "./vectors.js";

type Rows = readonly ArrayLike<number>[];

const MAX_SWEEPS = 60;
/** Singular values below this share of the largest count as 0. */
const NEGLIGIBLE = 1e-11;

function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < a.length; i++) {
    const first = a[i];
    a[i] = cos * first - sin * b[i];
    b[i] = sin * first + cos * b[i];
  }
}

/** All right singular vectors of a matrix of any shape, by falling singular value. */
export function rightSingularVectors(matrix: Rows): { value: number; vector: Float64Array }[] {
  const vectors = identity(matrix[0].length);
  const columns = vectors.map((_, j) => Float64Array.from(matrix, (row) => row[j]));
  const noise = Number.EPSILON ** 2 * columns.reduce((sum, column) => sum + dot(column, column), 0);
  for (let sweep = 0, moved = true; moved && sweep < MAX_SWEEPS; sweep++) {
    moved = false;
    columns.forEach((a, i) => {
      for (let j = i + 1; j < columns.length; j++) {
        const [first, second, cross] = [dot(a, a), dot(columns[j], columns[j]), dot(a, columns[j])];
        if (Math.min(first, second) <= noise || Math.abs(cross) <= Number.EPSILON * Math.sqrt(first * second)) continue;
        const ratio = (second - first) / (2 * cross);
        const tan = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.hypot(1, ratio));
        const cos = 1 / Math.hypot(1, tan);
        rotate(a, columns[j], cos, cos * tan);
        rotate(vectors[i], vectors[j], cos, cos * tan);
        moved = true;
      }
    });
  }
  return vectors
    .map((vector, j) => ({ value: Math.sqrt(dot(columns[j], columns[j])), vector }))
    .sort((a, b) => b.value - a.value);
}

/** An orthonormal basis of the x with A x = 0. Rows should be of about one size, and may depend on each other. */
export function nullSpace(matrix: Rows): Float64Array[] {
  const all = rightSingularVectors(matrix);
  return all.filter(({ value }) => value <= NEGLIGIBLE * all[0].value).map(({ vector }) => vector);
}

/** `point` plus any combination of the orthonormal `basis`, to which it is orthogonal. */
export interface AffineSpace {
  point: Float64Array;
  basis: Float64Array[];
}

/** All solutions of consistent equations A x = b. */
export function solutionSpace(matrix: Rows, rightSide: ArrayLike<number>): AffineSpace {
  const basis = nullSpace(matrix);
  const point = solveLeastSquares([...matrix, ...basis], [...Array.from(rightSide), ...basis.map(() => 0)]);
  return { point, basis };
}

export function pointAt({ point, basis }: AffineSpace, coordinates: ArrayLike<number>): Float64Array {
  const sum = point.slice();
  for (let i = 0; i < basis.length; i++) for (let n = 0; n < sum.length; n++) sum[n] += coordinates[i] * basis[i][n];
  return sum;
}
