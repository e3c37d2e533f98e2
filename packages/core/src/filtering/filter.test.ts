import { expectClose, joinBlocks, randomSamples, readJson, splitIntoBlocks } from "#testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { withoutKernels } from "../kernels/kernel.js";
import { createFilter, filter } from "./filter.js";
import { sectionStream } from "./iir.js";

const scipy = readJson(new URL("fixtures/scipy.json", import.meta.url));
const x = randomSamples(200);
const z = { shape: [200], re: x, im: randomSamples(200, 2) };
const taps = Array.from(randomSamples(33, 3), (tap) => tap / 4);
const complexTaps = { re: taps, im: Array.from(randomSamples(33, 4), (tap) => tap / 4) };
const image = { shape: [9, 11], re: randomSamples(99, 5) };
const iir = (sos) => ({ kind: "iir", sos });
const rows = (values, count, width) =>
  Array.from({ length: count }, (_, i) => values.slice(i * width, (i + 1) * width));
const METHODS = ["direct", "fft"];

function warningsOf(work) {
  const warnings = [];
  work((message) => warnings.push(message));
  return warnings;
}

test.each(METHODS)("real and complex FIR filters match lfilter and filtfilt (%s)", (method) => {
  const results = [taps, complexTaps].flatMap((h) => [x, z].map((samples) => filter(samples, { filter: h, method })));
  results.forEach((result, i) => expectClose(result, scipy.lfilter[i], 1e-13));
  expectClose(filter(x, { filter: taps, method, zeroPhase: true }), scipy.filtfilt, 1e-13);
});

test("IIR filters of 1 to 7 sections match sosfilt and sosfiltfilt, and their plain twin to the bit", () => {
  for (const { sos, sosfilt, sosfiltfilt } of scipy.iir) {
    expectClose(filter(x, { filter: iir(sos) }), sosfilt, 1e-12);
    expectClose(filter(x, { filter: iir(sos), zeroPhase: true }), sosfiltfilt, 1e-12);
    expectClose(filter(z, { filter: iir(sos) }).im, filter(z.im, { filter: iir(sos) }), 0);
    const long = () => filter(randomSamples(4999), { filter: iir(sos) });
    expectClose(long(), withoutKernels(long), 0);
  }
});

test.each(METHODS)("2-D and 3-D taps are centred as in SciPy, with every edge (%s)", (method) => {
  for (const [edge, expected] of Object.entries(scipy.image)) {
    expectClose(filter(image, { filter: rows(taps, 3, 5), edge, method }), expected, 1e-13);
  }
  const even = { re: rows(complexTaps.re, 4, 2), im: rows(complexTaps.im, 4, 2) };
  expectClose(filter(image, { filter: even, method }), scipy.evenComplexImage, 1e-13);
  const volume = { shape: [4, 5, 6], re: randomSamples(120, 6) };
  expectClose(filter(volume, { filter: rows(rows(taps, 6, 3), 3, 2), method }), scipy.volume, 1e-13);
});

test("taps that reach across a million samples are run in pieces", () => {
  const wide = { shape: [3, 400000], re: randomSamples(1200000) };
  const { re } = filter(wide, { filter: [[1], [2], [3]] });
  for (const n of [0, 7, 399999]) {
    const [a, b, c] = [0, 1, 2].map((row) => wide.re[400000 * row + n]);
    expectClose([re[n], re[400000 + n], re[800000 + n]], [2 * a + b, 3 * a + 2 * b + c, 3 * b + 2 * c], 1e-14);
  }
});

test("a 1-D filter along both axes equals its outer product, in each plane of a stack", () => {
  const h = [1, -2, 0.5];
  const outer = h.map((a) => h.map((b) => a * b));
  const stack = { shape: [2, 5, 7], re: randomSamples(70) };
  for (const options of [{ centered: false }, { centered: true, edge: "symmetric" }, { zeroPhase: true }]) {
    const separable = filter(stack, { filter: { kind: "fir", taps: h, delay: 1 }, axis: [1, 2], ...options });
    expectClose(filter(stack, { filter: outer, ...options }), separable, 1e-12);
  }
});

test("zeroPhase gives complex taps a real response", () => {
  const tone = (phase) => Float64Array.from({ length: 200 }, (_, n) => Math.cos(0.7 * n - phase));
  const probe = { shape: [200], re: tone(0), im: tone(Math.PI / 2) };
  const once = filter(probe, { filter: complexTaps });
  const gain = once.re[100] ** 2 + once.im[100] ** 2;
  const twice = filter(probe, { filter: complexTaps, zeroPhase: true });
  expectClose([twice.re[100], twice.im[100]], [gain * probe.re[100], gain * probe.im[100]], 1e-13);
});

test("the FFT path agrees with the plain twin for any length and precision", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 700 }),
      fc.integer({ min: 0, max: 9000 }),
      fc.boolean(),
      (length, n, single) => {
        const h = randomSamples(length, n).map((tap) => tap / Math.sqrt(length));
        const samples = single ? Float32Array.from(randomSamples(n)) : randomSamples(n);
        const result = filter(samples, { filter: h, method: "fft" });
        expect(result).toBeInstanceOf(samples.constructor);
        expectClose(
          result,
          withoutKernels(() => filter(samples, { filter: h })),
          single ? 2e-6 : 1e-14,
        );
      },
    ),
    { numRuns: 60 },
  );
});

