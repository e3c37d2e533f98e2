import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { cwt } from "../index.js";

const tone = (phase) =>
  Float64Array.from({ length: 1000 }, (_, n) => 3 * Math.cos((2 * Math.PI * 10 * n) / 200 + phase));

test("a tone comes back with its amplitude and phase in the row of its frequency", () => {
  for (const wavelet of ["morlet", "morse", "mexican-hat"]) {
    const { coefficients } = cwt(tone(0), { wavelet, sampleRate: 200, frequencies: [10], mode: "periodic" });
    expectClose(coefficients, { re: tone(0), im: wavelet === "mexican-hat" ? undefined : tone(-Math.PI / 2) }, 1e-12);
  }
  const x = { shape: [1000], re: tone(0), im: tone(-Math.PI / 2) };
  expectClose(cwt(x, { sampleRate: 200, frequencies: [10], mode: "periodic" }).coefficients, x, 1e-12);
});

test("cwt equals convolution with the wavelet's closed form", () => {
  const x = randomSamples(200);
  const w = Math.PI * 0.1;
  const convolve = (wavelet) => x.map((_, n) => x.reduce((sum, value, m) => sum + value * wavelet(n - m), 0));
  const gaussian = (t, s) => Math.exp(-0.5 * (t / s) ** 2) / (s * Math.sqrt(2 * Math.PI));
  const options = { frequencies: [0.1], mode: "zero" };
  const [re, im] = [Math.cos, Math.sin].map((wave) => convolve((t) => 2 * gaussian(t, 6 / w) * wave(w * t)));
  // The closed form keeps the Gaussian's tail at negative frequencies, of height exp(-18).
  expectClose(cwt(x, options).coefficients, { re, im }, 1e-8);
  const s = Math.SQRT2 / w;
  const hat = convolve((t) => (Math.E / 2) * (1 - (t / s) ** 2) * gaussian(t, s));
  expectClose(cwt(x, { ...options, wavelet: "mexican-hat" }).coefficients, hat, 1e-13);
});

test("the rows rise by voices to the octave", () => {
  const { frequencies, coefficients } = cwt(new Float32Array(50), {
    sampleRate: 100,
    minFrequency: 5,
    maxFrequency: 20,
    voices: 2,
  });
  expectClose(frequencies, [5, 5 * Math.SQRT2, 10, 10 * Math.SQRT2, 20], 1e-13);
  expect(coefficients.shape).toEqual([5, 50]);
  expect(coefficients.re).toBeInstanceOf(Float32Array);
  expect(cwt([1]).coefficients.shape).toEqual([1, 1]);
});

test("frequencies past Nyquist and images are refused", () => {
  expect(() => cwt([1, 2], { sampleRate: 100, maxFrequency: 60 })).toThrow("at most 50");
  expect(() => cwt({ shape: [2, 2], re: [1, 2, 3, 4] })).toThrow("1-D");
});
