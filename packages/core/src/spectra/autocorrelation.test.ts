import { expect, test } from "vitest";
import { expectClose } from "#testing";
import { autocorrelation } from "./autocorrelation.js";

test("the mean is removed, and lags past the end are 0, at any scale", () => {
  for (const scale of [1, 1e200, 1e-200]) {
    expectClose(autocorrelation([scale, 2 * scale, 3 * scale], { lags: 5 }), [1, 0, -0.5, 0, 0], 1e-15);
  }
  expect(autocorrelation([1, 2])).toHaveLength(64);
});

test("an image's lines share one mean and are summed, along either axis", () => {
  const image = { shape: [2, 3], re: [1, 2, 3, 4, 5, 9] };
  expectClose(autocorrelation(image, { lags: 3 }), [1, 13 / 40, 3 / 40], 1e-15);
  expectClose(autocorrelation(image, { lags: 3, axis: 0 }), [1, -7 / 40, 0], 1e-15);
});

test("constant, complex and non-finite inputs are refused", () => {
  expect(() => autocorrelation(Array(7).fill(0.1))).toThrow("constant");
  expect(() => autocorrelation([])).toThrow("empty");
  expect(() => autocorrelation([1, NaN])).toThrow("finite");
  expect(() => autocorrelation({ shape: [2], re: [1, 2], im: [0, 1] })).toThrow("real samples");
});
