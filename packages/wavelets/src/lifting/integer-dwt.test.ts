import { arraysOf } from "@subband/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { anyArray } from "../dwt/fixtures/cases.js";
import { dwt, integerDwt, integerIdwt } from "../index.js";
import { mostLevels } from "../levels/checks.js";

test("one level follows the lifting equations", () => {
  const { approx, detail1 } = integerDwt([1, 4, 4, 8, -7], { levels: 1 });
  expect([...detail1]).toEqual([2, 10, 0]);
  expect([...approx]).toEqual([2, 7, -2]);
});

test("where nothing is rounded it is the 5/3 wavelet", () => {
  const x = randomSamples(32).map((value) => 8 * Math.round(100 * value));
  const linear = dwt(x, { bank: "bior2.2", levels: 1, mode: "reflect" });
  const lifted = integerDwt(x, { levels: 1 });
  expectClose(
    lifted.approx,
    linear.approx.slice(1, 17).map((value) => value / Math.SQRT2),
    1e-12,
  );
  expectClose(
    lifted.detail1,
    linear.detail1.slice(1, 17).map((value) => -value * Math.SQRT2),
    1e-12,
  );
});

test("integers of any shape give integers, and come back to the bit", () => {
  fc.assert(
    fc.property(anyArray, ({ shape, re }) => {
      const x = { shape, re: Int32Array.from(re, (value) => value * 2 ** 31) };
      const transform = integerDwt(x, { levels: mostLevels(shape, 2) });
      for (const [, band] of arraysOf(transform)) expect((band.re ?? band).every(Number.isInteger)).toBe(true);
      const back = integerIdwt(transform);
      expect(back.shape ?? [back.length]).toEqual(shape);
      expectClose(back, x, 0);
    }),
  );
});

test("fractions need a scale", () => {
  const audio = Float32Array.of(0.5, -1, 3 / 32768);
  expect(() => integerDwt(audio)).toThrow("sample 0 is 0.5");
  expectClose(integerIdwt(integerDwt(audio, { scale: 32768 })), audio, 0);
});
