import { expectClose, randomSamples, readJson } from "#testing";
import { windowFunction } from "@subband/core";
import { complex, polynomialRoots, sinc } from "@subband/core/internal";
import { expect, test } from "vitest";
import { equiripple } from "../equiripple/equiripple.js";
import { fromLogMagnitude, magnitudeOf } from "./cepstrum.js";
import { minimumPhase } from "./minimum-phase.js";

const digitiser = readJson(new URL("fixtures/digitiser.json", import.meta.url));

function fromHalf(half) {
  const gain = 2 * half.reduce((sum, tap) => sum + tap, 0);
  return [...half, ...half.toReversed()].map((tap) => tap / gain);
}

const lowpass = (length, cutoff, window) =>
  windowFunction({ length, ...window }).map((weight, n) => weight * cutoff * sinc(cutoff * (n - (length - 1) / 2)));
const [fir1, fir2] = [fromHalf(digitiser.fir1), fromHalf(digitiser.fir2)];

test.each(["auto", "cepstrum", "hilbert", "roots"])("outer zeros are reflected and the gain is kept (%s)", (method) => {
  const design = minimumPhase({ taps: [2, 5, 2], method, fftLength: 1024 });
  expectClose(design.taps, [4, 4, 1], 1e-13);
  expect(design.report.zerosReflected).toBe(1);
  expect(design.delay).toBeCloseTo(2 / 3, 12);
  expectClose(minimumPhase({ taps: [0, -1, 2.5, -1], method, fftLength: 1024 }).taps, [2, -2, 0.5, 0], 1e-13);
  expectClose(minimumPhase({ taps: [0, -3], method, fftLength: 1024 }).taps, [3, 0], 1e-13);
});

test("the spectral factor is another operation", () => {
  const { taps, report } = minimumPhase({ taps: [2, 5, 2], magnitude: "sqrt" });
  expectClose(taps, [2, 1], 1e-13);
  expect(report).toMatchObject({ lift: 0, scale: 1 });
});

test("the factor of a maximally flat half-band is Daubechies' filter, in spite of its fourfold zero", () => {
  const root = Math.sqrt(3);
  const { taps } = minimumPhase({ taps: [-1, 0, 9, 16, 9, 0, -1].map((tap) => tap / 32), magnitude: "sqrt" });
  expectClose(
    taps,
    [1 + root, 3 + root, 3 - root, 1 - root].map((tap) => tap / 8),
    1e-10,
  );
});

test("the cepstral fold keeps the magnitude on odd and even grids", () => {
  const h = lowpass(963, 0.273, { window: "hamming" });
  for (const size of [963, 964]) {
    const target = magnitudeOf(h, size);
    expectClose(magnitudeOf(fromLogMagnitude(target.map(Math.log)), size), target, 1e-12);
  }
  expectClose(magnitudeOf(minimumPhase({ taps: h }).taps, 963), magnitudeOf(h, 963), 1e-12);
});

test("a digitiser's two stages get their known twins, by cepstrum and by roots", () => {
  for (const [taps, twin, delay] of [
    [fir1, digitiser.fir1Twin, 7.2027],
    [fir2, digitiser.fir2Twin, 5.4991],
  ]) {
    const design = minimumPhase({ taps });
    expect(design.report.magnitudeError).toBeLessThan(1e-11);
    expectClose(design.taps, twin, 1e-7);
    expect(design.delay).toBeCloseTo(delay, 3);
    expect(Math.max(...polynomialRoots(design.taps).map(complex.abs))).toBeLessThan(1 + 1e-4);
    expectClose(minimumPhase({ taps, method: "roots" }).taps, design.taps, 1e-8);
    expect(minimumPhase({ taps, method: "hilbert" }).report.magnitudeError).toBeLessThan(1e-8);
  }
});

test("1001 Kaiser taps keep their magnitude", () => {
  const h = lowpass(1001, 0.1, { window: "kaiser", kaiserBeta: 12 });
  const design = minimumPhase({ taps: h });
  expect(design.report.magnitudeError).toBeLessThan(1e-11);
  expectClose(magnitudeOf(design.taps, 10007), magnitudeOf(h, 10007), 1e-11);
});

test("the square roots of Kinoshita's equiripple filters have the ripples that the lift predicts", () => {
  const gainsOf = (specification) => {
    const { taps, report } = minimumPhase({ taps: equiripple({ gains: [1, 0], ...specification }), magnitude: "sqrt" });
    expect(taps).toHaveLength((specification.length + 1) / 2);
    expect(report.magnitudeError).toBeLessThan(1e-10);
    return magnitudeOf(taps, 64000).subarray(0, 32001);
  };
  const sharp = gainsOf({ length: 501, edges: [0, 0.02, 0.04, 1], weights: [1, 5e6] });
  expect(Math.max(...sharp.subarray(0, 641)) - 1).toBeCloseTo(0.033487, 5);
  expect(20 * Math.log10(Math.max(...sharp.subarray(1280)))).toBeCloseTo(-75.72, 2);
  const wide = gainsOf({ length: 129, sampleRate: 256000, edges: [0, 2000, 20000, 128000] });
  expect(20 * Math.log10(Math.max(...wide.subarray(5000)))).toBeCloseTo(-73.96, 2);
});

test("random taps end with every zero inside the circle", () => {
  for (let seed = 1; seed <= 5; seed++) {
    const { taps, report } = minimumPhase({ taps: randomSamples(40, seed) });
    expect(report.magnitudeError).toBeLessThan(1e-9);
    expect(Math.max(...polynomialRoots(taps).map(complex.abs))).toBeLessThan(1 + 2e-4);
  }
});

test("a design's sample rate is kept, and bad requests are refused by name", () => {
  const design = { kind: "fir", taps: [1, 2], sampleRate: 100 };
  expect(minimumPhase({ taps: design, fftLength: 64 })).toMatchObject({ sampleRate: 100, normalized: false });
  expect(() => minimumPhase({ taps: design, sampleRate: 50 })).toThrow(/100 Hz.*50 Hz/);
  expect(() => minimumPhase({ taps: [1] })).toThrow("taps must be from 2 to 4096 in number, got 1");
  expect(() => minimumPhase({ taps: [0, 0] })).toThrow("a tap that is not 0");
  expect(() => minimumPhase({ taps: [1, NaN] })).toThrow("taps[1] must be a number");
  expect(() => minimumPhase({ taps: [1, 1], magnitude: "sqrt" })).toThrow("of odd length");
  expect(() => minimumPhase({ taps: [1, 2, 3], magnitude: "sqrt" })).toThrow("symmetric");
  expect(() => minimumPhase({ taps: [-1, -2, -1], magnitude: "sqrt" })).toThrow("positive somewhere");
  expect(() => minimumPhase({ taps: [1, 2, 1], magnitude: "sqrt", method: "roots" })).toThrow("method must be");
  expect(() => minimumPhase({ taps: randomSamples(257), method: "roots" })).toThrow("at most 256");
  expect(() => minimumPhase({ taps: [1, 2], fftLength: 1000 })).toThrow("a power of two");
});
