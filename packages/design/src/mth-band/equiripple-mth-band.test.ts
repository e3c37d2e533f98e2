import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { equirippleHalfband } from "../halfband/equiripple-halfband.js";
import { expectNear, traced } from "../networks/fixtures/structures.js";
import { equirippleMthBand } from "./equiripple-mth-band.js";
import { mthBandNetwork } from "./mth-band-network.js";

const published = (order, bands, method) =>
  equirippleMthBand({ order, bands, passbandEdge: 1 / bands - 0.025, method });
const ripplesOf = ({ report }) => [report.passbandRipple, report.stopbandRipple];
const expectRipples = (design, expected, share) =>
  expectClose(
    ripplesOf(design).map((ripple, i) => ripple / expected[i]),
    [1, 1],
    share,
  );

// The last column is the larger of the paper's two ripples. For (126, 4) it prints less than the optimum.
test.each([
  [88, 3, 0.00646, 0.00683],
  [100, 3, 0.00381, 0.00401],
  [124, 3, 0.00135, 0.00143],
  [90, 4, 0.00634, 0.00735],
  [126, 4, 0.00126, Infinity],
  [78, 5, 0.01058, 0.0107],
  [126, 6, 0.00117, 0.0014],
])("order %i with %i bands reaches the optimum %f", (order, bands, ripple, paper) => {
  const design = published(order, bands);
  expectRipples(design, [ripple, ripple], 0.01);
  expect(Math.max(...ripplesOf(design))).toBeLessThan(paper);
  expect(design.taps.filter((tap, n) => (n - order / 2) % bands === 0 && tap !== 0)).toEqual([1 / bands]);
  expect(design.taps).toEqual(design.taps.toReversed());
});

test("the prototype method has a little more ripple", () => {
  expectRipples(published(88, 3, "prototype"), [0.00648, 0.00691], 0.02);
  expectRipples(published(90, 4, "prototype"), [0.00651, 0.00747], 0.02);
});

test("a weight trades the passband for the stopband", () => {
  expectRipples(
    equirippleMthBand({ bands: 5, order: 56, passbandEdge: 0.15, stopbandWeight: 5 }),
    [0.00671, 0.00169],
    0.02,
  );
});

test.each(["minimax", "prototype"])("with two bands, %s finds the half-band filter, even at 150 dB", (method) => {
  const halfband = equirippleHalfband({ order: 62, passbandEdge: 0.35 });
  const design = equirippleMthBand({ bands: 2, order: 62, passbandEdge: 0.35, method });
  expectNear(design.report.stopbandRipple / halfband.report.ripple, 1, 0.01);
  expectClose(design.taps, halfband.taps, 1e-5);
});

test("a full stopband holds the gaps down", () => {
  const options = { bands: 6, order: 60, passbandEdge: 2000, sampleRate: 48000 };
  const [images, full] = ["images", "full"].map((stopband) => equirippleMthBand({ ...options, stopband }).report);
  expectNear(full.gapPeak / full.stopbandRipple, 1, 1e-6);
  expect(images.gapPeak).toBeGreaterThan(full.gapPeak);
  expect(images.stopbandRipple).toBeLessThan(full.stopbandRipple);
});

test("more taps than can be used give a filter as good as rounding", () => {
  const design = equirippleMthBand({ bands: 4, order: 200, passbandEdge: 0.05 });
  expect(Math.max(...ripplesOf(design))).toBeLessThan(1e-11);
  expect(design.warnings.join()).toMatch("as good as rounding allows");
});

test("the interpolator makes the products that are reported, and the decimator one more", () => {
  const { taps, report } = published(88, 3, "prototype");
  const x = randomSamples(20);
  expect(report.multipliers).toBe(30);
  expect(traced(mthBandNetwork(taps, 44, 3, "up"), x).multipliers).toBe(30);
  expect(traced(mthBandNetwork(taps, 44, 3, "down"), x, x, x).multipliers).toBe(31);
});

test("bad requests are named", () => {
  const options = { bands: 4, order: 30, passbandEdge: 0.2 };
  expect(() => equirippleMthBand({ ...options, order: 6 })).toThrow("from 8 to 400");
  expect(() => equirippleMthBand({ ...options, passbandEdge: 0.25 })).toThrow("below 0.25");
  expect(() => equirippleMthBand({ ...options, method: "prototype", stopbandWeight: 2 })).toThrow(
    "unless method is minimax",
  );
});
