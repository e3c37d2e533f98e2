import { expectClose, randomSamples, readJson, splitIntoBlocks } from "#testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { istft } from "./istft.js";
import { spectrogram } from "./spectrogram.js";
import { spectrum } from "./spectrum.js";
import { stft } from "./stft.js";
import { WelchAverage } from "./welch.js";

const scipy = readJson(new URL("fixtures/scipy.json", import.meta.url));
const signalOf = (n, complex) =>
  complex ? { shape: [n], re: randomSamples(n), im: randomSamples(n, 2) } : randomSamples(n);

test.each(scipy.cases)("spectrum, spectrogram and stft match SciPy for $options, complex $complex", (expected) => {
  const x = signalOf(200, expected.complex);
  const results = [spectrum, spectrogram, stft].map((method) => method(x, expected.options));
  for (const { frequency } of results) expectClose(frequency, expected.frequency, 1e-13);
  expectClose(results[0].power, expected.welch, 1e-14);
  expectClose(results[1].power, expected.spectrogram, 1e-14);
  expectClose(results[1].time, expected.time, 1e-14);
  expectClose(results[2].coefficients, expected.stft, 1e-14);
  expectClose(results[2].time, expected.stftTime, 1e-14);
});

test("the defaults are those of welch, and a short signal is one frame", () => {
  expectClose(spectrum(randomSamples(1000)).power, scipy.defaults, 1e-14);
  expectClose(spectrum(randomSamples(21)).power, scipy.short, 1e-14);
  expectClose(spectrogram(randomSamples(21)).power, scipy.short, 1e-14);
  expectClose(spectrum([3], { detrend: "none", scaling: "power" }).power, [9], 0);
  expect(() => spectrum([])).toThrow("a spectrum needs at least 1 sample");
});

test("a tone of amplitude 2 reads 3 dB, and silence a finite floor", () => {
  const tone = new Float32Array(1024).map((_, n) => 2 * Math.cos((Math.PI * n) / 4));
  const { power } = spectrum(tone, { scaling: "power", decibels: true });
  expect(power).toBeInstanceOf(Float32Array);
  expect(power[32]).toBeCloseTo(10 * Math.log10(2), 5);
  expect(spectrum([0, 0], { decibels: true }).power[0]).toBe(-400);
});

test("the average over blocks equals the one-shot spectrum", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(20000), { maxLength: 4 }), fc.boolean(), (sizes, complex) => {
      const x = signalOf(40000, complex);
      const options = { windowLength: 500, hop: 333 };
      const average = new WelchAverage(options, complex);
      for (const block of splitIntoBlocks(x, [...sizes, 77])) average.add(complex ? block : { re: block });
      expectClose(average.finish().power, spectrum(x, options).power, 0);
    }),
    { numRuns: 10 },
  );
});

test("frames with a NaN are left out of a spectrum, with a warning", () => {
  const x = randomSamples(1000);
  const warnings = [];
  const { power } = spectrum(x.with(5, NaN), { onWarning: (message) => warnings.push(message) });
  expectClose(power, spectrum(x.subarray(128)).power, 1e-15);
  expect(warnings).toEqual([expect.stringContaining("sample 5 is NaN")]);
  expect(() => spectrum([NaN, 1], { onWarning: () => undefined })).toThrow("every frame holds a sample");
});

test("istft returns the signal for any length, window and hop", () => {
  const settings = fc.record({
    windowLength: fc.integer({ min: 2, max: 70 }),
    window: fc.constantFrom("hann", "hamming", "rectangular", "tukey"),
    share: fc.integer({ min: 2, max: 5 }),
    padding: fc.nat(9),
  });
  fc.assert(
    fc.property(fc.nat(150), fc.boolean(), settings, (n, complex, { share, padding, ...frame }) => {
      const options = { ...frame, hop: Math.ceil(frame.windowLength / share), fftLength: frame.windowLength + padding };
      const x = signalOf(n, complex);
      expectClose(istft(stft(x, options)), x, 1e-13);
    }),
    { numRuns: 200 },
  );
  const rows = { shape: [2, 50], re: Float32Array.from(randomSamples(100)) };
  expect(istft(stft(rows))).toMatchObject({ shape: [2, 50], re: expect.any(Float32Array) });
  expectClose(istft(stft(rows)), rows, 1e-6);
});

test("bad settings are refused by name", () => {
  const x = randomSamples(100);
  expect(() => istft(stft(x, { windowLength: 16, hop: 16 }))).toThrow("with hop 16 no window covers sample 8");
  expect(() => istft({ ...stft(x, { windowLength: 16 }), settings: {} })).toThrow("there are 9 frequencies");
  expect(() => spectrum(x, { window: "gaussian", gaussianWidth: 1e-9, windowLength: 9 })).toThrow("wide enough");
  expect(() => istft(spectrogram(x))).toThrow("istft needs the result of stft");
  expect(() => spectrum(x, { windowLength: 16, hop: 17 })).toThrow("hop must be an integer from 1 to 16, got 17");
  expect(() => stft(x, { windowLength: 16, fftLength: 8 })).toThrow("fftLength must be an integer from 16");
  expect(() => spectrogram(x, { sampleRate: NaN })).toThrow("sampleRate must be a number above 0, got NaN");
});
