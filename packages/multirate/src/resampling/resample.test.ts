import { expectClose, joinBlocks, randomSamples, splitIntoBlocks } from "#testing";
import { withoutKernels } from "@subband/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createResampler, resample } from "./resample.js";

const RATES = [
  [44100, 48000],
  [48000, 44100],
  [96000, 44100],
  [1, 2],
  [2, 1],
  [3, 1],
  [100, 13],
  [1, Math.SQRT2],
  [Math.PI, 1],
  [48000, 48001],
  [1, 20.5],
];
const PROMISES = [
  ["fast", 0.8, -70],
  ["high", 0.91, -125],
  ["best", 0.91, -170],
];
const decibels = (gain) => 20 * Math.log10(gain);
const peakOf = (values) => values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);

/**
 * Sends a complex tone at `share` of the lower Nyquist frequency through. Returns its gain and phase at the output,
 * and the peak of all that is left beside it, which is the aliases and images together.
 */
function measureTone(share, options, Samples = Float64Array) {
  const { sampleRate, to } = options;
  const lower = Math.min(sampleRate, to);
  const angleAt = (n, rate) => Math.PI * (((share * lower * n) / rate) % 2);
  const length = Math.ceil((700 * sampleRate) / lower);
  const wave = (shape) => new Samples(length).map((_, n) => shape(angleAt(n, sampleRate)));
  const y = resample({ shape: [length], re: wave(Math.cos), im: wave(Math.sin) }, options);
  const [re, im] = [[], []];
  for (let m = Math.ceil((350 * to) / lower); m < (500 * to) / lower; m++) {
    const [cos, sin] = [Math.cos(angleAt(m, to)), Math.sin(angleAt(m, to))];
    re.push(y.re[m] * cos + y.im[m] * sin);
    im.push(y.im[m] * cos - y.re[m] * sin);
  }
  const mean = (values) => (share < 1 ? values.reduce((sum, value) => sum + value, 0) / values.length : 0);
  const [real, imaginary] = [mean(re), mean(im)];
  const rest = peakOf(re.map((value, i) => Math.hypot(value - real, im[i] - imaginary)));
  return { gainDb: decibels(Math.hypot(real, imaginary)), phase: Math.atan2(imaginary, real), restDb: decibels(rest) };
}

function expectPromise(options, passband, limitDb, Samples) {
  for (const share of [0, 0.13, 0.5, 0.77, passband]) {
    const { gainDb, phase, restDb } = measureTone(share, options, Samples);
    const where = `${JSON.stringify(options)} at ${share}`;
    expect(Math.abs(gainDb), where).toBeLessThan(0.01);
    expect(restDb, where).toBeLessThan(limitDb);
    if (options.phase !== "minimum") expect(Math.abs(phase), where).toBeLessThan(10 ** (limitDb / 20));
  }
  const top = options.sampleRate / Math.min(options.sampleRate, options.to);
  const beyond = [1, 1.001, 1.002, 1.004, 1.008, 1.05, 1.5, 1.9, 3.1, 3.9, 0.51 * top, 0.99 * top];
  for (const share of [0.95, 0.992, 0.996, 0.998, 0.999, ...beyond.filter((each) => each >= 1 && each <= top)]) {
    expect(measureTone(share, options, Samples).restDb, `${JSON.stringify(options)} at ${share}`).toBeLessThan(limitDb);
  }
}

test.each(PROMISES)(
  "%s is flat to %f of Nyquist and aligned, with aliases and images under %i dB",
  (quality, passband, limitDb) => {
    for (const [sampleRate, to] of RATES) expectPromise({ sampleRate, to, quality }, passband, limitDb);
  },
);

test.each(PROMISES)("minimum phase keeps the magnitude of %s", (quality, passband, limitDb) => {
  for (const [sampleRate, to] of [
    [44100, 48000],
    [100, 13],
  ])
    expectPromise({ sampleRate, to, quality, phase: "minimum" }, passband, limitDb);
});

test("float32 samples keep the promise of high", () => {
  for (const [sampleRate, to] of [
    [44100, 48000],
    [Math.PI, 1],
  ])
    expectPromise({ sampleRate, to }, 0.91, -125, Float32Array);
});

test("1000 to 1 and back keep the promise too", () => {
  const down = { sampleRate: 1000, to: 1 };
  expect(Math.abs(measureTone(0.91, down).gainDb)).toBeLessThan(0.01);
  for (const share of [0.91, 1.002, 999.5]) expect(measureTone(share, down).restDb).toBeLessThan(-125);
  expect(measureTone(0.91, { sampleRate: 1, to: 1000 }).restDb).toBeLessThan(-125);
});