test("any split into blocks gives the one-shot result", () => {
  const long = randomSamples(300, 9).map((tap) => tap / 10);
  const designs = fc.constantFrom([2], taps, complexTaps, long, iir(scipy.iir[3].sos));
  const sizes = fc.array(fc.oneof(fc.nat(3), fc.nat(3000)), { maxLength: 5 });
  fc.assert(
    fc.property(designs, sizes, fc.boolean(), (design, blockSizes, complex) => {
      const re = randomSamples(5000);
      const samples = complex ? { shape: [5000], re, im: randomSamples(5000, 2) } : re;
      const stream = createFilter({ filter: design });
      const blocks = splitIntoBlocks(samples, [...blockSizes, 37]).map((block) => stream.process(block));
      expectClose(joinBlocks([...blocks, stream.flush()]), filter(samples, { filter: design }), 1e-12);
    }),
    { numRuns: 50 },
  );
});

test.each([NaN, Infinity])("%s spreads no further by FFT than directly, and is reported once", (bad) => {
  const samples = randomSamples(20000);
  samples[7000] = samples[15000] = bad;
  const h = randomSamples(200);
  const warnings = warningsOf((onWarning) => {
    const spoiled = filter(samples, { filter: h, method: "fft", onWarning });
    const reached = (n) => (n >= 7000 && n < 7200) || (n >= 15000 && n < 15200);
    expect(spoiled.findIndex((value, n) => Number.isFinite(value) === reached(n))).toBe(-1);
    filter(samples, { filter: iir(scipy.lowpass), onWarning });
    filter(samples, { filter: iir(scipy.lowpass), zeroPhase: true, onWarning });
    const stream = createFilter({ filter: h, onWarning });
    for (const block of splitIntoBlocks(samples, [999])) stream.process(block);
  });
  expect(warnings).toEqual(Array(4).fill(expect.stringContaining(`sample 7000 is ${bad}`)));
  const holed = { shape: [9, 11], re: image.re.with(25, bad) };
  expect(warningsOf((onWarning) => filter(holed, { filter: [[1]], onWarning }))[0]).toContain("sample [2, 3]");
});

test("a bandpass 2 Hz wide at 44 kHz stays bounded on a constant, with gain 1 at its centre", () => {
  const design = iir(scipy.narrowBandpass);
  const peak = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  expect(peak(filter(new Float64Array(132000).fill(0.5), { filter: design }))).toBeLessThan(0.01);
  for (const [frequency, gain] of [
    [49, Math.SQRT1_2],
    [50, 1],
    [51, Math.SQRT1_2],
  ]) {
    const tone = new Float64Array(352000).map((_, n) => Math.sin((2 * Math.PI * frequency * n) / 44000));
    expect(peak(filter(tone, { filter: design }).subarray(-2000))).toBeCloseTo(gain, 4);
  }
});

test("zeroPhase keeps a constant, however short the signal", () => {
  for (const length of [0, 1, 2, 15, 16]) {
    const ones = new Float64Array(length).fill(1);
    for (const design of [iir(scipy.lowpass), Array(40).fill(1 / 40)]) {
      expectClose(filter(ones, { filter: design, zeroPhase: true }), ones, 1e-13);
    }
  }
});

test("silence after an impulse ends in exact zeros, not in denormal numbers", () => {
  const samples = new Float64Array(200000);
  samples[0] = 1;
  const resonator = [[1, 0, 0, 1, -1.9, 0.98]];
  for (const run of [(work) => work(), withoutKernels]) {
    const out = run(() => sectionStream(resonator).process(samples));
    expect(out.some((value) => value !== 0 && Math.abs(value) < 1e-300)).toBe(false);
    expect(out.at(-1)).toBe(0);
  }
});

test("the delay of an IIR stream is its group delay at 0 Hz", () => {
  // y[n] = x[n] + y[n - 1] / 2 has the mean delay 1; a difference adds half a sample.
  expect(createFilter({ filter: iir([[1, 0, 0, 1, -0.5, 0]]) }).delay).toBeCloseTo(1, 14);
  expect(createFilter({ filter: iir([[1, -1, 0, 1, -0.5, 0]]) }).delay).toBeCloseTo(1.5, 14);
});

test("what cannot be done is refused by name", () => {
  const lowpass = iir(scipy.lowpass);
  expect(() => filter(x, { filter: iir([[1, 0, 0, 1, NaN, 0]]) })).toThrow("filter.sos[0][4]");
  expect(() => filter(x, { filter: { ...lowpass, sampleRate: 48000 }, sampleRate: 44100 })).toThrow(/48000.*44100/);
  expect(() => filter(x, { filter: [[1], [2]] })).toThrow(
    "a 2-D filter needs data of at least 2 axes, got 200 samples",
  );
  expect(() => filter(x, { filter: lowpass, centered: true })).toThrow("centered must be false for an IIR");
  expect(() => filter(x, { filter: taps, edge: "wrap" })).toThrow("edge must be one of");
  expect(() => createFilter({ filter: taps, zeroPhase: true })).toThrow("zeroPhase must be false in a stream");
  expect(warningsOf((onWarning) => filter(x, { filter: iir([[1, 0, 0, 1, -1.1, 0]]), onWarning }))[0]).toContain(
    "pole outside",
  );
  expect(filter({ shape: [0, 3], re: [] }, { filter: [[1, 2]] }).shape).toEqual([0, 3]);
});
