import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, joinBlocks, randomSamples, runPython, splitIntoBlocks, testWithPrograms } from "#testing";
import { add, concatenate, constant, createDelay, createStatistics, decibels, delay, detrend, gain } from "../index.js";
import { imaginary, magnitude, mergeChannels, mix, multiply, normalize, pickChannel, real } from "../index.js";
import { splitChannels, statistics, subtract, trim } from "../index.js";

const list = (...values) => Float64Array.from(values);
const grid = { shape: [2, 3], re: [1, 2, 3, 4, 5, 6] };
const z = { shape: [2], re: [3, 0], im: [4, -2] };
const sizes = fc.array(fc.nat(40), { maxLength: 5 }).map((rest) => [...rest, 1]);

function warningsOf(call) {
  const warnings = [];
  call((message) => warnings.push(message));
  return warnings.join("\n");
}

test("mix weights its inputs and pads each row of the shorter", () => {
  expect(mix([[1, 2], [10]], { gains: [1, -1] })).toEqual(list(-9, 2));
  expect(mix([grid, { shape: [2, 1], re: [10, 20] }], { gains: [2] })).toEqual({
    shape: [2, 3],
    re: list(22, 4, 6, 48, 10, 12),
  });
  expect(mix([[1, 1, 1], z])).toEqual({ shape: [3], re: list(4, 1, 1), im: list(4, -2, 0) });
  expect(mix([Float32Array.of(1), Float32Array.of(2)])).toEqual(Float32Array.of(3));
  expect(mix([Float32Array.of(1), Int16Array.of(2)])).toEqual(list(3));
});

test("gain, add, subtract and multiply do complex arithmetic", () => {
  expectClose(gain(z, { gain: -2, gainDb: 20 }), { re: [-60, 0], im: [-80, 40] }, 0);
  expectClose(add(z, [1, 2], 10), { re: [14, 12], im: [4, -2] }, 0);
  expectClose(subtract([1, 2], z, 1), { re: [-3, 1], im: [-4, 2] }, 0);
  expectClose(multiply(z, z), { re: [-7, -4], im: [24, 0] }, 0);
  expectClose(multiply([2, 3, 5], z, 10), { re: [60, 0, 0], im: [80, -60, 0] }, 0);
});

test("parts, magnitudes and decibels are real, at any scale", () => {
  expect([real(z), imaginary(z), magnitude(z)]).toEqual(
    [list(3, 0), list(4, -2), list(5, 2)].map((re) => ({ shape: [2], re })),
  );
  expect(imaginary([7])).toEqual(list(0));
  const { re } = magnitude({ shape: [2], re: [3e200, 3e-200], im: [4e200, 4e-200] });
  expectClose([re[0] / 1e200, re[1] * 1e200], [5, 5], 2e-15);
  expectClose(decibels([10, -0.1, 0]), [20, -20, -400], 1e-14);
  expectClose(decibels([200, 0], { quantity: "power", reference: 2, floorDb: -90 }), [20, -90], 1e-14);
});

test("delay shifts either way, along any axes", () => {
  expect(delay([1, 2, 3], { samples: -1 })).toEqual(list(2, 3, 0));
  expect(delay([1, 2], { seconds: 0.03, sampleRate: 100, tail: true })).toEqual(list(0, 0, 0, 1, 2));
  expect(delay([1, 2], { samples: 2e9 })).toEqual(list(0, 0));
  expect(delay(grid, { samples: 1, axis: [0, 1] }).re).toEqual(list(0, 0, 0, 0, 1, 2));
  expect(warningsOf((onWarning) => delay([1], { seconds: 0.014, sampleRate: 100, onWarning }))).toMatch(
    "1.4 samples, rounded to 1",
  );
});

