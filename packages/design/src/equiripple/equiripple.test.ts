import { expect, test } from "vitest";
import { expectClose, randomSamples, readJson } from "#testing";
import { frequencyResponse } from "../response/frequency-response.js";
import { equiripple } from "./equiripple.js";
import { remez } from "./remez.js";

/** By the plain sum, which shares nothing with the design. */
function amplitude(taps, antisymmetric, frequency) {
  const wave = antisymmetric ? Math.sin : Math.cos;
  let sum = 0;
  for (let n = 0; n < taps.length; n++) sum += taps[n] * wave(Math.PI * frequency * ((taps.length - 1) / 2 - n));
  return sum;
}

/** Chebyshev's theorem: the error reaches its largest size, with alternating signs, once more than there are terms. */
function expectOptimal({ taps, extremals, error }, { bands, antisymmetric = false }, slack = 1e-4) {
  expect(extremals).toHaveLength(Math.floor((taps.length + (antisymmetric ? 0 : 1)) / 2) + 1);
  const errors = extremals.map((f) => {
    const band = bands.find(({ from, to }) => f >= from - 1e-15 && f <= to + 1e-15);
    return band.weight(f) * (band.desired(f) - amplitude(taps, antisymmetric, f));
  });
  const first = Math.sign(errors[0]);
  expect(Math.min(...errors.map((value, i) => first * (-1) ** i * value))).toBeGreaterThan(error * (1 - slack));
  const { frequency, magnitude } = frequencyResponse(taps);
  const dense = frequency.map((f, k) => {
    const band = bands.find(({ from, to }) => f >= from && f <= to);
    return band ? band.weight(f) * Math.abs(band.desired(f) - magnitude[k]) : 0;
  });
  expect(dense.reduce((a, b) => Math.max(a, b))).toBeLessThan(error * (1 + slack));
}

const flat = (from, to, gain, weight = 1) => ({ from, to, desired: () => gain, weight: () => weight });

function randomProblem(seed) {
  const draws = Array.from(randomSamples(64, 7919 * seed), (value) => (value + 1) / 2);
  const draw = () => draws.pop();
  const length = 10 + Math.floor(draw() ** 2 * 250);
  const [count, antisymmetric, firstGain] = [2 + Math.floor(draw() * 5), draw() < 0.4, Math.round(draw())];
  const width = Math.min((2 + 14 * draw()) / length, 0.5 / count);
  const shares = Array.from({ length: count }, () => 0.05 + draw());
  const unit = (1 - width * (count - 1)) / shares.reduce((a, b) => a + b);
  let edge = 0;
  const bands = shares.map((share, i) => {
    const [from, to] = [edge, i === count - 1 ? 1 : edge + share * unit];
    edge = to + width;
    const [gain, inset] = [(i + firstGain) % 2, Math.min(width, to - from) / 2];
    const [lowZero, highZero] = [antisymmetric && i === 0, to === 1 && (length % 2 === 0) !== antisymmetric];
    return flat(gain && lowZero ? inset : from, gain && highZero ? 1 - inset : to, gain, 10 ** (2 * draw()));
  });
  return { length, antisymmetric, bands };
}

test("200 random specifications of all four types reach their optimum", () => {
  for (let seed = 1; seed <= 200; seed++) {
    const problem = randomProblem(seed);
    expectOptimal(remez(problem), problem, 1e-3);
  }
});

test("2001 taps reach their optimum beyond 160 dB", () => {
  const problem = { length: 2001, bands: [flat(0, 0.2, 1), flat(0.211, 1, 0)] };
  const result = remez(problem);
  expect(result.error).toBeLessThan(1e-8);
  expectOptimal(result, problem);
});

test("any desired amplitude and weight can be fitted", () => {
  const droop = (f) => (f === 0 ? 1 : (Math.PI * f) / 2 / Math.sin((Math.PI * f) / 2));
  const bands = [
    { from: 0, to: 0.4, desired: droop, weight: () => 1 },
    { from: 0.5, to: 1, desired: () => 0, weight: (f) => 100 * f ** 4 },
  ];
  expectOptimal(remez({ length: 64, bands }), { bands });
});

test("the taps are SciPy's, to the accuracy of its finest grid", () => {
  for (const { options, taps } of readJson(new URL("fixtures/scipy.json", import.meta.url))) {
    expectClose(equiripple(options).taps, taps, 1e-7);
  }
});

