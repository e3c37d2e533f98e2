import { expectClose, randomSamples, readJson } from "#testing";
import { analyticSignal, fft } from "@subband/core";
import { expect, test } from "vitest";
import { shiftability } from "./shiftability.js";

const meyer = readJson(new URL("fixtures/meyer.json", import.meta.url));
const impulse = new Float64Array(16).fill(1, 0, 1);

test.each([
  ["a real impulse", { shape: [16], re: impulse }, [0.238, 0.607, 0.77]],
  ["its analytic signal", analyticSignal(impulse), [0.0569, 0.142, 0.0143]],
  ["that with a null", analyticSignal(impulse, { nullFrequency: -1 + 2.31 / Math.PI }), [0.000126, 0.00347, 0.00148]],
])("%s varies by the known amounts in a Meyer bank, and keeps its energy", (_name, x, expected) => {
  const { power, variation } = shiftability(x, { bank: meyer, pad: 16 });
  expect(power.shape).toEqual([4, 16]);
  expected.forEach((value, row) => expectClose([variation[row] / value], [1], 0.01));
  const energy = Math.hypot(...x.re, ...(x.im ?? [])) ** 2;
  for (let shift = 0; shift < 16; shift++) {
    expectClose([power.re.reduce((sum, value, i) => (i % 16 === shift ? sum + value : sum), 0)], [energy], 1e-12);
  }
  if (x.im) expect(variation[3]).toBeLessThan(1e-12);
});

test("the powers are those of circular convolution and the even samples, for filters longer than the signal too", () => {
  const step = (x, { taps, origin }) =>
    Array.from({ length: x.length / 2 }, (_, m) =>
      taps.reduce((sum, tap, j) => sum + tap * x[(2 * m - j + origin + 64) % x.length], 0),
    );
  const x = randomSamples(8);
  const { power } = shiftability(x, { bank: meyer, levels: 2, shifts: 6 });
  for (let shift = 0; shift < 6; shift++) {
    const delayed = x.map((_, n) => x[(n - shift + 8) % 8]);
    const low = step(delayed, meyer.analysis[0]);
    const bands = [step(delayed, meyer.analysis[1]), step(low, meyer.analysis[1]), step(low, meyer.analysis[0])];
    expectClose(
      power.re.filter((_, i) => i % 6 === shift),
      bands.map((band) => Math.hypot(...band) ** 2),
      1e-13,
    );
  }
});

test("a null quietens the negative frequencies of a ring-down", () => {
  const x = Array.from({ length: 64 }, (_, n) => Math.exp(-n / 8) * Math.cos(0.3 * Math.PI * n));
  const levelOf = (options) => {
    const { re, im } = fft(analyticSignal(x, options), { length: 4000 });
    const gains = re.map((real, k) => Math.hypot(real, im[k]));
    return 20 * Math.log10(Math.max(...gains.subarray(2400, 3601)) / Math.max(...gains.subarray(0, 2000)));
  };
  expectClose([levelOf({}), levelOf({ nullFrequency: -0.5 })], [-17.8, -30.1], 0.1);
  const variationOf = (options) => shiftability(analyticSignal(x, options), { bank: meyer, pad: 64 }).variation[0];
  expectClose([variationOf({}) / 0.056, variationOf({ nullFrequency: -0.5 }) / 0.00014], [1, 1], 0.04);
});

test("an empty band does not vary, and bad requests are refused by name", () => {
  expectClose(shiftability(Array(8).fill(1), { bank: "db4" }).variation, [0, 0, 0, 0], 1e-15);
  expect(() => shiftability(randomSamples(13), { bank: "haar" })).toThrow("a multiple of 8, as with 3, got 0");
  expect(() => shiftability({ shape: [2, 4], re: randomSamples(8) }, { bank: "haar" })).toThrow("1-D");
  expect(() => shiftability(impulse, { bank: { ...meyer, decimation: [1, 1] } })).toThrow("two-band");
});
