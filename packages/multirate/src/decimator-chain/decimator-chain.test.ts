import { expectClose, joinBlocks, largestError, randomSamples, splitIntoBlocks } from "#testing";
import { filter, rfft, upfirdn } from "@subband/core";
import { butterworth, frequencyResponse, windowFir } from "@subband/design";
import { expect, test } from "vitest";
import { cs5376 } from "./cs5376.js";
import { createChainDecimator, decimateChain } from "./decimate-chain.js";
import { decimatorChain } from "./decimator-chain.js";
import { removePrecursor } from "./remove-precursor.js";

const [fir1, fir2] = cs5376().slice(-2);
const [linear, minimum] = ["linear", "minimum"].map((phase) =>
  decimatorChain({ preset: "cs5376", phase, sampleRate: 512000 }),
);
const decibels = (gain) => 20 * Math.log10(gain);
const peakOf = (values) => values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);

function gainsOf(taps, length) {
  const { re, im } = rfft(taps, { length });
  return re.map((real, k) => Math.hypot(real, im[k]));
}

test("the digitiser's last stage is 130 dB down, and its twin peaks early", () => {
  expect(decibels(peakOf(gainsOf(linear.report.structure.stages[5].taps, 16384).subarray(4096)))).toBeCloseTo(-130, 1);
  const { taps } = minimum.report.structure.stages[5];
  expect(taps.indexOf(Math.max(...taps))).toBe(7);
  expect(taps[7]).toBeCloseTo(0.315889, 6);
});

test("the CS5376 is flat to 400 Hz and lets nothing alias onto that, with either phase", () => {
  expect([linear.taps.length, linear.report.down]).toEqual([34708, 512]);
  const gains = gainsOf(linear.taps, 1024000);
  expect(peakOf(gains.subarray(0, 801).map(decibels))).toBeLessThan(0.01);
  expect(
    decibels(peakOf(gains.filter((_, k) => k > 1000 && Math.abs(k - 2000 * Math.round(k / 2000)) <= 800))),
  ).toBeLessThan(-132.95);
  expectClose([linear.delay / 512, minimum.delay / 512, minimum.report.outputDelay], [33.894, 3.981, 3.981], 1e-3);
  expectClose(gainsOf(minimum.taps, 65536), gainsOf(linear.taps, 65536), 1e-12);
});

test("the stages give every down-th sample of the equivalent filter, whole, in blocks or from a stored design", () => {
  const chain = decimatorChain({
    stages: [
      { type: "cic", order: 3, down: 3 },
      { type: "fir", taps: [1, 5, 2], down: 4 },
    ],
  });
  for (const length of [0, 1, 12, 13, 500]) {
    const x = randomSamples(length);
    const expected = upfirdn(x, { filter: chain.taps, down: 12 }).subarray(0, Math.ceil(length / 12));
    expectClose(decimateChain(x, { filter: JSON.parse(JSON.stringify(chain)) }), expected, 1e-15);
    const stream = createChainDecimator({ filter: chain });
    expectClose(
      joinBlocks([...splitIntoBlocks(x, [1, 0, 7, 40]).map((block) => stream.process(block)), stream.flush()]),
      expected,
      1e-15,
    );
  }
  expect(decimateChain(Float32Array.of(1, 2), { filter: chain })).toBeInstanceOf(Float32Array);
});

test("Butterworth stages follow at the output rate, and zeroRadius moves their zeros", () => {
  const chainOf = (more) =>
    decimatorChain({
      stages: [
        { type: "cic", order: 1, down: 2 },
        { type: "butterworth", order: 3, cutoff: 10, ...more },
      ],
      sampleRate: 200,
    });
  const x = randomSamples(200);
  const halved = upfirdn(x, { filter: [0.5, 0.5], down: 2 }).subarray(0, 100);
  const plain = butterworth({ order: 3, cutoff: 10, sampleRate: 100 });
  expectClose(decimateChain(x, { filter: chainOf({}) }), filter(halved, { filter: plain }), 1e-14);
  const [moved, onCircle] = [0.5, 1].map(
    (zeroRadius) =>
      frequencyResponse(
        { kind: "iir", sos: chainOf({ zeroRadius }).report.structure.stages[1].sos },
        { frequencies: [0, 0.5] },
      ).magnitude,
  );
  expectClose([moved[0], moved[1] / onCircle[1]], [1, (Math.hypot(1, 0.5) / 1.5 / Math.SQRT1_2) ** 3], 1e-13);
});

