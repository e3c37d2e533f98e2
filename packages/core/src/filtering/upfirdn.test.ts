import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, joinBlocks, randomSamples, runPython, splitIntoBlocks, testWithPrograms } from "#testing";
import { withoutKernels } from "../kernels/kernel.js";
import { createUpfirdn, upfirdn } from "./upfirdn.js";

const setting = fc.record({
  length: fc.integer({ min: 0, max: 5000 }),
  taps: fc.integer({ min: 1, max: 90 }),
  up: fc.integer({ min: 1, max: 7 }),
  down: fc.integer({ min: 1, max: 7 }),
});

test("upfirdn inserts zeros, convolves and discards", () => {
  expect(upfirdn([1, 2, 3], { filter: [1, 1], up: 2 })).toEqual(Float64Array.of(1, 1, 2, 2, 3, 3));
  expect(upfirdn([1, 2, 3, 4], { filter: [1, 10], down: 2 })).toEqual(Float64Array.of(1, 23, 40));
  expect(upfirdn([1, 2], { filter: [1], up: 3 })).toEqual(Float64Array.of(1, 0, 0, 2));
  expect(upfirdn([], { filter: [1, 1] })).toHaveLength(0);
});

testWithPrograms(["python:scipy"], "upfirdn matches SciPy to 1e-12, real and complex", () => {
  const cases = [
    [1, 1, 64],
    [1, 2, 63],
    [3, 2, 31],
    [160, 147, 3201],
    [4, 6, 3],
    [1, 1000, 50],
  ].map(([up, down, taps]) => ({
    up,
    down,
    x: [randomSamples(3001, 1), randomSamples(3001, 2)],
    h: [randomSamples(taps, 3), randomSamples(taps, 4)],
  }));
  const expected = runPython(
    `import numpy as np; from scipy.signal import upfirdn
z = lambda p: np.array(p[0]) + 1j * np.array(p[1])
both = [(upfirdn(c["h"][0], c["x"][0], c["up"], c["down"]), upfirdn(z(c["h"]), z(c["x"]), c["up"], c["down"])) for c in given]
result = [{"real": r, "complex": {"re": c.real, "im": c.imag}} for r, c in both]`,
    cases,
  );
  cases.forEach(({ up, down, x, h }, i) => {
    expectClose(upfirdn(x[0], { filter: h[0], up, down }), expected[i].real, 1e-12);
    const complex = { shape: [3001], re: x[0], im: x[1] };
    expectClose(upfirdn(complex, { filter: { re: [...h[0]], im: [...h[1]] }, up, down }), expected[i].complex, 1e-12);
  });
});

test("the kernel agrees with its plain twin at any length and offset", () => {
  fc.assert(
    fc.property(setting, ({ length, taps, up, down }) => {
      const x = randomSamples(length + 1, length).subarray(1);
      const options = { filter: randomSamples(taps, 7).map((tap, k) => (k % 5 === 3 ? 0 : tap)), up, down };
      const plain = withoutKernels(() => upfirdn(x, options));
      expectClose(upfirdn(x, options), plain, 0);
      const single = upfirdn(Float32Array.from(x), options);
      expect(single).toBeInstanceOf(Float32Array);
      // 90 products of float32 precision, 6e-8 each.
      expectClose(single, plain, 1e-5);
    }),
  );
});

test("createUpfirdn equals upfirdn under any split into blocks", () => {
  fc.assert(
    fc.property(setting, fc.array(fc.nat(300), { maxLength: 5 }), ({ length, taps, up, down }, sizes) => {
      const x = randomSamples(length);
      const options = { filter: randomSamples(taps, 7), up, down };
      const stream = createUpfirdn(options);
      const blocks = splitIntoBlocks(x, [...sizes, 17]).map((block) => stream.process(block));
      expectClose(joinBlocks([...blocks, stream.flush()]), upfirdn(x, options), 0);
    }),
  );
});

test("upfirdn works along any axis, and on integer samples without rounding the taps", () => {
  const x = { shape: [2, 2], re: Int16Array.of(1, 2, 3, 4) };
  expect(upfirdn(x, { filter: [0.5, 0.5], axis: 0 })).toEqual({
    shape: [3, 2],
    re: Float64Array.of(0.5, 1, 2, 3, 1.5, 2),
  });
});

test("upfirdn names what it refuses", () => {
  expect(() => upfirdn([1], { filter: [1], up: 1.5 })).toThrow("up must be an integer from 1 to 16777216, got 1.5");
  expect(() => upfirdn([1], { filter: [1, NaN] })).toThrow("filter[1] must be a number, got NaN");
  expect(() => upfirdn([1, "2"], { filter: [1] })).toThrow('sample 1 is "2", not a number');
  const design = { kind: "fir", taps: [1], sampleRate: 48000 };
  expect(() => upfirdn([1], { filter: design, sampleRate: 22050, up: 2 })).toThrow(
    /48000 Hz but would run at 44100 Hz/,
  );
});
