import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { anyArray, anyBank, expectDigest, pywavelets, samples } from "../dwt/fixtures/cases.js";
import { bandEnergy, dwt, iswt, swt } from "../index.js";
import { mostLevels } from "../levels/checks.js";

test("swt equals PyWavelets' for every exact family, and for an image", () => {
  for (const [bank, digest] of Object.entries(pywavelets.stationary))
    expectDigest(swt(samples(40), { bank, levels: 3 }), digest, bank);
  expectDigest(swt(samples(12, 20), { bank: "db2", levels: 2 }), pywavelets.stationaryImage);
});

test("ordinary lengths transform and invert with no padding", () => {
  for (const [length, levels] of [
    [7, 1],
    [1000, 5],
    [88373, 8],
    [9001, 14],
  ]) {
    const x = randomSamples(length);
    const transform = swt(x, { levels });
    expect(transform[`detail${levels}`]).toHaveLength(length);
    expectClose(iswt(transform), x, 1e-14);
  }
});

test("iswt returns the input for any shape and bank", () => {
  fc.assert(
    fc.property(anyArray, anyBank, fc.boolean(), (x, bank, normalize) => {
      const levels = Math.min(2, mostLevels(x.shape, bank.decimation?.[0] ?? 2));
      const back = iswt(swt(x, { bank, levels, normalize }));
      expect(back.shape ?? [back.length]).toEqual(x.shape);
      expectClose(back, x, 1e-13);
    }),
  );
});

test("the bands move with the input", () => {
  const x = randomSamples(37);
  const rotate = (values) => [...values.slice(5), ...values.slice(0, 5)];
  expectClose(swt(rotate(x), { levels: 3 }).detail3, rotate(swt(x, { levels: 3 }).detail3), 0);
});

test("normalised bands share out the input's energy", () => {
  const x = samples(19, 23);
  const energies = bandEnergy(swt(x, { levels: 3, normalize: true })).columns[1].values;
  expect(energies.reduce((a, b) => a + b)).toBeCloseTo(
    x.re.reduce((sum, value) => sum + value ** 2, 0),
    10,
  );
});

test("timing centres each band on an impulse", () => {
  const x = new Float64Array(256).with(100, 1);
  const transform = swt(x, { bank: "bior2.2", levels: 3 });
  for (const [name, { offset }] of Object.entries(transform.timing)) {
    const magnitudes = transform[name].map(Math.abs);
    expect(magnitudes.indexOf(Math.max(...magnitudes)) + offset, name).toBe(100);
  }
});

test("too many levels and another method's arrays are refused", () => {
  expect(() => swt(randomSamples(7), { levels: 4 })).toThrow("levels must be at most 3");
  expect(() => iswt(dwt([1, 2]))).toThrow("the arrays come from dwt");
});
