import { upfirdn } from "@subband/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import {
  convolved,
  decibelsOf,
  expectNear,
  expectStreams,
  gainOf,
  impulseOf,
  traced,
} from "../networks/fixtures/structures.js";
import { maxflatHalfband } from "./maxflat-halfband.js";
import { createNestedHalfbandFilter, nestedHalfbandFilter, nestedStructure } from "./nested-halfband-filter.js";

const published = maxflatHalfband({ order: 10, delay: 3 });
const x = randomSamples(301);

test("order 10 with delay 3 has the taps, multipliers and ranges of Pei and Wang", () => {
  expectClose(
    published.taps.map((tap) => 512 * tap),
    [-7, 0, 105, 256, 210, 0, -70, 0, 21, 0, -3],
    1e-13,
  );
  expectClose(
    published.taps,
    [-7, 0, 105, 256, 210, 0, -70, 0, 21, 0, -3].map((tap) => tap / 512),
    1e-14,
  );
  expect(published.report.structure.multipliers).toEqual([3 / 2, 1 / 4, -1 / 6, -3 / 8, -1 / 2]);
  expectNear(published.report.multiplierRange, 9, 1e-12);
  expectNear(published.report.tapRange, 85.33, 0.01);
  expectNear(published.report.peakGain, 1.0089, 1e-3);
});

test("the default has linear phase", () => {
  const { taps, report } = maxflatHalfband();
  expectClose(
    taps,
    [3, 0, -25, 0, 150, 256, 150, 0, -25, 0, 3].map((tap) => tap / 512),
    1e-15,
  );
  expect(taps).toEqual(taps.toReversed());
  expect(report).toMatchObject({ linearPhase: true, flatness: 6 });
});

test.each([
  [2, 1],
  [10, 3],
  [22, 7],
  [40, 33],
  [200, 75],
])("order %i with delay %i is flat at DC and Nyquist", (order, delay) => {
  const { taps } = maxflatHalfband({ order, delay });
  for (let k = 0; k <= order / 2; k++) {
    const terms = taps.map((tap, n) => tap * ((n - delay) / order) ** k);
    const sum = (weight) => terms.reduce((total, term, n) => total + weight(term, n), 0);
    expectClose([sum((term) => term), sum((term, n) => (-1) ** n * term)], [Number(k === 0), 0], 1e-10 * sum(Math.abs));
  }
});

test.each([
  [9, 1.0004],
  [7, 1.0876],
  [5, 1.6407],
  [3, 4.0841],
])("at order 22, delay %i peaks at %f", (delay, peak) => {
  const { report, warnings } = maxflatHalfband({ order: 22, delay });
  expectNear(report.peakGain, peak, 1e-3);
  expect(warnings).toHaveLength(peak > 1.1 ? 1 : 0);
});

test("the chain equals convolution in each direction", () => {
  for (let order = 2; order <= 26; order += 2) {
    for (let delay = 1; delay < order; delay += 2) {
      const filter = maxflatHalfband({ order, delay });
      const run = (direction) => nestedHalfbandFilter(x, { filter, direction });
      expectClose(run("same"), convolved(x, filter), 1e-10);
      expectClose(run("down"), upfirdn(x, { filter, down: 2 }).slice(0, 151), 1e-10);
      expectClose(run("up"), upfirdn(x, { filter: filter.taps.map((tap) => 2 * tap), up: 2 }).slice(0, 602), 1e-10);
    }
  }
  const filter = maxflatHalfband({ order: 62, delay: 31 });
  expectClose(nestedHalfbandFilter(x, { filter }), convolved(x, filter), 1e-9);
});

test("the chain makes order / 2 products a sample", () => {
  const { outputs, multipliers } = traced(nestedStructure({ filter: published }).network, x);
  expect(multipliers).toBe(5);
  expectClose(nestedHalfbandFilter(x, { filter: published }), outputs[0], 0);
});

test("four-bit multipliers keep the stopband that four-bit taps lose", () => {
  const taps = nestedHalfbandFilter(impulseOf(11), { filter: published, coefficientBits: 4 });
  const ends = (h) => [1, -1].map((z) => Math.abs(h.reduce((sum, tap, n) => sum + tap * z ** n, 0)));
  expect(ends(taps)).toEqual([1, 0]);
  expectNear(decibelsOf(gainOf(taps, 0.95)), -78.3, 0.1);
  const direct = published.taps.map((tap) => Math.round(16 * tap) / 16);
  expect(ends(direct)).toEqual([1.0625, 0.0625]);
  expectNear(decibelsOf(gainOf(direct, 0.95)), -24.9, 0.1);
});

test("the chain streams", () => {
  const settings = fc.record({ filter: fc.constant(published), direction: fc.constantFrom("same", "down", "up") });
  expectStreams(settings, nestedHalfbandFilter, createNestedHalfbandFilter);
});

test("float32 stays float32, rows are filtered apart, and nothing gives nothing", () => {
  const rows = nestedHalfbandFilter(
    { shape: [2, 2], re: Float32Array.of(2, 4, 4, 8) },
    { filter: [0.25, 0.5, 0.25], direction: "up" },
  );
  expect(rows).toEqual({ shape: [2, 4], re: Float32Array.of(1, 2, 3, 4, 2, 4, 6, 8) });
  expect(nestedHalfbandFilter([], { filter: published, direction: "down" })).toHaveLength(0);
});

test("bad requests are named", () => {
  expect(() => maxflatHalfband({ delay: 4 })).toThrow("an odd integer from 1 to 9, got 4");
  expect(() => maxflatHalfband({ order: 202 })).toThrow("from 2 to 200");
  expect(() => nestedHalfbandFilter(x, { filter: maxflatHalfband({ order: 64 }) })).toThrow(/at most 62.*plain FIR/);
  expect(() => nestedHalfbandFilter(x, { filter: [0.3, 0.5, 0.3] })).toThrow("must be a maxflat-halfband design");
  const filter = maxflatHalfband({ sampleRate: 100 });
  expect(() => nestedHalfbandFilter(x, { filter, direction: "up", sampleRate: 100 })).toThrow("would run at 200 Hz");
});