test("a delay in any blocks is the shifted signal", () => {
  const property = (length, samples, tail, split) => {
    const x = randomSamples(length + 1);
    const stream = createDelay({ samples, tail });
    const out = joinBlocks([...splitIntoBlocks(x, split).map((block) => stream.process(block)), stream.flush()]);
    const expected = Array.from(
      { length: x.length + (tail ? Math.max(0, samples) : 0) },
      (_, n) => x[n - samples] ?? 0,
    );
    expectClose(out, expected, 0);
    expectClose(delay(x, { samples, tail }), expected, 0);
  };
  fc.assert(fc.property(fc.nat(200), fc.integer({ min: -90, max: 90 }), fc.boolean(), sizes, property));
});

test("trim takes samples, seconds or a crop", () => {
  const x = Float64Array.from({ length: 10 }, (_, n) => n);
  expect(trim(x, { start: 7, end: -1 })).toEqual(list(7, 8));
  expect(trim(x, { from: 0.07, to: 5, sampleRate: 100 })).toEqual(list(7, 8, 9));
  expect(trim(x, { from: -0.02, to: -0.001, sampleRate: 100 })).toEqual(list(8, 9));
  expect(trim(grid, { start: [1, 1] })).toEqual({ shape: [1, 2], re: list(5, 6) });
  expect(trim(grid, { end: 1 })).toEqual({ shape: [2, 1], re: list(1, 4) });
  expect(warningsOf((onWarning) => trim(x, { start: 10, onWarning }))).toMatch("none of the 10 samples");
});

test("arrays join along any axis, and channels part and merge", () => {
  expectClose(concatenate([[1], z]), { re: [1, 3, 0], im: [0, 4, -2] }, 0);
  expect(concatenate([grid, { shape: [2, 1], re: [7, 8] }]).re).toEqual(list(1, 2, 3, 7, 4, 5, 6, 8));
  expect(concatenate([grid, grid], { axis: 0 }).shape).toEqual([4, 3]);
  expect(splitChannels(grid)).toEqual([list(1, 2, 3), list(4, 5, 6)]);
  expect(pickChannel(grid, { channel: [1, 0] })).toEqual({ shape: [2, 3], re: list(4, 5, 6, 1, 2, 3) });
  expect(mergeChannels([[1, 2], [3]])).toEqual({ shape: [2, 2], re: list(1, 2, 3, 0) });
  expect(constant({ value: 0.5, duration: 1, sampleRate: 2 })).toEqual(list(0.5, 0.5));
});

testWithPrograms(
  ["python:scipy"],
  "detrend is SciPy's along each axis, and a least-squares plane over an image",
  () => {
    const x = { shape: [7, 9], re: randomSamples(63).map((value, n) => value + n) };
    const script = `import numpy as np
from scipy.signal import detrend
x = np.reshape(given, (7, 9))
a = np.c_[np.ones(63), np.indices(x.shape).reshape(2, -1).T]
result = [detrend(x, axis, kind) for axis in (0, 1) for kind in ("linear", "constant")]
result.append(x - (a @ np.linalg.lstsq(a, x.ravel(), rcond=None)[0]).reshape(x.shape))`;
    const options = [0, 1].flatMap((axis) => ["linear", "constant"].map((trend) => ({ axis, trend })));
    runPython(script, x.re).forEach((expected, i) =>
      expectClose(detrend(x, options[i] ?? { whole: true }), expected, 1e-12),
    );
  },
);

test("normalize reaches its level, and leaves silence alone", () => {
  expect(normalize([1, -4, 2])).toEqual(list(0.25, -1, 0.5));
  expectClose(normalize([1, -7], { measure: "rms", level: 10 }), [2, -14], 1e-14);
  expectClose(normalize([1, 5], { measure: "standard" }), [-1, 1], 1e-15);
  expect(normalize([2, 3, 6], { measure: "range", level: 8 })).toEqual(list(0, 2, 8));
  expectClose(normalize(z), { re: [0.6, 0], im: [0.8, -0.4] }, 1e-15);
  for (const measure of ["standard", "range"]) {
    const flat = new Float64Array(3000).fill(0.1);
    expect(
      warningsOf((onWarning) =>
        expectClose(
          normalize(flat, { measure, onWarning }),
          flat.map(() => 0),
          0,
        ),
      ),
    ).toMatch("nothing to scale");
  }
});

