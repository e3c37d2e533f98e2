import { expect, test } from "vitest";
import { expectClose, joinBlocks, runPython, testWithPrograms } from "#testing";
import { chirp, chirpSource } from "./chirp.js";
import { impulse, impulseSource } from "./impulse.js";
import { noise, noiseSource } from "./noise.js";
import { tones, tonesSource } from "./tones.js";

const meanOf = (x, f) => x.reduce((sum, value, n) => sum + f(value, n), 0) / x.length;

test("tones is the sum of a sin(2 pi f t + phase)", () => {
  const x = tones({ frequencies: [50, 333.3], amplitudes: [2, 0.5], phases: [0, 1], sampleRate: 1000, duration: 0.2 });
  const angle = (f, n) => (2 * Math.PI * f * n) / 1000;
  const expected = Array.from(
    { length: 200 },
    (_, n) => 2 * Math.sin(angle(50, n)) + 0.5 * Math.sin(angle(333.3, n) + 1),
  );
  expectClose(x, expected, 1e-13);
});

test("a complex tone of negative frequency turns clockwise", () => {
  expectClose(
    tones({ frequencies: [-1], sampleRate: 4, complex: true }),
    { re: [1, 0, -1, 0], im: [0, -1, 0, 1] },
    1e-15,
  );
});

test("a tone of a whole number of hertz repeats exactly, however late", () => {
  const x = tones({ frequencies: [997], sampleRate: 8000, duration: 30 });
  expectClose(x.subarray(-8000), x.subarray(0, 8000), 0);
});

testWithPrograms(["python:scipy"], "chirps are SciPy's, in sine phase", () => {
  const cases = [
    ["linear", 10, 400],
    ["linear", 450, 0],
    ["logarithmic", 5, 500],
    ["logarithmic", 300, 20],
    ["logarithmic", 70, 70],
  ];
  const script = `import numpy as np
from scipy.signal import chirp
result = [chirp(np.arange(500) / 1000, a, 0.5, b, method, phi=-90) for method, a, b in given]`;
  runPython(script, cases).forEach((expected, i) => {
    const [sweep, from, to] = cases[i];
    expectClose(chirp({ sweep, from, to, sampleRate: 1000, duration: 0.5 }), expected, 1e-11);
  });
});

test.each([
  ["gaussian", 3],
  ["uniform", 1.8],
])("%s noise is white and has the moments of its law", (distribution, kurtosis) => {
  const length = 200000;
  const x = noise({ length, rms: 2, distribution, seed: 7 }).map((value) => value / 2);
  // Five standard errors; the variances of x, x^2 and x^4 are at most 1, 2 and 96.
  const limit = 5 / Math.sqrt(length);
  expect(Math.abs(meanOf(x, (value) => value))).toBeLessThan(limit);
  expect(Math.abs(meanOf(x, (value) => value ** 2) - 1)).toBeLessThan(limit * Math.sqrt(2));
  expect(Math.abs(meanOf(x, (value) => value ** 4) - kurtosis)).toBeLessThan(limit * Math.sqrt(96));
  for (const lag of [1, 2, 3, 17])
    expect(Math.abs(meanOf(x, (value, n) => value * x[(n + lag) % length]))).toBeLessThan(limit);
});

test("a seed repeats its noise, and its neighbour's is unrelated", () => {
  const [a, again, b] = [1, 1, 2].map((seed) => noise({ length: 10000, seed }));
  expectClose(again, a, 0);
  expect(Math.abs(meanOf(a, (value, n) => value * b[n]))).toBeLessThan(0.05);
});

test("an impulse has one nonzero sample", () => {
  expect(impulse({ length: 4, position: 2, amplitude: -3 })).toEqual(Float64Array.of(0, 0, -3, 0));
});

test("no generator depends on how its samples are asked for", () => {
  const options = { length: 40, position: 9 };
  for (const [whole, source] of [
    [tones, tonesSource],
    [chirp, chirpSource],
    [noise, noiseSource],
    [impulse, impulseSource],
  ]) {
    const next = source(options);
    expectClose(joinBlocks([3, 0, 1, 29, 7].map((count) => next(count))), whole(options), 0);
    expect(whole({ length: 0 })).toHaveLength(0);
  }
});

test("generators name what they refuse", () => {
  expect(() => tones({ frequencies: [30000] })).toThrow("frequencies[0] must be a number from 0 to 24000, got 30000");
  expect(() => tones({ amplitudes: [1, 2] })).toThrow("amplitudes must be one number or 1");
  expect(() => chirp({ sweep: "logarithmic", from: 0 })).toThrow("from must be a number above 0");
  expect(() => noise({ rms: NaN })).toThrow("rms must be a number of at least 0, got NaN");
  expect(() => noise({ duration: 1, length: 5 })).toThrow("not both");
  expect(() => impulse({ length: 3, position: 3 })).toThrow("position must be an integer from 0 to 2, got 3");
});
