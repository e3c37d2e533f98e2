import { expect, test } from "vitest";
import { expectClose } from "#testing";
import { butterworth, cascade, elliptic, equiripple, frequencyResponse, quantize, windowFir } from "../index.js";
import { roundToSignedDigits, signedDigitsOf } from "./signed-digits.js";

test("FIR filters in cascade are convolved, complex and 2-D ones too", () => {
  expect(
    cascade([
      [1, 1],
      [1, -1],
      [0, 2],
    ]),
  ).toMatchObject({ taps: [0, 2, 0, -2], delay: 2 });
  expectClose(
    cascade([
      { re: [1, 0], im: [0, 1] },
      { re: [1, 0], im: [0, 1] },
    ]).taps,
    { re: [1, 0, -1], im: [0, 2, 0] },
    0,
  );
  expect(
    cascade([
      [
        [1, 2],
        [3, 4],
      ],
      [[1], [1]],
    ]).taps,
  ).toEqual([
    [1, 2],
    [4, 6],
    [3, 4],
  ]);
});

test.each([[[0, 0, 0, 1, 0]], [[1, 4, 6, 4, 1]], [windowFir({ length: 201, cutoff: 0.5 }).taps]])(
  "with an IIR filter the cascade is in sections and has the product of the responses (%#)",
  (taps) => {
    const iir = butterworth({ order: 3, cutoff: 0.4 });
    const [a, b, both] = [taps, iir, cascade([taps, iir])].map(
      (filter) => frequencyResponse(filter, { points: 50 }).response,
    );
    const product = {
      re: a.re.map((re, k) => re * b.re[k] - a.im[k] * b.im[k]),
      im: a.re.map((re, k) => re * b.im[k] + a.im[k] * b.re[k]),
    };
    expectClose(both, product, 1e-10);
  },
);

test("a cascade keeps the sample rate and refuses two different ones", () => {
  const at = (sampleRate) => butterworth({ cutoff: 100, sampleRate });
  expect(cascade([[1, 1], at(1000)])).toMatchObject({ sampleRate: 1000, normalized: false });
  expect(() => cascade([at(1000), at(2000)])).toThrow(/2000 Hz.*1000 Hz/);
  expect(() => cascade([[1, 1], [[1, 1]]])).toThrow("1-D like the first");
});

test("signed-digit rounding finds the nearest number that a search of all finds", () => {
  let sums = [0];
  for (let digits = 1; digits <= 3; digits++) {
    const terms = [0, ...Array.from({ length: 11 }, (_, power) => [2 ** power, -(2 ** power)]).flat()];
    sums = [...new Set(sums.flatMap((sum) => terms.map((term) => sum + term)))];
    for (let value = -400.3; value < 400; value += 0.7) {
      const found = roundToSignedDigits(value, digits);
      expect(Math.abs(found - value)).toBeCloseTo(Math.min(...sums.map((sum) => Math.abs(sum - value))), 10);
      expect(signedDigitsOf(found).length).toBeLessThanOrEqual(digits);
      expect(signedDigitsOf(found).reduce((sum, { sign, power }) => sum + sign * 2 ** power, 0)).toBe(found);
    }
  }
});

test("fixed point uses as many fraction bits as fit", () => {
  expect(quantize([0.3, 0.4, 0.3], { bits: 8 }).report).toMatchObject({ integers: [77, 102, 77], fractionBits: 8 });
  expect(quantize([0.999, -1], { bits: 8 }).report).toMatchObject({ integers: [64, -64], fractionBits: 6 });
  expect(quantize([0.5, -1], { bits: 8 }).report).toMatchObject({ integers: [64, -128], fractionBits: 7 });
  expect(quantize([[0.26], [0.5]], { bits: 4 }).taps).toEqual([[0.25], [0.5]]);
  expect(() => quantize([1.5], { bits: 8, fractionBits: 7 })).toThrow("fractionBits must be at most 6");
});

test("the report shows the attenuation that rounding cost", () => {
  const exact = equiripple({ passband: 0.3, stopband: 0.4, attenuationDb: 100 });
  const { taps, report } = quantize(exact, { bits: 10 });
  const { frequency, magnitudeDb } = frequencyResponse(taps, { points: 16385 });
  expect(report.before.attenuationDb).toBeGreaterThan(100);
  expect(report.attenuationDb).toBeCloseTo(-Math.max(...magnitudeDb.filter((_, k) => frequency[k] >= 0.4)), 2);
  const change = frequencyResponse(taps.map((tap, n) => tap - exact.taps[n])).magnitude;
  expect(report.responseError / Math.max(...change)).toBeCloseTo(1, 2);
  expect(taps).toEqual(taps.toReversed());
});

test("rounding that makes a filter unstable is reported", () => {
  const narrow = elliptic({ order: 6, cutoff: 0.005 });
  expect(quantize(narrow, { bits: 32 })).toMatchObject({ report: { stable: true }, warnings: [] });
  const coarse = quantize(narrow, { bits: 8 });
  expect(coarse.report.stable).toBe(false);
  expect(coarse.warnings[0]).toContain("unstable");
  expect(JSON.parse(JSON.stringify(coarse))).toEqual(coarse);
});
