import { multiplyPolynomials } from "@subband/core/internal";
import { expect, test } from "vitest";
import { expectClose, readJson } from "#testing";
import * as design from "../index.js";

const { fractionalDelay, frequencyResponse, frequencySampledFir, leastSquaresFir, raisedCosine, savitzkyGolay } =
  design;

test("the taps are those of SciPy's firls, firwin2 and savgol_coeffs", () => {
  for (const { method, options, taps } of readJson(new URL("fixtures/scipy.json", import.meta.url))) {
    expectClose(design[method](options).taps, taps, 1e-11);
  }
});

test("least squares over all frequencies gives the truncated ideal response, for the other three types too", () => {
  const times = (length) => Array.from({ length }, (_, n) => n - (length - 1) / 2);
  const lowpass = leastSquaresFir({ length: 20, edges: [0, 0.4, 0.4, 1] });
  expectClose(
    lowpass.taps,
    times(20).map((t) => Math.sin(0.4 * Math.PI * t) / (Math.PI * t)),
    1e-14,
  );
  const slope = leastSquaresFir({ length: 20, edges: [0, 1], gains: [2 * Math.PI], type: "differentiator" });
  expectClose(
    slope.taps,
    times(20).map((t) => -Math.sin(Math.PI * t) / (Math.PI * t * t)),
    1e-14,
  );
  const hilbert = leastSquaresFir({ length: 21, edges: [1e-12, 1 - 1e-12], gains: [-1], type: "hilbert" });
  expectClose(
    hilbert.taps,
    times(21).map((t) => (t % 2 === 0 ? 0 : 2 / (Math.PI * t))),
    1e-10,
  );
});

test("least squares keeps improving where the normal equations stall near 1e-8", () => {
  const { report, warnings } = leastSquaresFir({ length: 401, edges: [0, 0.3, 0.4, 1] });
  expect(report.rmsError).toBeLessThan(1e-13);
  expect(warnings).toEqual([]);
});

test("plain frequency sampling passes through its samples", () => {
  const options = { length: 15, gridSize: 15, window: "rectangular", frequencies: [0, 1], gains: [1, 0] };
  const frequencies = Array.from({ length: 8 }, (_, k) => (2 * k) / 15);
  expectClose(
    frequencyResponse(frequencySampledFir(options), { frequencies }).magnitude,
    frequencies.map((f) => 1 - f),
    1e-14,
  );
});

test("a raised cosine has the textbook's values, at its 0 / 0 point too", () => {
  const { taps } = raisedCosine({ rolloff: 0.4, samplesPerSymbol: 4, span: 6, scale: "peak" });
  const expected = taps.map((_, n) => {
    const t = (n - 12) / 4;
    const sinc = t === 0 ? 1 : Math.sin(Math.PI * t) / (Math.PI * t);
    return sinc * (Math.abs(t) === 1.25 ? Math.PI / 4 : Math.cos(0.4 * Math.PI * t) / (1 - (0.8 * t) ** 2));
  });
  expectClose(taps, expected, 1e-15);
});

test("two root raised cosines make a raised cosine", () => {
  const root = raisedCosine({ rolloff: 0.25, span: 200, root: true });
  const whole = raisedCosine({ rolloff: 0.25, span: 400, scale: "peak" });
  // The tails that are cut off fall as 1 / t^2, and are 3e-5 at 100 symbols.
  expectClose(multiplyPolynomials(root.taps, root.taps), whole.taps, 1e-4);
  expect(root.report.interferenceDb).toBeLessThan(-70);
});

test("a long Savitzky-Golay filter of high order reproduces a polynomial of that order", () => {
  const { taps } = savitzkyGolay({ length: 1001, order: 20, delay: 300 });
  const curve = (n) => Math.cos(20 * Math.acos(n / 500 - 1));
  expect(taps.reduce((sum, tap, n) => sum + tap * curve(n), 0)).toBeCloseTo(curve(300), 13);
});

test("a fractional delay delays a sine", () => {
  expectClose(fractionalDelay({ delay: 1.5 }).taps, [-1 / 16, 9 / 16, 9 / 16, -1 / 16], 1e-16);
  for (const [options, angle, tolerance] of [
    [{ delay: 100.3 }, 1, 1e-10],
    [{ delay: 31.7, length: 64, fit: "least-squares" }, 2.5, 1e-8],
    [{ delay: 3, fit: "least-squares" }, 3, 1e-15],
  ]) {
    const output = fractionalDelay(options).taps.reduce((sum, tap, n) => sum + tap * Math.sin(angle * (1 - n)), 0);
    expect(Math.abs(output - Math.sin(angle * (1 - options.delay)))).toBeLessThan(tolerance);
  }
  expect(fractionalDelay({ delay: 0.3, length: 32 }).warnings[0]).toContain("a delay of 15.3");
});

test("bad requests are named", () => {
  expect(() => leastSquaresFir({ length: 30, edges: [0, 0.4, 0.5, 1], gains: [0, 1] })).toThrow("length must be odd");
  expect(() => frequencySampledFir({ length: 31, frequencies: [0, 0.5], gains: [1, 0] })).toThrow("ends at 1");
  expect(() => raisedCosine({ rolloff: NaN })).toThrow("rolloff must be a number from 0 to 1, got NaN");
  expect(() => savitzkyGolay({ length: 5, order: 5 })).toThrow("order must be an integer from 0 to 4, got 5");
  expect(() => fractionalDelay({ delay: 9, length: 4 })).toThrow("from 0 to 3 for 4 taps, got 9");
});
