import { readFileSync } from "node:fs";
import { addNoise, compare, ecg, noise, testVolume } from "@subband/core";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { expectClose, sharedData, testWithSharedData } from "#testing";
import { lappedBank, samples } from "../dwt/fixtures/cases.js";
import { denoise } from "../index.js";
import { chooseThreshold } from "./choose-threshold.js";
import { denoiseWithSigma } from "./denoise.js";

testWithSharedData("the defaults take the camera image with noise of sigma 20 above 29 dB", () => {
  const { width, height, data } = decode(readFileSync(sharedData("image/camera.png")));
  const clean = { shape: [height, width], re: data };
  expect(compare(denoise(addNoise(clean, { rms: 20 })), clean, { peak: 255 }).psnrDb).toBeGreaterThan(29.2);
});

test("every choice improves a noisy ECG", () => {
  const clean = ecg();
  const noisy = addNoise(clean, { snrDb: 5 });
  for (const transform of ["swt", "dwt"]) {
    for (const method of ["sure", "bayes", "universal"]) {
      for (const rule of ["soft", "hard", "garrote", "firm"]) {
        expect(
          compare(denoise(noisy, { transform, method, rule }), clean).snrDb,
          `${transform} ${method} ${rule}`,
        ).toBeGreaterThan(7);
      }
    }
  }
});

test("volumes and complex signals improve too", () => {
  const trace = { shape: [3600], re: ecg(), im: ecg({ seed: 1 }) };
  for (const clean of [testVolume(), trace]) {
    expect(compare(denoise(addNoise(clean, { snrDb: 10 })), clean).snrDb).toBeGreaterThan(14);
  }
});

test("the noise is estimated through any bank", () => {
  const re = noise({ length: 40000, rms: 3 });
  const complex = addNoise({ shape: [40000], re: new Float64Array(40000), im: new Float64Array(40000) }, { rms: 3 });
  for (const x of [re, { shape: [200, 200], re }, complex]) {
    for (const bank of ["db2", "bior3.3", lappedBank(3)]) {
      const { sigma } = denoiseWithSigma(x, { bank, levels: 1, refine: false });
      expect(Math.abs(sigma - 3)).toBeLessThan(0.1);
    }
  }
});

test("SURE finds the threshold of least true error", () => {
  const length = 50000;
  const sparse = (seed) => noise({ length, rms: 4, seed }).map((value, n) => (n % 10 === 0 ? value : 0));
  for (const clean of [
    { shape: [length], re: sparse(1) },
    { shape: [length], re: sparse(1), im: sparse(2) },
  ]) {
    const noisy = addNoise(clean, { rms: 1 });
    for (const [rule, power] of [
      ["soft", 1],
      ["garrote", 2],
    ]) {
      const errorAt = (t) =>
        noisy.re.reduce((sum, re, n) => {
          const im = noisy.im?.[n] ?? 0;
          const gain = Math.max(0, 1 - (t / Math.hypot(re, im)) ** power);
          return sum + (gain * re - clean.re[n]) ** 2 + (gain * im - (clean.im?.[n] ?? 0)) ** 2;
        }, 0);
      const least = Math.min(...Array.from({ length: 20 }, (_, i) => errorAt(0.6 + i / 10)));
      expect(errorAt(chooseThreshold(noisy, 1, length, "sure", rule))).toBeLessThan(1.01 * least);
    }
  }
});

test("the universal and Bayes thresholds follow their formulas", () => {
  const band = { shape: [2], re: Float64Array.of(5, -5) };
  expect(chooseThreshold(band, 3, 1000, "universal", "soft")).toBeCloseTo(3 * Math.sqrt(2 * Math.log(1000)), 12);
  expect(chooseThreshold(band, 3, 1000, "bayes", "soft")).toBeCloseTo(9 / 4, 12);
});

test("inputs without noise, or too small to tell, come back whole", () => {
  for (const x of [[5], new Float64Array(40), new Float64Array(40).fill(2)]) expectClose(denoise(x), x, 1e-14);
  expectClose(denoise(samples(9, 31), { sigma: 0 }), samples(9, 31), 1e-14);
  for (const shape of [[2], [1, 30], [2, 2, 3]])
    expect(denoise(samples(...shape)).re.every(Number.isFinite)).toBe(true);
  expect(denoise(Float32Array.from(ecg()))).toBeInstanceOf(Float32Array);
  expect(() => denoise([1, NaN])).toThrow("sample 1 is NaN");
});