test("there are ceil(n to / from) samples", () => {
  for (const [sampleRate, to] of [...RATES, [1000, 1], [5, 5]]) {
    for (const n of [0, 1, 2, 147, 441, 1000]) {
      for (const phase of ["linear", "minimum"]) {
        expect(resample(new Float64Array(n), { sampleRate, to, phase, quality: "fast" })).toHaveLength(
          Math.ceil((n * to) / sampleRate),
        );
      }
    }
  }
  expect(resample(new Float64Array(10), { sampleRate: 0.3, to: 0.1 * 9 })).toHaveLength(30);
  expect(resample([1, 2], { sampleRate: 1e6, to: 1 })).toHaveLength(1);
});

test("the ends are those of a signal with silence around it", () => {
  const x = randomSamples(500);
  const padded = Float64Array.of(...new Float64Array(1000), ...x, ...new Float64Array(1000));
  for (const to of [7, 40, 130]) {
    const options = { sampleRate: 100, to };
    // A whole number of outputs earlier, but the half-band stages then keep other samples.
    expectClose(resample(x, options), resample(padded, options).subarray(10 * to, 15 * to), 1e-6);
  }
});

test("integer samples give what floats do", () => {
  const values = [0, 1, 2, 3, 2, 1, 0];
  const y = resample(Int16Array.from(values), { sampleRate: 1, to: 2 });
  expect(y).toEqual(resample(values, { sampleRate: 1, to: 2 }));
  expect(y).toHaveLength(14);
  expect(y[6]).toBeCloseTo(3, 1);
});

test("decimation leaves an arrival where it was, and minimum phase reports how late it is", () => {
  const pulse = new Float64Array(2000).map((_, n) => Math.exp(-0.5 * ((n - 1000) / 30) ** 2));
  const centre = (y) => y.reduce((sum, value, n) => sum + n * value, 0) / y.reduce((sum, value) => sum + value, 0);
  const options = { sampleRate: 100, to: 10 };
  const y = resample(pulse, options);
  expect(y.indexOf(peakOf(y))).toBe(100);
  expect(centre(y)).toBeCloseTo(100, 5);
  expect(createResampler(options).delay).toBe(0);
  const causal = { ...options, phase: "minimum" };
  expect(centre(resample(pulse, causal))).toBeCloseTo(100 + createResampler(causal).delay, 3);
});

test("minimum phase does not ring before an arrival", () => {
  const step = new Float64Array(4000).fill(1, 2000);
  const before = (phase) => peakOf(resample(step, { sampleRate: 100, to: 10, phase }).subarray(0, 200));
  expect(before("linear")).toBeGreaterThan(0.05);
  expect(before("minimum")).toBeLessThan(1e-5);
});

test("any split into blocks, and the plain twins, give the one-shot result", () => {
  const sizes = fc.array(fc.oneof(fc.nat(3), fc.nat(2000)), { maxLength: 5 });
  const settings = fc.record({
    rates: fc.constantFrom(...RATES, [7, 7]),
    phase: fc.constantFrom("linear", "minimum"),
    n: fc.nat(3000),
    kind: fc.nat(2),
  });
  fc.assert(
    fc.property(settings, sizes, ({ rates: [sampleRate, to], phase, n, kind }, blockSizes) => {
      const re = randomSamples(n);
      const x = [re, Float32Array.from(re), { shape: [n], re, im: randomSamples(n, 2) }][kind];
      const options = { sampleRate, to, phase };
      const tolerance = kind === 1 ? 2e-6 : 1e-13;
      const whole = resample(x, options);
      const stream = createResampler(options);
      const blocks = splitIntoBlocks(x, [...blockSizes, 41]).map((block) => stream.process(block));
      expectClose(joinBlocks([...blocks, stream.flush()]), whole, tolerance);
      expectClose(
        withoutKernels(() => resample(x, options)),
        whole,
        tolerance,
      );
    }),
    { numRuns: 80 },
  );
});

test("a NaN is reported, and spoils only its neighbourhood", () => {
  const warnings = [];
  const y = resample(randomSamples(100000).with(70000, NaN), {
    sampleRate: 1,
    to: 1.5,
    onWarning: (message) => warnings.push(message),
  });
  expect(warnings).toEqual([expect.stringContaining("sample 70000 is NaN")]);
  expect(y.findIndex(Number.isNaN)).toBeGreaterThan(105000 - 200);
  expect(y.findLastIndex(Number.isNaN)).toBeLessThan(105000 + 200);
});

test("bad options are refused by name", () => {
  expect(() => resample([1], { to: 2 })).toThrow("sampleRate must be a number above 0, got nothing");
  expect(() => resample([1], { sampleRate: 1, to: NaN })).toThrow("to must be a number above 0, got NaN");
  expect(() => resample([1], { sampleRate: 1, to: 1e7 })).toThrow("to must be a number from 0.000001 to 1000000");
  expect(() => resample([1], { sampleRate: 1, to: 2, quality: "good" })).toThrow("one of fast, high, best");
});
