import { expectClose, joinBlocks, randomSamples, readJson, splitIntoBlocks } from "#testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fft, ifft } from "../fft/fft.js";
import { analyticSignal } from "./analytic-signal.js";
import { createFrequencyShift, frequencyShift } from "./frequency-shift.js";
import { envelope, instantaneousFrequency, instantaneousPhase } from "./instantaneous.js";

const sampled = (length, at) => Float64Array.from({ length }, (_, n) => at(n));

/** |sum of weight(n) s[n] exp(-j pi frequency n)| */
function magnitudeAt({ re, im }, frequency, weight = () => 1) {
  let [real, imaginary] = [0, 0];
  for (let n = 0; n < re.length; n++) {
    const angle = Math.PI * ((frequency * n) % 2);
    real += weight(n) * (re[n] * Math.cos(angle) + im[n] * Math.sin(angle));
    imaginary += weight(n) * (im[n] * Math.cos(angle) - re[n] * Math.sin(angle));
  }
  return Math.hypot(real, imaginary);
}

test("the examples of Elfataoui and Mirchandani come out as published", () => {
  expectClose(analyticSignal([1, 2, 1, 2]), { re: [1, 2, 1, 2], im: [0, 0, 0, 0] }, 1e-14);
  const { im } = analyticSignal([1, 2, 1, 2], { nullFrequency: -2.4 / Math.PI });
  expectClose(im, [-1.8692452, -0.7029065, -1.8692452, -0.7029065], 1e-7);
  expectClose(analyticSignal([3, 5, 11, 19]).im, [7, -4, -7, 4], 1e-14);
});

test("the imaginary part is the cotangent sum", () => {
  const x = randomSamples(30);
  const term = (n, m) => ((n - m) % 2 === 0 ? 0 : x[m] / Math.tan((Math.PI * (n - m)) / 30));
  expectClose(
    analyticSignal(x).im,
    sampled(30, (n) => x.reduce((sum, _, m) => sum + term(n, m), 0) / 15),
    1e-13,
  );
});

test("at every length, primes too, it is the inverse DFT of the doubled positive bins", () => {
  for (const n of [...Array(70).keys(), 49999, 50000]) {
    const x = randomSamples(n, n);
    const bins = fft(x);
    const oneSided = (part) => part.map((value, k) => (k === 0 || 2 * k === n ? value : 2 * k < n ? 2 * value : 0));
    const z = analyticSignal(x);
    expect(z.re).toEqual(x);
    expectClose(z, ifft({ shape: [n], re: oneSided(bins.re), im: oneSided(bins.im) }), 1e-14);
    expectClose(analyticSignal(Float32Array.from(x)), z, 2e-6);
  }
});

test("nullFrequency puts a zero there, and a double one on a bin", () => {
  for (const n of [2, 4, 6, 30, 64, 1002, 65536]) {
    const x = randomSamples(n, n);
    const size = x.reduce((sum, value) => sum + Math.abs(value), 0);
    for (const nullFrequency of [-0.3137, -0.5]) {
      expect(magnitudeAt(analyticSignal(x, { nullFrequency }), nullFrequency)).toBeLessThan(1e-12 * size);
    }
    for (const nullFrequency of [-1e-6, -1 + 1e-6]) {
      expect(magnitudeAt(analyticSignal(x, { nullFrequency }), nullFrequency)).toBeLessThan(1e-9 * size);
    }
    if (n % 4 !== 0) continue;
    const s = analyticSignal(x, { nullFrequency: -25, sampleRate: 100 });
    expect(magnitudeAt(s, -0.5, (index) => index)).toBeLessThan(1e-12 * n * size);
  }
});

