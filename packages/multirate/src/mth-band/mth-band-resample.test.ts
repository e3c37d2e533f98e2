import { upfirdn } from "@subband/core";
import { equirippleHalfband, equirippleMthBand, maxflatHalfband } from "@subband/design";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { expectStreamsAsWhole } from "../fixtures/streams.js";
import { createMthBandResampler, mthBandResample } from "./mth-band-resample.js";

const designs = [
  [5, equirippleMthBand({ bands: 5, order: 56, passbandEdge: 0.15 })],
  [3, equirippleMthBand({ bands: 3, order: 24, passbandEdge: 0.2, method: "prototype" })],
  [2, equirippleHalfband({ order: 18 })],
  [2, maxflatHalfband({ order: 12, delay: 3 })],
];
const x = randomSamples(203);

test.each(designs)(
  "a rate change by %i equals the full-rate convolution, and keeps the original samples",
  (factor, filter) => {
    const up = mthBandResample(x, { filter });
    expectClose(
      up,
      upfirdn(x, { filter: filter.taps.map((tap) => factor * tap), up: factor }).slice(0, factor * 203),
      1e-12,
    );
    const kept = up.slice(filter.delay).filter((_, n) => n % factor === 0);
    expect(kept).toEqual(x.slice(0, kept.length));
    const down = upfirdn(x, { filter, down: factor }).slice(0, Math.ceil(203 / factor));
    expectClose(mthBandResample(x, { filter, direction: "down" }), down, 1e-12);
  },
);

test("it streams", () => {
  const settings = fc.record({
    filter: fc.constantFrom(...designs.map(([, filter]) => filter)),
    direction: fc.constantFrom("up", "down"),
  });
  expectStreamsAsWhole(settings, mthBandResample, createMthBandResampler, 0);
});

test("other filters are refused", () => {
  expect(() => mthBandResample(x, { filter: [0.5, 0.5] })).toThrow("delay falls on a tap");
  expect(() => mthBandResample(x, { filter: [0.3, 0.4, 0.3] })).toThrow("centre tap is 1 / M");
  expect(() => mthBandResample(x, { filter: [0.1, 0.2, 0.5, 0.2, 0.1] })).toThrow("got 0.1 at tap 0");
});
