import fc from "fast-check";
import { expect, test } from "vitest";
import { expectStreamsAsWhole } from "../fixtures/streams.js";
import { createDownsampler, downsample } from "./downsample.js";
import { createUpsampler, upsample } from "./upsample.js";

const factors = (name) =>
  fc.tuple(fc.integer({ min: 1, max: 9 }), fc.nat()).map(([n, any]) => ({ [name]: n, phase: any % n }));

test("upsample moves sample n to n * up + phase, and downsample takes it back", () => {
  expect(upsample(Int16Array.of(1, -2), { up: 3, phase: 1 })).toEqual(Float64Array.of(0, 1, 0, 0, -2, 0));
  expect(downsample(Float32Array.of(0, 1, 0, 0, -2), { down: 3, phase: 1 })).toEqual(Float32Array.of(1, -2));
  expect([upsample([], { up: 3 }).length, downsample([5], { down: 3, phase: 2 }).length]).toEqual([0, 0]);
});

test("an image changes size along the axes asked for", () => {
  const large = upsample({ shape: [1, 2], re: [1, 2] }, { up: 2, axis: [0, 1] });
  expect(large).toEqual({ shape: [2, 4], re: Float64Array.of(1, 0, 2, 0, 0, 0, 0, 0) });
  expect(downsample(large, { down: 2, axis: 0 })).toEqual({ shape: [1, 4], re: Float64Array.of(1, 0, 2, 0) });
});

test("both stream in any blocks", () => {
  expectStreamsAsWhole(factors("up"), upsample, createUpsampler, 0);
  expectStreamsAsWhole(factors("down"), downsample, createDownsampler, 0);
});

test("bad factors and phases are named", () => {
  for (const bad of [0, 1.5, NaN])
    expect(() => upsample([1], { up: bad })).toThrow(`up must be an integer from 1 to 16777216, got ${bad}`);
  expect(() => downsample([1], { down: 2, phase: 2 })).toThrow("phase must be an integer from 0 to 1, got 2");
  expect(() => upsample(new Float64Array(1000), { up: 2 ** 24 })).toThrow("the limit for one array");
});