test("statistics survive a large offset, extreme scales and gaps", () => {
  // 0 to n - 1 have the variance (n^2 - 1) / 12.
  const ramp = statistics(Float64Array.from({ length: 5001 }, (_, n) => 1e12 + n));
  expectClose([ramp.mean - 1e12, ramp.standardDeviation], [2500, Math.sqrt((5001 ** 2 - 1) / 12)], 2e-4);
  for (const scale of [1e200, 1e-200]) expect(statistics([scale, -7 * scale]).rms / scale).toBeCloseTo(5, 14);
  const complex = statistics(z);
  expect(complex).toMatchObject({ count: 2, mean: 1.5, meanImaginary: 1, min: 2, max: 5, peak: 5 });
  expect(complex.rms).toBeCloseTo(Math.sqrt(14.5), 14);
  const gappy = (onWarning) =>
    expect(statistics([1, NaN, -3, Infinity], { onWarning })).toMatchObject({
      count: 2,
      mean: -1,
      standardDeviation: 2,
      peak: 3,
    });
  expect(warningsOf(gappy)).toMatch("sample 1 is NaN");
});

test("statistics in any blocks are those of the whole", () => {
  const stream = createStatistics();
  const property = (length, split) => {
    const x = {
      shape: [length + 1],
      re: randomSamples(length + 1),
      im: length % 2 ? randomSamples(length + 1, 2) : undefined,
    };
    for (const block of splitIntoBlocks(x, split)) stream.process(block);
    expectClose(Object.values(stream.flush()), Object.values(statistics(x)), 1e-13);
  };
  fc.assert(fc.property(fc.nat(2500), sizes, property), { numRuns: 40 });
});

test("every operator takes empty and one-sample signals, keeps float32, and returns a new array", () => {
  const quiet = { onWarning: () => undefined };
  const unary = [real, imaginary, magnitude, decibels, detrend, normalize, trim, delay, gain].map(
    (f) => (x) => f(x, quiet),
  );
  const binary = [add, subtract, multiply].map((f) => (x) => f(x, x));
  for (const operator of [...unary, ...binary, (x) => concatenate([x]), (x) => pickChannel(x, { channel: 0 })]) {
    for (const values of [[], [3], [3, -1, 2]]) {
      const x = Float32Array.from(values);
      const out = operator(x);
      expect(out).toBeInstanceOf(Float32Array);
      expect([out.length, out.every(Number.isFinite), out.buffer === x.buffer]).toEqual([x.length, true, false]);
      expect([...x]).toEqual(values);
    }
  }
});

test.each([
  [() => mix([]), "signals must be a list of at least one signal"],
  [() => mix([[1], [2]], { gains: [1, 2, 3] }), "gains must be one number or 2"],
  [() => add(grid, [1, 2, 3]), "cannot sum arrays of 2 x 3 and 3"],
  [() => multiply([1], NaN), "constant must be a number, got NaN"],
  [() => gain([1], { gainDb: NaN }), "gainDb must be a number from -600 to 600, got NaN"],
  [() => delay([1], { samples: 0.5 }), "samples must be an integer"],
  [() => delay([1], { seconds: 1 }), "seconds must be left out for a signal of unknown sample rate"],
  [() => trim([1], { start: 5, end: 2 }), "end must be no earlier than the start, 5, got 2"],
  [() => trim([1], { start: [0, 0] }), "start must be at most 1 long"],
  [() => concatenate([grid, [1]]), "cannot join arrays of 2 x 3 and 1"],
  [() => pickChannel(grid, { channel: 2 }), "channel must be an integer from 0 to 1, got 2"],
  [() => normalize(z, { measure: "range" }), "for complex samples"],
  [() => decibels([1], { reference: 0 }), "reference must be a number above 0, got 0"],
  [() => statistics([]), "at least 1 finite sample, got 0"],
])("bad input %# is named", (call, message) => expect(call).toThrow(message));