test("an easy lowpass improves with length until rounding, and then says that fewer taps suffice", () => {
  const [short, long, excessive] = [201, 301, 542].map((length) => equiripple({ length, edges: [0, 0.31, 0.4, 1] }));
  expect(short.report.error).toBeLessThan(7.9e-8);
  expect(long.report.error).toBeLessThan(1e-10);
  expect(long.warnings).toEqual([]);
  expect(Math.max(...excessive.report.bands.map((band) => band.ripple))).toBeLessThan(1e-13);
  expect(excessive.warnings[0]).toContain("fewer taps suffice");
});

test("a peak between the bands is reported with its cause, and maxGain removes it at little cost", () => {
  const options = { length: 200, edges: [0, 0.29, 0.301, 0.36, 0.402, 0.5], gains: [0, 1, 0], sampleRate: 1 };
  const free = equiripple(options);
  expect(free.report.transitionPeak / 1400).toBeCloseTo(1, 1);
  expect(free.warnings[0]).toMatch(/peaks at 14\d\d.*widths are unequal/);
  const limited = equiripple({ ...options, maxGain: 1.05 });
  expect(Math.max(...frequencyResponse(limited).magnitude)).toBeLessThanOrEqual(1.05);
  expect(limited.report.error).toBeLessThan(0.007);
  expect(limited.warnings).toEqual([]);
});

test("bands that leave most frequencies free still give a usable filter", () => {
  const design = equiripple({ length: 200, edges: [0.2, 0.3, 0.35, 0.5] });
  expect(design.report.attenuationDb).toBeGreaterThan(90);
  expect(Math.max(...frequencyResponse(design).magnitude)).toBeLessThanOrEqual(2);
  expect(design.warnings[0]).toContain("held to 2");
});

test.each([
  [{ passband: 0.3, stopband: 0.4, rippleDb: 0.1, attenuationDb: 80 }, [1, 2]],
  [{ passband: 0.2, stopband: 0.25, rippleDb: 0.001, attenuationDb: 160 }, [1, 2]],
  [{ passband: 3000, stopband: 2500, sampleRate: 8000 }, [2]],
  [{ passband: [0.3, 0.5], stopband: [0.25, 0.55], ripples: [1e-3, 1e-2, 1e-4] }, [1, 2]],
  [{ edges: [0.05, 0.95], type: "hilbert", ripples: [1e-4], parity: "odd" }, [2]],
  [{ edges: [0, 0.9], type: "differentiator", ripples: [1e-5] }, [1, 2]],
])("the shortest filter for %j meets it, and no shorter one can", (options, steps) => {
  const { report } = equiripple(options);
  expect(report.error).toBeLessThanOrEqual(1);
  if (options.rippleDb) expect(report.rippleDb).toBeLessThanOrEqual(options.rippleDb);
  if (options.attenuationDb) expect(report.attenuationDb).toBeGreaterThanOrEqual(options.attenuationDb);
  const decibels = options.ripples ? {} : { attenuationDb: options.attenuationDb ?? 60 };
  for (const step of steps) {
    const shorter = equiripple({ ...options, ...decibels, length: report.length - step });
    expect(shorter.report.lowerBound).toBeGreaterThan(1);
    expect(shorter.warnings.at(-1)).toContain("exceed the ripples");
  }
});

test.each([
  [{ length: 31, edges: [0, 0.4, 0.5, 1.2] }, /edges\[3\] must be from 0 to 1 \(Nyquist.*got 1.2/],
  [{ length: 31, edges: [0, NaN, 0.5, 1] }, /edges\[1\].*NaN/],
  [{ length: 31, edges: [0, 0.5, 0.4, 1] }, /at least 0.5.*got 0.4/],
  [{ length: 31, edges: [0, 0.5, 0.5, 1] }, /leave a transition/],
  [{ length: 31, edges: [0, 0.5, 1] }, /two to a band/],
  [{ length: 31, edges: [0, 0.4, 0.5, 1], weights: [1, 0] }, /weights\[1\]/],
  [{ length: 32, edges: [0, 0.4, 0.5, 1], gains: [0, 1] }, /length must be odd.*got 32/],
  [{ length: 31, edges: [0, 0.9], type: "hilbert" }, /cannot pass DC/],
  [{ passband: 0.2, stopband: 0.20001 }, /need about \d+ taps, and the limit is 16385/],
  [{ passband: 0.2, stopband: 0.4, ripples: [1e-18, 1e-18] }, /rounding takes over/],
])("%j is refused", (options, message) => {
  expect(() => equiripple(options)).toThrow(message);
});

test("throwing from onProgress cancels a design", () => {
  const onProgress = () => {
    throw new Error("stop");
  };
  expect(() => equiripple({ length: 4001, passband: 0.2, stopband: 0.201, onProgress })).toThrow("stop");
});