test("a null next to Nyquist quietens the negative frequencies of a Daubechies lowpass", () => {
  const { daubechies32 } = readJson(new URL("fixtures/taps.json", import.meta.url));
  const peaks = (options) =>
    [
      [-1, -0.9],
      [-0.75, -0.5],
    ].map(([from, to]) => {
      const s = analyticSignal(daubechies32, options);
      return 20 * Math.log10(Math.max(...sampled(501, (i) => magnitudeAt(s, from + ((to - from) * i) / 500))));
    });
  expectClose(peaks({}), [-18.5, -16.2], 0.2);
  expectClose(peaks({ nullFrequency: -1 + 0.001 / Math.PI }), [-51.2, -33.6], 0.2);
});

test("each line along the axis is treated on its own", () => {
  const columns = { shape: [4, 2], re: [1, 0, 0, 2, -1, 0, 0, -2] };
  expectClose(analyticSignal(columns, { axis: 0 }).im, [0, -2, 1, 0, 0, 2, -1, 0], 1e-15);
});

test("envelope, phase and frequency recover a modulated tone", () => {
  const turn = (n) => (2 * Math.PI * n) / 1000;
  const amplitude = (n) => 1 + 0.5 * Math.cos(3 * turn(n));
  const phase = (n) => 200 * turn(n) + 4 * Math.sin(2 * turn(n));
  const x = sampled(1000, (n) => amplitude(n) * Math.cos(phase(n)));
  expectClose(envelope(x), sampled(1000, amplitude), 1e-12);
  expectClose(instantaneousPhase(x), sampled(1000, phase), 1e-11);
  expect(Math.max(...instantaneousPhase(x, { unwrap: false }))).toBeLessThanOrEqual(Math.PI);
  // Differences err by the phase's curvature.
  expectClose(
    instantaneousFrequency(x, { sampleRate: 1000 }),
    sampled(1000, (n) => 200 + 8 * Math.cos(2 * turn(n))),
    2e-3,
  );
  expectClose(instantaneousFrequency(frequencyShift([1, 1, 1], { shift: -0.9 })), [-0.9, -0.9, -0.9], 1e-15);
  expectClose(instantaneousFrequency([5]), [0], 0);
  expectClose(envelope({ shape: [1], re: [3e200], im: [4e200] }), [5e200], 1e185);
});

test("frequencyShift multiplies by the oscillator, the same for any split into blocks", () => {
  const x = { shape: [3000], re: randomSamples(3000), im: randomSamples(3000, 2) };
  const options = { shift: -37, sampleRate: 1000, phase: 0.3 };
  const angle = (n) => 0.3 - (2 * Math.PI * ((37 * n) % 1000)) / 1000;
  const whole = frequencyShift(x, options);
  expectClose(
    whole.re,
    sampled(3000, (n) => x.re[n] * Math.cos(angle(n)) - x.im[n] * Math.sin(angle(n))),
    2e-13,
  );
  expectClose(
    whole.im,
    sampled(3000, (n) => x.re[n] * Math.sin(angle(n)) + x.im[n] * Math.cos(angle(n))),
    2e-13,
  );
  const stream = createFrequencyShift(options);
  fc.assert(
    fc.property(fc.array(fc.nat(700), { maxLength: 5 }), (sizes) => {
      const blocks = splitIntoBlocks(x, [...sizes, 11]).map((block) => stream.process(block));
      expectClose(joinBlocks([...blocks, stream.flush()]), whole, 0);
    }),
    { numRuns: 30 },
  );
});

test("bad input is refused or reported by name", () => {
  expect(() => analyticSignal([1, 2, 3], { nullFrequency: -0.5 })).toThrow("an even number of samples, got 3");
  for (const nullFrequency of [0, -1, 0.2, NaN]) {
    expect(() => analyticSignal([1, 2], { nullFrequency })).toThrow(
      "nullFrequency must be a number above -1 and below 0",
    );
  }
  expect(() => analyticSignal({ shape: [1], re: [1], im: [1] })).toThrow("needs real samples");
  expect(() => frequencyShift([1], { shift: 51, sampleRate: 100 })).toThrow("shift must be a number from -50 to 50");
  const warnings = [];
  for (const method of [analyticSignal, envelope]) method([1, NaN], { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual(Array(2).fill(expect.stringContaining("sample 1 is NaN")));
});
