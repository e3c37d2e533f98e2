import { expect, test } from "vitest";
import { expectClose, readJson } from "#testing";
import { fft } from "../fft/fft.js";
import { windowFunction } from "./window-function.js";

test("every window equals SciPy's, symmetric and periodic", () => {
  for (const { options, values } of readJson(new URL("fixtures/scipy.json", import.meta.url))) {
    expectClose(windowFunction(options), values, 1e-14);
  }
});

test("a long Chebyshev window has its sidelobes where they were asked for", () => {
  const { re, im } = fft(windowFunction({ window: "chebyshev", length: 500, sidelobeDb: 150 }), { length: 16384 });
  const sidelobes = re.slice(300, 8192).map((real, k) => Math.hypot(real, im[300 + k]));
  expect(20 * Math.log10(Math.max(...sidelobes) / re[0])).toBeCloseTo(-150, 1);
});

test("a window names what it refuses", () => {
  expect(() => windowFunction({ window: "han", length: 4 })).toThrow(/window must be one of .*hann.*got "han"/);
  expect(() => windowFunction({ window: "kaiser", length: 4, kaiserBeta: NaN })).toThrow("from 0 to 700, got NaN");
  expect(() => windowFunction({ length: 0 })).toThrow("length must be an integer from 1");
});
