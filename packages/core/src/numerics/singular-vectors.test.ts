import { expect, test } from "vitest";
import { expectClose } from "#testing";
import { minimizeSimplex } from "./minimize-simplex.js";
import { pointAt, rightSingularVectors, solutionSpace } from "./singular-vectors.js";
import { applyRows } from "./vectors.js";

test("the singular values of [[3, 0], [4, 5]] are sqrt(45) and sqrt(5), along the diagonals", () => {
  const [first, second] = rightSingularVectors([
    [3, 0],
    [4, 5],
  ]);
  expectClose([first.value, second.value], [Math.sqrt(45), Math.sqrt(5)], 1e-14);
  expectClose(first.vector.map(Math.abs), [Math.SQRT1_2, Math.SQRT1_2], 1e-15);
});

test("dependent equations leave a plane, whose point is the shortest solution", () => {
  const rows = [
    [1, 1, 1],
    [2, 2, 2],
  ];
  const space = solutionSpace(rows, [3, 6]);
  expect(space.basis).toHaveLength(2);
  expectClose(space.point, [1, 1, 1], 1e-15);
  expectClose(applyRows(rows, pointAt(space, [5, -7])), [3, 6], 1e-14);
});

test("the simplex finds a minimum at a kink, next to where the function is not defined", () => {
  const f = ([x, y]) => (x > 1.01 ? Infinity : Math.abs(x - 1) + 2 * Math.abs(y + 2));
  const { x, converged } = minimizeSimplex(f, [0, 0], [0.5, 0.5]);
  expect(converged).toBe(true);
  expectClose(x, [1, -2], 1e-8);
});
