import { expect, test } from "vitest";
import { randomSamples } from "#testing";
import { addNoise, compare, noise } from "../index.js";

test("compare follows the definitions", () => {
  const { snrDb, psnrDb, maxError, lag } = compare([3, 5], [3, 4], { peak: 10 });
  expect(snrDb).toBeCloseTo(10 * Math.log10(25), 12);
  expect(psnrDb).toBeCloseTo(10 * Math.log10(200), 12);
  expect([maxError, lag]).toEqual([1, 0]);
  expect(compare([0, 0], [0, 0])).toEqual({ snrDb: 400, psnrDb: 400, maxError: 0, lag: 0 });
  expect(compare([9, 1, 9], [0, 1, 0], { trim: 1 }).maxError).toBe(0);
});

test("compare finds a lag of either sign, and can take it out", () => {
  const x = randomSamples(100);
  expect(compare([0, 0, 0, ...x], x, { align: true })).toMatchObject({ lag: 3, maxError: 0 });
  expect(compare(x.slice(7), x, { align: true })).toMatchObject({ lag: -7, maxError: 0 });
});

test("compare refuses what it cannot measure", () => {
  expect(() => compare({ shape: [2, 1], re: [1, 2] }, [1, 2])).toThrow("only their last axes may differ");
  expect(() => compare([], [])).toThrow("nothing to compare");
  expect(() => compare([NaN], [1])).toThrow("must be finite");
});

test("addNoise gives the ratio or the rms asked for", () => {
  const x = { shape: [20000], re: randomSamples(20000), im: randomSamples(20000, 2) };
  expect(compare(addNoise(x, { snrDb: 7 }), x).snrDb).toBeCloseTo(7, 10);
  expect(compare(addNoise(x, { rms: 0.1 }), x, { peak: 1 }).psnrDb).toBeCloseTo(20, 0);
  expect(() => addNoise([1], { rms: 1, snrDb: 1 })).toThrow("not both");
  expect(() => addNoise([0, 0])).toThrow("give rms");
});

test("addNoise repeats for a seed, and is independent of noise with that seed", () => {
  const x = noise({ length: 10000 });
  const sum = addNoise(x, { rms: 1 });
  expect(addNoise(x, { rms: 1 })).toEqual(sum);
  expect(sum.reduce((power, value) => power + value ** 2 / 10000, 0)).toBeCloseTo(2, 0);
});
