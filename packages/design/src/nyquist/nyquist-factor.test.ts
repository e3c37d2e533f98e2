import { expectClose, readJson } from "#testing";
import { complex, polynomialRoots, tapsFromZeros } from "@subband/core/internal";
import { expect, test } from "vitest";
import { phaseErrorOf } from "./complex-taps.js";
import { nyquistFactor } from "./nyquist-factor.js";

const expected = readJson(new URL("fixtures/expected.json", import.meta.url));

function expectFactor({ taps, report, params }, tolerance) {
  const { re, im } = taps.re ? taps : { re: taps, im: taps.map(() => 0) };
  const length = params.bands * params.overlap;
  const lags = re.map((_, lag) => re.slice(lag).reduce((sum, tap, n) => sum + tap * re[n] + im[n + lag] * im[n], 0));
  expectClose(lags, report.nyquist.slice(length - 1), tolerance);
  const sampled = lags.filter((_, lag) => lag % params.bands === 0);
  expectClose(
    sampled,
    sampled.map((_, i) => Number(i === 0) / params.bands),
    tolerance,
  );
  expect(report.nyquistError).toBeLessThan(tolerance);
  if (taps.re) expectClose(taps, { re: re.toReversed(), im: im.toReversed() }, 1e-12);
}

test.each(["minimum", "maximum", "symmetric", "near-linear"])(
  "the paper's example has 43.79 dB and the known %s taps",
  (phase) => {
    const design = nyquistFactor({ phase });
    const { taps, report } = design;
    expectClose([report.attenuationDb], [43.79], 0.02);
    expectClose(report.nyquist.slice(87), expected.nyquist, 1e-9);
    expectFactor(design, 1e-12);
    if (!taps.re) return expectClose(phase === "minimum" ? taps : taps.toReversed(), expected.minimum, 1e-7);
    expectClose({ re: taps.re.slice(0, 44), im: taps.im.slice(0, 44) }, expected[phase], 1e-7);
    expect(report.phaseError).toBeCloseTo(phase === "symmetric" ? 3.417 : 0.253, 2);
    expect(design.delay).toBe(43.5);
  },
);

test("no other symmetric choice of zeros has a straighter phase than near-linear", () => {
  const zeros = polynomialRoots(expected.minimum).sort((a, b) => complex.abs(a) - complex.abs(b));
  const upper = zeros.slice(0, 10).filter((z) => z.im > 0);
  const errors = Array.from({ length: 16 }, (_, choice) => {
    const chosen = upper.map((z, i) => ((choice >> i) & 1 ? complex.conjugate(z) : z));
    return phaseErrorOf(
      tapsFromZeros([...zeros.slice(10), ...chosen], chosen.map(complex.conjugate)),
      (0.75 * Math.PI) / 8,
    );
  });
  expect(nyquistFactor().report.phaseError).toBeCloseTo(Math.min(...errors), 5);
});

test("the two filters of the paper's tree are over 40 dB down", () => {
  const attenuationOf = (overlap, rolloff) =>
    nyquistFactor({ bands: 2, overlap, rolloff, phase: "minimum" }).report.attenuationDb;
  expectClose([attenuationOf(11, 0.25), attenuationOf(5, 0.5)], [42.8, 41.3], 0.05);
});

test("the corners of the range are factored, the longest and sharpest too", () => {
  for (const bands of [2, 4, 6, 10]) {
    for (const [overlap, rolloff] of [
      [2, 0.2],
      [2, 0.99],
      [4, bands > 2 ? 1 : 0.9],
      [9, 0.5],
      [21, 0.2],
      [21, bands > 2 ? 5 / 21 : 4.5 / 21],
    ]) {
      expectFactor(nyquistFactor({ bands, overlap, rolloff, phase: "minimum" }), 1e-9);
    }
  }
  for (const bands of [16, 32]) {
    const design = nyquistFactor({ bands, overlap: 21, rolloff: 0.2 });
    expectFactor(design, 1e-9);
    expect(design.report.attenuationDb).toBeGreaterThan(64);
  }
}, 120000);

test("what has no symmetric factor, or lies outside the range, is refused", () => {
  expect(() => nyquistFactor({ overlap: 12 })).toThrow(
    /overlap 12 gives a real zero.*use overlap 11, or phase minimum/,
  );
  expect(() => nyquistFactor({ overlap: 21 })).toThrow("overlap must be from 2 to 20 for rolloff 0.25");
  expect(() => nyquistFactor({ bands: 2, overlap: 3, rolloff: 1 })).toThrow("below 1");
  expect(() => nyquistFactor({ bands: 2, overlap: 4, rolloff: 0.999, phase: "minimum" })).toThrow("below rounding");
  expect(() => nyquistFactor({ bands: 5 })).toThrow("bands must be even");
  expect(() => nyquistFactor({ onProgress: () => expect.fail("stop") })).toThrow("stop");
});
