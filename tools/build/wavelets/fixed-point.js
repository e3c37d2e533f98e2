// Real and complex numbers as integers scaled by 2^512. The families' equations lose up to 100 digits, and BigInt
// solves them in a second or two where a decimal library would hold up every clean build.

/** @typedef {[re: bigint, im: bigint]} Complex */

const BITS = 512n;
export const ONE = 1n << BITS;
/** A step this small leaves nothing that a double could show. */
export const NEGLIGIBLE = ONE >> 130n;

/** @type {(value: number) => bigint} */
export const fromNumber = (value) => BigInt(Math.round(value * 2 ** 60)) << (BITS - 60n);
/** @type {(value: bigint) => number} */
export const toNumber = (value) => Number(value) / 2 ** Number(BITS);
/** @type {(value: bigint) => bigint} */
export const magnitude = (value) => (value < 0n ? -value : value);
/** @type {(a: bigint, b: bigint) => bigint} */
export const times = (a, b) => (a * b) >> BITS;
/** @type {(a: bigint, b: bigint) => bigint} */
const over = (a, b) => (a << BITS) / b;
/** @type {(a: Complex, b: Complex) => Complex} */
export const complexMinus = (a, b) => [a[0] - b[0], a[1] - b[1]];
/** @type {(a: Complex, b: Complex) => Complex} */
export const complexTimes = (a, b) => [(a[0] * b[0] - a[1] * b[1]) >> BITS, (a[0] * b[1] + a[1] * b[0]) >> BITS];

/** @type {(a: Complex, b: Complex) => Complex} */
export function complexOver(a, b) {
  const square = b[0] * b[0] + b[1] * b[1];
  return [over(a[0] * b[0] + a[1] * b[1], square), over(a[1] * b[0] - a[0] * b[1], square)];
}

/** The product of polynomials. @type {(factors: bigint[][]) => bigint[]} */
export function product(factors) {
  return factors.reduce(
    (a, b) => {
      const c = Array.from({ length: a.length + b.length - 1 }, () => 0n);
      a.forEach((left, i) => b.forEach((right, j) => (c[i + j] += times(left, right))));
      return c;
    },
    [ONE],
  );
}

/** Gaussian elimination with pivoting. Each row ends in its right-hand side. @type {(rows: bigint[][]) => bigint[]} */
export function solve(rows) {
  const size = rows.length;
  for (let k = 0; k < size; k++) {
    let pivot = k;
    for (let i = k + 1; i < size; i++) if (magnitude(rows[i][k]) > magnitude(rows[pivot][k])) pivot = i;
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    for (let i = k + 1; i < size; i++) {
      const factor = over(rows[i][k], rows[k][k]);
      for (let j = k; j <= size; j++) rows[i][j] -= times(factor, rows[k][j]);
    }
  }
  const x = rows.map((row) => row[size]);
  for (let k = size - 1; k >= 0; k--) {
    for (let j = k + 1; j < size; j++) x[k] -= times(rows[k][j], x[j]);
    x[k] = over(x[k], rows[k][k]);
  }
  return x;
}

/** The nearest doubles to `taps` scaled to a sum of sqrt(2). @type {(taps: bigint[]) => number[]} */
export function toLowpass(taps) {
  let root = fromNumber(Math.SQRT2);
  for (let i = 0; i < 3; i++) root = (root + over(2n * ONE, root)) / 2n;
  const sum = taps.reduce((a, b) => a + b);
  return taps.map((tap) => toNumber((tap * root) / sum));
}
