import { expectClose, largestError, randomSamples } from "#testing";
import { expect, test } from "vitest";
import { analyticSignal } from "../analytic/analytic-signal.js";
import { gaussLegendre } from "../numerics/quadrature.js";
import { aperiodicHilbert, planAperiodicHilbert } from "./aperiodic-hilbert.js";

const { cos, sin, exp, log, PI, SQRT1_2: r } = Math;
const sampled = (length, f) => Float64Array.from({ length }, (_, n) => f(n));
const rule = gaussLegendre(40);

/** The integral of exp(t^2 - x^2) from 0 to x, in u = x - t, which is negligible beyond 40 / x. */
function dawson(x) {
  const reach = Math.min(Math.abs(x), 40 / Math.abs(x));
  const term = (u) => exp(u * u - 2 * u * Math.abs(x));
  return (
    Math.sign(x) * rule.reduce((sum, node) => sum + (node.weight * reach * term((reach * (1 + node.x)) / 2)) / 2, 0)
  );
}

test.each([
  ["1 / (1 + x^2)", (x) => 1 / (1 + x * x), (x) => x / (1 + x * x), [1.79e-3, 5.59e-4, 6.81e-4, 1.67e-2], false],
  [
    "1 / (1 + x^4)",
    (x) => 1 / (1 + x ** 4),
    (x) => (r * x * (1 + x * x)) / (1 + x ** 4),
    [3.35e-3, 1.99e-4, 1.22e-5, 1.18e-2],
    true,
  ],
  [
    "sin x / (1 + x^2)",
    (x) => sin(x) / (1 + x * x),
    (x) => (exp(-1) - cos(x)) / (1 + x * x),
    [2.72e-3, 2.01e-4, 2.44e-4, 1.37e-4],
    false,
  ],
  [
    "sin x / (1 + x^4)",
    (x) => sin(x) / (1 + x ** 4),
    (x) => (exp(-r) * (cos(r) + sin(r) * x * x) - cos(x)) / (1 + x ** 4),
    [2.8e-3, 1.65e-4, 1.01e-5, 1.3e-4],
    true,
  ],
  ["exp(-x^2)", (x) => exp(-x * x), (x) => (2 / Math.sqrt(PI)) * dawson(x), [1.99e-3, 1.2e-4, 7.42e-6, 9.4e-3], true],
])("%s has the known errors against its exact transform", (_name, f, exact, expected, decaysFast) => {
  const errorOf = (length, transform) => {
    const grid = sampled(length, (n) => -60 + (120 * n) / (length - 1));
    return largestError(transform(grid.map(f)), grid.map(exact).subarray(1, -1));
  };
  const errors = [1026, 4098, 16386].map((length) => errorOf(length, (x) => aperiodicHilbert(x, { boundary: "cut" })));
  errors.push(errorOf(16386, (x) => analyticSignal(x).im.subarray(1, -1)));
  errors.forEach((error, i) => expectClose([error / expected[i]], [1], 0.02));
  // Second order where the tails are negligible; otherwise a floor that creeps up.
  if (decaysFast) expectClose([errors[0] / errors[1], errors[1] / errors[2]], [16.55, 16.55], 0.55);
  else expect(errors[2]).toBeGreaterThan(errors[1]);
});

test("cut is the integral of the polyline, and ramp is cut with a zero at each end", () => {
  const f = randomSamples(10);
  const logOf = (distance) => (distance === 0 ? 0 : log(Math.abs(distance)));
  const integralAt = (x) =>
    f.subarray(1).reduce((sum, next, m) => {
      const slope = next - f[m];
      return sum + ((f[m] + slope * (x - m)) * (logOf(x - m) - logOf(x - m - 1)) - slope) / PI;
    }, 0);
  expectClose(
    aperiodicHilbert(f, { boundary: "cut" }),
    sampled(8, (i) => integralAt(i + 1)),
    1e-14,
  );
  expectClose(aperiodicHilbert(f), aperiodicHilbert([0, ...f, 0], { boundary: "cut" }), 1e-15);
  expectClose(aperiodicHilbert([3]), [0], 1e-15);
});

test("the paper's product of cosine and sine transforms is the same matrix", () => {
  const n = 8;
  const columnOf = (m) => aperiodicHilbert(sampled(n, (i) => Number(i === m)));
  const d = sampled(n, (j) => -columnOf(0).reduce((sum, w, k) => sum + w * sin((PI * (2 * j + 1) * k) / (2 * n)), 0));
  const entry = (wave, i, j) => Math.sqrt(2 / n) * wave((PI * (2 * i + 1) * (2 * j + 1)) / (4 * n));
  const product = (i, m) =>
    d.reduce(
      (sum, gain, j) => sum + gain * (entry(cos, i, j) * entry(sin, j, m) - entry(sin, i, j) * entry(cos, j, m)),
      0,
    );
  for (let m = 0; m < n; m++)
    expectClose(
      columnOf(m),
      sampled(n, (i) => product(i, m)),
      1e-14,
    );
});

test("the weights keep their digits a million steps away", () => {
  const impulse = new Float64Array(2 ** 20).fill(1, 0, 1);
  const w = aperiodicHilbert(impulse);
  expectClose(w.subarray(0, 5), [0, 0.4412712, 0.16655506, 0.10816109, 0.08042785], 1e-8);
  expectClose([w[1e6]], [(1 + 1 / 6e12) / (PI * 1e6)], 1e-15);
  expectClose(aperiodicHilbert([1, 0, 0, 0, 0], { boundary: "cut" }), [0.31830989, 0.09767429, 0.06018278], 1e-8);
});

test("a plan can be reused, along any axis and in either precision", () => {
  const plan = planAperiodicHilbert({ length: 3, axis: 0 });
  expectClose(
    plan({ shape: [3, 2], re: [0, 0, 1, 2, 0, 0] }).re,
    [-1, -2, 0, 0, 1, 2].map((k) => (k * 2 * Math.LN2) / PI),
    1e-15,
  );
  expect(plan(Float32Array.of(0, 1, 0))).toBeInstanceOf(Float32Array);
  expect(() => plan([1, 2])).toThrow("this plan is for 3 samples, got 2");
  expect(() => aperiodicHilbert([1, 2], { boundary: "cut" })).toThrow("needs 3 or more samples, got 2");
  expect(() => aperiodicHilbert({ shape: [1], re: [1], im: [1] })).toThrow("real samples");
});
