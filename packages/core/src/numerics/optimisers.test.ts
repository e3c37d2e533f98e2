import { expect, test } from "vitest";
import { expectClose } from "#testing";
import { withNumericGradient } from "./derivatives.js";
import { minimize } from "./minimize.js";
import { minimizeConstrained } from "./minimize-constrained.js";
import { minimizeSquares } from "./minimize-squares.js";
import { multistart } from "./multistart.js";

const rosenbrock = ([x, y], gradient = []) => {
  gradient[0] = -400 * x * (y - x * x) - 2 * (1 - x);
  gradient[1] = 200 * (y - x * x);
  return 100 * (y - x * x) ** 2 + (1 - x) ** 2;
};

test("minimize follows Rosenbrock's valley, with exact or numeric gradients", () => {
  const exact = minimize(rosenbrock, [-1.2, 1]);
  expect(exact.converged).toBe(true);
  expectClose(exact.x, [1, 1], 1e-8);
  expectClose(minimize(withNumericGradient(rosenbrock), [-1.2, 1]).x, [1, 1], 1e-6);
  expect(minimize(rosenbrock, [-1.2, 1], { maxSteps: 3 }).converged).toBe(false);
});

test("minimize reaches its gradient where the values no longer differ, and takes no unknowns", () => {
  expect(minimize((x, gradient) => 100 + rosenbrock(x, gradient), [-1.2, 1]).converged).toBe(true);
  expect(minimize(() => 3, [])).toMatchObject({ value: 3, converged: true });
});

test("minimizeSquares solves equations, fits, and projects onto dependent equations", () => {
  const solved = minimizeSquares({ values: ([x, y]) => [10 * (y - x * x), 1 - x] }, [-1.2, 1]);
  expectClose(solved.x, [1, 1], 1e-14);
  const fitted = minimizeSquares({ values: ([x]) => [x - 1, x - 3] }, [0]);
  expectClose([fitted.x[0], fitted.value], [2, 2], 1e-7);
  expect(fitted.converged).toBe(false);
  const circle = ([x, y]) => [x * x + y * y - 1, 2 * (x * x + y * y - 1)];
  expectClose(minimizeSquares({ values: circle }, [3, 4], { damping: 1e-12 }).x, [0.6, 0.8], 1e-9);
});

test("minimizeConstrained solves Hock and Schittkowski's problem 71", () => {
  const found = minimizeConstrained(
    {
      objective: withNumericGradient(([a, b, c, d]) => a * d * (a + b + c) + c),
      equalities: { values: (x) => [x.reduce((sum, v) => sum + v * v, -40)] },
      inequalities: { values: (x) => [25 - x[0] * x[1] * x[2] * x[3], ...x.map((v) => 1 - v), ...x.map((v) => v - 5)] },
    },
    [1, 5, 5, 1],
  );
  expect(found.converged).toBe(true);
  expectClose([found.value, ...found.x], [17.0140173, 1, 4.7429994, 3.8211503, 1.3794082], 1e-5);
});

test("minimizeConstrained takes repeated constraints, and reports those that cannot be met", () => {
  const objective = withNumericGradient(([x, y]) => x + y);
  const circle = ([x, y]) => x * x + y * y - 2;
  const twice = minimizeConstrained({ objective, equalities: { values: (x) => [circle(x), circle(x)] } }, [2, 0]);
  expectClose(twice.x, [-1, -1], 1e-5);
  const none = minimizeConstrained({ objective, inequalities: { values: (x) => [circle(x), 3 - x[0]] } }, [2, 0]);
  expect(none.converged).toBe(false);
  expect(none.violation).toBeGreaterThan(0.5);
});

test("multistart is repeatable, sorted, and reports rising progress that can cancel it", () => {
  const objective = withNumericGradient(([x]) => x * x - 10 * Math.cos(3 * x));
  const search = ({ random, onProgress }) => minimize(objective, [4 * random.normal()], { onProgress });
  const fractions = [];
  const found = multistart(search, { starts: 20, seed: 1, onProgress: (fraction) => fractions.push(fraction) });
  expect(found[0].value).toBeCloseTo(-10, 9);
  expect(found.at(-1).value).toBeGreaterThan(-9);
  expect(multistart(search, { starts: 20, seed: 1 })).toEqual(found);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
  const cancel = () => {
    throw new Error("cancelled");
  };
  expect(() => multistart(search, { starts: 2, seed: 1, onProgress: cancel })).toThrow("cancelled");
});
