import { fft, filter } from "@subband/core";
import { expect, test } from "vitest";
import { expectClose, readJson } from "#testing";
import * as methods from "../index.js";

const { bessel, biquad, butterworth, chebyshev1, elliptic, frequencyResponse, impulseResponse } = methods;
const { designs, leastOrders } = readJson(new URL("fixtures/scipy.json", import.meta.url));

test("every family and kind of response equals SciPy's", () => {
  for (const { method, options, response } of designs) {
    const design = methods[method](options);
    expectClose(frequencyResponse(design, { points: 24 }).response, response, 1e-10);
    expect(design.warnings).toEqual([]);
  }
});

test("the least order is SciPy's, and the result meets the specification", () => {
  for (const { method, options, order, cutoff } of leastOrders) {
    const { report } = methods[method](options);
    expect(report.order).toBe(order);
    // SciPy places a bandstop by a numerical search.
    expectClose(report.cutoff, cutoff, report.response === "bandstop" ? 1e-4 : 1e-12);
    expect(report.rippleDb).toBeCloseTo(0.5, 8);
    expect(report.attenuationDb).toBeGreaterThan(70 - 1e-8);
  }
});

test("a Bessel filter is sized for a gentle specification and refuses a sharp one", () => {
  const { report } = bessel({ passband: 0.02, stopband: 0.2, rippleDb: 3, attenuationDb: 60 });
  expect(report.order).toBe(4);
  expect(report.attenuationDb).toBeGreaterThan(60);
  expect(() => bessel({ passband: 0.2, stopband: 0.25 })).toThrow("no bessel filter up to order 50");
});

test("a Bessel filter of every order has the flat delay asked for", () => {
  for (let order = 1; order <= 50; order++) {
    const { groupDelay } = frequencyResponse(bessel({ order, cutoff: 0.01, norm: "delay" }), { frequencies: [0] });
    expect(groupDelay[0] * 2 * Math.tan(Math.PI * 0.005)).toBeCloseTo(1, 10);
  }
});

test("a band 2 Hz wide at 44000 Hz has the right gains and rejects a constant", () => {
  const design = butterworth({ order: 5, cutoff: [49, 51], sampleRate: 44000 });
  expectClose(
    frequencyResponse(design, { frequencies: [49, 50, 51] }).magnitude,
    [Math.SQRT1_2, 1, Math.SQRT1_2],
    1e-8,
  );
  const output = filter(new Float64Array(3 * 44000).fill(0.5), { filter: design });
  expect(output.every((value) => Math.abs(value) < 0.01)).toBe(true);
});

test.each([
  [butterworth, { order: 200, cutoff: 0.3 }],
  [chebyshev1, { order: 48, cutoff: 0.4 }],
  [butterworth, { order: 60, cutoff: [0.05, 0.8] }],
  [butterworth, { order: 60, cutoff: [0.05, 0.8], response: "bandstop" }],
])("sections of a high order run without piling up rounding (%#)", (method, options) => {
  const design = method(options);
  const { re, im } = fft(impulseResponse(design, { length: 2 ** 17 }));
  const every = (part) => Array.from({ length: 65 }, (_, k) => part[1024 * k]);
  expectClose({ re: every(re), im: every(im) }, frequencyResponse(design, { points: 65 }).response, 1e-10);
});

test("an elliptic filter keeps its ripples at 200 dB", () => {
  const { report } = elliptic({ order: 30, cutoff: 0.3, rippleDb: 0.001, attenuationDb: 200 });
  expect(report.rippleDb).toBeCloseTo(0.001, 9);
  expect(report.attenuationDb).toBeCloseTo(200, 6);
});

test.each([
  ["peak", [0, 9, 0]],
  ["low-shelf", [9, 4.5, 0]],
  ["high-shelf", [0, 4.5, 9]],
  ["all-pass", [0, 0, 0]],
  ["lowpass", [0, 20 * Math.log10(2), -400]],
  ["highpass", [-400, 20 * Math.log10(2), 0]],
])("a %s biquad has its gains at DC, its frequency and Nyquist", (type, gains) => {
  const design = biquad({ type, frequency: 1000, q: 2, gainDb: 9, sampleRate: 48000 });
  expectClose(frequencyResponse(design, { frequencies: [0, 1000, 24000] }).magnitudeDb, gains, 1e-11);
});

test("a peaking biquad has the cookbook's coefficients", () => {
  const [a, alpha, cosine] = [10 ** (6 / 40), Math.sin(0.3 * Math.PI) / 8, Math.cos(0.3 * Math.PI)];
  const row = [1 + alpha * a, -2 * cosine, 1 - alpha * a, 1 + alpha / a, -2 * cosine, 1 - alpha / a];
  expectClose(
    biquad({ type: "peak", frequency: 0.3, q: 4, gainDb: 6 }).sos,
    row.map((value) => value / row[3]),
    1e-15,
  );
});

test("bad requests are named", () => {
  expect(() => butterworth({ order: 4, cutoff: 30000, sampleRate: 48000 })).toThrow("below 24000 (Nyquist), got 30000");
  expect(() => butterworth({ order: NaN, cutoff: 0.2 })).toThrow("from 1 to 200, got NaN");
  expect(() => butterworth({ order: 4, cutoff: 1e-12 })).toThrow("onto the unit circle");
  expect(() => butterworth({ order: 4, passband: 0.2, stopband: 0.3 })).toThrow("order must be left out");
  expect(() => elliptic({ cutoff: 0.2, rippleDb: 3, attenuationDb: 2 })).toThrow("above rippleDb (3), got 2");
  expect(() => elliptic({ passband: [0.2, 0.5], stopband: [0.3, 0.6] })).toThrow("wholly inside or wholly outside");
  expect(() => biquad({ type: "notch", frequency: 0.5, q: 0.1 })).toThrow("q must be above 0.5");
  expect(butterworth({}).warnings[0]).toContain("no cutoff was given");
});
