import { concatenate } from "@subband/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, randomSamples, splitIntoBlocks } from "#testing";
import { blockSizes, expectStreamsAsWhole, signals } from "../fixtures/streams.js";
import { createFarrowDelay, farrowDelay } from "./farrow-delay.js";

const sampled = (length, f) => Float64Array.from({ length }, (_, n) => f(n));

test("half a sample at order 3 is the filter (-1, 9, 9, -1) / 16, and whole samples are exact", () => {
  expectClose(farrowDelay([0, 0, 16, 0, 0, 0], { delay: 0.5, order: 3 }), [0, -1, 9, 9, -1, 0], 1e-14);
  expect(farrowDelay(Float32Array.of(1, 2, 3), { delay: -1 })).toEqual(Float32Array.of(2, 3, 0));
  expect(farrowDelay({ shape: [2, 2], re: [2, 4, 6, 8] }, { delay: [0, 0.5], order: 1, axis: 0 }).re).toEqual(
    Float64Array.of(2, 4, 4, 6),
  );
  expect(farrowDelay([], { delay: 0.5 })).toHaveLength(0);
});

test.each([1, 3, 7, 31])("order %i is exact on a polynomial of that degree, however the delay leaps", (order) => {
  const polynomial = (t) => (t / 100 - 1) ** order + t / 200;
  const delay = randomSamples(200).map((value) => 20 * value);
  const y = farrowDelay(sampled(200, polynomial), { delay, order });
  expectClose(y.subarray(40, 160), sampled(200, (n) => polynomial(n - delay[n])).subarray(40, 160), 1e-14);
});

test.each([
  [3, 0.1, 70],
  [7, 0.25, 70],
  [15, 0.4, 80],
  [31, 0.55, 85],
])("at order %i a vibrato on a tone at %f of Nyquist errs by under -%i dB", (order, frequency, decibels) => {
  const delay = sampled(10000, (n) => 5 + 4 * Math.sin(n / 300));
  const tone = (t) => Math.sin(Math.PI * frequency * t);
  const y = farrowDelay(sampled(10000, tone), { delay, order });
  expectClose(y.subarray(50, -50), sampled(10000, (n) => tone(n - delay[n])).subarray(50, -50), 10 ** (-decibels / 20));
});

test("a steady delay streams in any blocks", () => {
  const settings = fc.record({
    delay: fc.double({ min: -30, max: 30, noNaN: true }),
    order: fc.constantFrom(1, 3, 9),
    maxDelay: fc.constant(30),
  });
  expectStreamsAsWhole(settings, farrowDelay, createFarrowDelay, 0);
});

test("a varying delay streams in any blocks", () => {
  const property = (x, maxDelay, order, sizes) => {
    const delay = randomSamples((x.re ?? x).length, maxDelay).map((value) => maxDelay * value);
    const stream = createFarrowDelay({ order, maxDelay });
    const delays = splitIntoBlocks(delay, sizes);
    const blocks = splitIntoBlocks(x, sizes).map((block, i) => stream.process(block, delays[i]));
    expectClose(concatenate([...blocks, stream.flush()]), farrowDelay(x, { delay, order }), 0);
  };
  fc.assert(fc.property(signals, fc.nat(200), fc.constantFrom(1, 3, 7), blockSizes, property));
});

test("bad delays are named by their place in the whole signal", () => {
  const stream = createFarrowDelay({ maxDelay: 4 });
  stream.process([1, 2], 1);
  expect(() => stream.process([1, 2], [0, NaN])).toThrow("delay[3] must be a number from -4 to 4 (maxDelay), got NaN");
  expect(() => farrowDelay([1, 2], { delay: [1] })).toThrow("delay must be one number or 2, one for each sample");
  expect(() => farrowDelay([1], { order: 4 })).toThrow("order must be odd, got 4");
});
