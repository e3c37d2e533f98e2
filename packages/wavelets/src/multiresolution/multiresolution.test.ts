import { mix } from "@subband/core";
import { arraysOf } from "@subband/core/internal";
import fc from "fast-check";
import { test } from "vitest";
import { expectClose } from "#testing";
import { anyArray, anyBank } from "../dwt/fixtures/cases.js";
import { multiresolution } from "../index.js";
import { mostLevels } from "../levels/checks.js";

test("the bands sum to the input", () => {
  const modes = fc.constantFrom("symmetric", "periodization", "zero", "reflect");
  fc.assert(
    fc.property(anyArray, anyBank, fc.constantFrom("swt", "dwt"), modes, (x, bank, transform, mode) => {
      const levels = Math.min(x.shape.length < 3 ? 2 : 1, mostLevels(x.shape, bank.decimation?.[0] ?? 2));
      expectClose(
        mix(arraysOf(multiresolution(x, { bank, levels, transform, mode })).map(([, band]) => band)),
        x,
        1e-13,
      );
    }),
    { numRuns: 40 },
  );
});

test("the bands of an impulse are symmetric about it, even with a lopsided wavelet", () => {
  const bands = multiresolution(new Float64Array(201).with(100, 1), { bank: "db4", levels: 3 });
  for (const [, band] of arraysOf(bands)) expectClose(band, band.toReversed(), 1e-15);
});

test("Haar's projections are the means of pairs", () => {
  expectClose(multiresolution([1, 3, 5, 5], { bank: "haar", levels: 1, transform: "dwt" }).approx, [2, 2, 5, 5], 1e-14);
});
