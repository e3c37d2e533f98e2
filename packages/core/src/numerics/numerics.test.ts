import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import * as complex from "./complex.js";
import { solveLeastSquares, solveLinear, solvePositiveDefinite } from "./linear-systems.js";
import { polynomialRoots } from "./polynomial-roots.js";
import { multiplyPolynomials, polynomialFromRoots } from "./polynomial.js";
import { findRoot, minimizeScalar } from "./scalar-search.js";

const product = (factors) => factors.reduce(multiplyPolynomials, [1]);
const times = (matrix, x) => matrix.map((row) => row.reduce((sum, value, j) => sum + value * x[j], 0));

test("the roots of Wilkinson's polynomial of degree 17 are the integers to the last bits", () => {
  const integers = Array.from({ length: 17 }, (_, i) => i + 1);
  const roots = polynomialRoots(product(integers.map((k) => [1, -k])));
  expectClose(
    roots.map((root) => root.re),
    integers,
    1e-14,
  );
  expect(roots.every((root) => root.im === 0)).toBe(true);
});

test("roots at the origin, of very different sizes, and of complex coefficients are found", () => {
  expect(polynomialRoots([0, 1, -2, 0]).map((root) => root.re)).toEqual([0, 2]);
  expect(polynomialRoots([3])).toEqual([]);
  expectClose(
    polynomialRoots([1, -1e100, 1]).map((root) => Math.log10(root.re)),
    [-100, 100],
    1e-13,
  );
  const [a, b] = polynomialRoots({ re: [1, -2, 0], im: [0, -1, 2] });
  expectClose([a.re, a.im, b.re, b.im], [0, 1, 2, 0], 1e-15);
  expect(() => polynomialRoots([1, NaN])).toThrow("finite");
});

test.each([2, 4, 8, 20])("a root of multiplicity %i keeps its share of twice the precision", (m) => {
  const roots = polynomialRoots(product(Array(m).fill([1, 1])));
  expect(roots).toHaveLength(m);
  for (const root of roots) expect(complex.distance(root, complex.of(-1))).toBeLessThan(2 * 10 ** (-28 / m));
});

test("the roots of a random polynomial of degree 600 multiply back to it", () => {
  const coefficients = [1, ...randomSamples(600)];
  expectClose(polynomialFromRoots(polynomialRoots(coefficients)).re, coefficients, 1e-11);
});

test("scalar searches find known points", () => {
  expect(findRoot(Math.cos, 0, 3)).toBeCloseTo(Math.PI / 2, 15);
  expect(findRoot((x) => (x - 1) ** 9, -4, 3)).toBeCloseTo(1, 14);
  expect(() => findRoot(Math.exp, 0, 1)).toThrow("no sign change");
  expect(minimizeScalar((x) => x * Math.log(x), 0, 2).x).toBeCloseTo(1 / Math.E, 7);
  expect(minimizeScalar((x) => Math.abs(x - 0.3), 0, 1).x).toBeCloseTo(0.3, 7);
});

test("the linear solvers recover a known solution, and say when there is none", () => {
  const x = randomSamples(12, 99);
  const tall = Array.from({ length: 30 }, (_, i) => randomSamples(360).slice(12 * i, 12 * i + 12));
  const square = tall.slice(0, 12);
  const gram = square.map((row) => times(square, row));
  expectClose(solveLeastSquares(tall, times(tall, x)), x, 1e-14);
  expectClose(solveLinear(square, times(square, x)), x, 1e-12);
  expectClose(solvePositiveDefinite(gram, times(gram, x)), x, 1e-10);
  expect(
    solveLinear(
      [
        [1, 2],
        [2, 4],
      ],
      [1, 1],
    ),
  ).toBeUndefined();
  expect(
    solvePositiveDefinite(
      [
        [1, 2],
        [2, 1],
      ],
      [1, 1],
    ),
  ).toBeUndefined();
  expectClose(solveLeastSquares([[1], [1]], [1, 3]), [2], 1e-15);
  expectClose(solveLeastSquares([[1, 1]], [2], 1e-6), [1, 1], 1e-9);
});
