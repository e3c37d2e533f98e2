import { filter, tones } from "@subband/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { expectStreamsAsWhole } from "../fixtures/streams.js";
import { cicCompensator } from "./cic-compensator.js";
import { cicDecimate, cicInterpolate, createCicDecimator, createCicInterpolator } from "./cic.js";

// Hogenauer's own structure, in exact integers.
function integrate(x, stages) {
  let sum = 0n;
  return stages === 0
    ? x
    : integrate(
        x.map((value) => (sum += value)),
        stages - 1,
      );
}
const comb = (x, stages, lag) =>
  stages === 0
    ? x
    : comb(
        x.map((value, n) => value - (x[n - lag] ?? 0n)),
        stages - 1,
        lag,
      );

test.each([
  [1, 3, 1],
  [2, 1, 1],
  [5, 3, 2],
  [16, 4, 1],
  [100, 12, 1],
])(
  "by %i with %i stages and comb delay %i, the causal filters equal integrators and combs",
  (factor, stages, differentialDelay) => {
    const x = randomSamples(20 * factor + 1).map((value) => Math.round(1000 * value));
    const options = { stages, differentialDelay, causal: true };
    const scaled = (y, gain) => y.map((value) => (gain * Number(value)) / (factor * differentialDelay) ** stages);
    const kept = integrate(Array.from(x, BigInt), stages).filter((_, n) => n % factor === 0);
    expectClose(cicDecimate(x, { down: factor, ...options }), scaled(comb(kept, stages, differentialDelay), 1), 1e-11);
    const few = x.subarray(0, 21);
    const stuffed = comb(Array.from(few, BigInt), stages, differentialDelay).flatMap((value) => [
      value,
      ...Array(factor - 1).fill(0n),
    ]);
    expectClose(cicInterpolate(few, { up: factor, ...options }), scaled(integrate(stuffed, stages), factor), 1e-11);
  },
);

test("an arrival stays where it was, but for the delay that the stream states", () => {
  const pulse = Float64Array.from({ length: 2000 }, (_, n) => Math.exp(-(((n - 1000) / 30) ** 2) / 2));
  const centreOf = (y) => y.reduce((sum, value, n) => sum + n * value, 0) / y.reduce((sum, value) => sum + value, 0);
  for (const [stages, causal, late] of [
    [4, false, 0],
    [3, false, 0.5],
    [4, true, 18],
  ]) {
    const options = { down: 10, up: 10, stages, causal };
    expect(centreOf(cicDecimate(pulse, options))).toBeCloseTo(100 + late / 10, 9);
    expect(centreOf(cicInterpolate(pulse, options))).toBeCloseTo(10000 + late, 7);
    expect([createCicDecimator(options).delay, createCicInterpolator(options).delay]).toEqual([late / 10, late]);
  }
});

test("eight million samples with an offset end as they began", () => {
  const block = randomSamples(2 ** 16).map((value) => value + 1000.1);
  const stream = createCicDecimator({ down: 64, stages: 6 });
  const outputs = Array.from({ length: 128 }, () => stream.process(block));
  expectClose(outputs[127], outputs[1], 0);
  expect(Math.max(...outputs[127].map((value) => Math.abs(value - 1000.1)))).toBeLessThan(0.25);
});

test("a NaN is reported, and passes", () => {
  const warnings = [];
  const y = cicDecimate(new Float64Array(400).fill(1).fill(NaN, 30, 31), {
    down: 4,
    onWarning: (text) => warnings.push(text),
  });
  expect(warnings.join()).toMatch("sample 30 is NaN");
  expectClose(y.subarray(20, 90), Array(70).fill(1), 1e-15);
});

test("both stream in any blocks", () => {
  const between = (min, max) => fc.integer({ min, max });
  const shape = { stages: between(1, 5), differentialDelay: between(1, 2), causal: fc.boolean() };
  expectStreamsAsWhole(fc.record({ down: between(1, 20), ...shape }), cicDecimate, createCicDecimator, 1e-14);
  expectStreamsAsWhole(fc.record({ up: between(1, 9), ...shape }), cicInterpolate, createCicInterpolator, 1e-14);
  expect([cicDecimate([], { down: 4 }).length, cicInterpolate([], { up: 4 }).length]).toEqual([0, 0]);
});

test("tones through a CIC and its compensator come out as flat as reported", () => {
  const design = cicCompensator({ factor: 16, stages: 5, sampleRate: 1000, passband: 200, length: 41 });
  const levelDb = (y) => 20 * Math.log10(Math.hypot(y.re[100], y.im[100]));
  const decimated = (f) =>
    cicDecimate(tones({ frequencies: [f], sampleRate: 16000, length: 3200, complex: true }), { down: 16, stages: 5 });
  const levels = Array.from({ length: 101 }, (_, i) => levelDb(filter(decimated(2 * i), { filter: design })));
  const { rippleDb, droopDb, aliasRejectionDb, attenuationDb } = design.report;
  expect((Math.max(...levels) - Math.min(...levels)) / rippleDb).toBeCloseTo(1, 1);
  expect(rippleDb).toBeLessThan(0.005);
  expect(attenuationDb).toBeGreaterThan(75);
  expect(levelDb(decimated(200))).toBeCloseTo(-droopDb, 9);
  expect(levelDb(decimated(200)) - levelDb(decimated(800))).toBeCloseTo(aliasRejectionDb, 8);
});

test("bad settings are named, and a poor design says so", () => {
  expect(() => cicDecimate([1], { down: 4, stages: 0 })).toThrow("stages must be an integer from 1 to 12, got 0");
  expect(() => cicInterpolate([1], { up: NaN })).toThrow("up must be an integer from 1 to 65536, got NaN");
  expect(() => cicCompensator({ factor: 8, passband: 1.2 })).toThrow(
    "passband must be a number above 0 and below 1, got 1.2",
  );
  expect(() => cicCompensator({ factor: 8, passband: 0.95, differentialDelay: 2 })).toThrow("droop is under 60 dB");
  expect(() => cicCompensator({ factor: 8, length: 30 })).toThrow("length must be odd, got 30");
  expect(cicCompensator({ factor: 8, length: 3 }).warnings[0]).toMatch("still varies");
});