// What lies beyond the ends reaches further in through two stages.
test.each([
  [[fir2], 126],
  [[fir1, fir2], 600],
])("a record of noise with an offset becomes the minimum-phase chain's (%#)", (stages, margin) => {
  const [chain, twin] = ["linear", "minimum"].map((phase) => decimatorChain({ stages, phase }));
  const x = randomSamples(3000 * chain.report.down).map((value) => value + 5);
  // Both records are cut from longer ones, as real records are.
  const [record, wanted] = [chain, twin].map((design) => decimateChain(x, { filter: design }).subarray(200));
  const deviation = Math.sqrt(wanted.reduce((sum, value) => sum + (value - 5) ** 2, 0) / wanted.length);
  const options = stages.length === 1 ? { filter: fir2.taps, down: 2 } : { filter: chain };
  const corrected = removePrecursor(record, options);
  expect(corrected).toHaveLength(record.length);
  expect(largestError(corrected.subarray(margin, -margin), wanted.subarray(margin, -margin))).toBeLessThan(
    1e-5 * deviation,
  );
});

test("a sharp arrival rings early in the linear record, and not after correction", () => {
  const onset = 200;
  const x = Float64Array.from({ length: 512 * 700 }, (_, n) => {
    // With the chain's delay, this puts the arrival on a sample of the record.
    const t = (n - 512 * onset - 55) / 512000;
    return t < 0 ? 0 : Math.exp(-30 * t) * Math.cos(2 * Math.PI * 60 * t);
  });
  const [record, wanted] = [linear, minimum].map((design) => decimateChain(x, { filter: design }));
  expect(peakOf(record.subarray(0, onset + 34)) / peakOf(record)).toBeCloseTo(0.08, 2);
  expect(record.findIndex((value) => Math.abs(value) > 0.01 * peakOf(record))).toBe(onset + 34 - 8);
  const corrected = removePrecursor(record, { filter: linear, sampleRate: 1000 });
  expect(peakOf(corrected.subarray(0, onset))).toBeLessThan(1e-6);
  expectClose(corrected.subarray(0, -68), wanted.subarray(0, -68), 1e-5);
  // A recorder that takes the delay out samples the filtered signal that much later, here to half an input sample.
  const early = decimateChain(x.subarray(Math.floor(linear.delay)), { filter: linear });
  const restored = removePrecursor(early, { filter: linear, delayRemoved: true });
  expectClose(restored.subarray(0, 550), wanted.subarray(0, 550), 1e-3);
});

test("aliasing and short records are reported, and bad chains refused by name", () => {
  const warnings = [];
  removePrecursor([1, 2, 3], {
    filter: windowFir({ length: 63, cutoff: 0.5 }),
    down: 2,
    onWarning: (text) => warnings.push(text),
  });
  expect(warnings).toEqual([
    expect.stringContaining("is -6.0 dB, above -60 dB"),
    expect.stringContaining("unreliable"),
  ]);
  removePrecursor(randomSamples(100), { filter: minimum, onWarning: (text) => warnings.push(text) });
  expect(warnings[2]).toContain("already of minimum phase");
  expect(() => removePrecursor([1], { filter: fir2.taps })).toThrow("down must be given with a plain filter");
  expect(() => removePrecursor([1], { filter: linear, down: 2 })).toThrow("the chain's 512");
  expect(() => removePrecursor([1], { filter: linear, sampleRate: 100 })).toThrow("design it with sampleRate 51200");
  expect(() => removePrecursor([1, NaN], { filter: linear })).toThrow("sample 1 is NaN");
  expect(() => decimateChain([1], { filter: [1, 1] })).toThrow("a design from decimator-chain");
  const design =
    (...stages) =>
    () =>
      decimatorChain({ stages });
  expect(design({ type: "butterworth", order: 2, cutoff: 0.1 }, fir2)).toThrow("come last");
  expect(design(fir2, { type: "butterworth", order: 2, cutoff: 0.5 })).toThrow("below 0.5");
  expect(design({ type: "fir", taps: [1, -1], down: 2 })).toThrow("do not sum to 0");
  expect(design({ type: "cic", stages: 2, down: 2 })).toThrow("only order, down");
  expect(design(...Array(3).fill({ type: "cic", order: 4, down: 1000 }))).toThrow("at most 4194304");
  expect(() => decimatorChain({ stages: [fir2], preset: "cs5376" })).toThrow("left out when stages is given");
});
