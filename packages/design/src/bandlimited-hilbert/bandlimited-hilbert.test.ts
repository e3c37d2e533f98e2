import { expectClose, readJson } from "#testing";
import { windowFunction } from "@subband/core";
import { oscillatoryRule } from "@subband/core/internal";
import { expect, test } from "vitest";
import { analogHilbert } from "./analog-filter.js";
import { bandlimitedHilbert } from "./bandlimited-hilbert.js";

const expected = readJson(new URL("fixtures/expected.json", import.meta.url));
const example = { cutoff: 20000, duration: 0.0022, sampleRate: 44000 };
const between = (from, to, count) => Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));

/** With the delay taken out. */
function responseAt({ taps, delay, sampleRate }, frequency) {
  const sumOf = (wave) =>
    taps.reduce((sum, tap, n) => sum + tap * wave((2 * Math.PI * frequency * (delay - n)) / sampleRate), 0);
  return { re: sumOf(Math.cos), im: sumOf(Math.sin) };
}

test.each(expected.designs)("$window over $duration s has the known edge, errors and taps", (row) => {
  const design = bandlimitedHilbert({ ...example, duration: row.duration, window: row.window });
  const { taps, delay, report } = design;
  expect([taps.length, delay, report.highEdge]).toEqual([row.length, (row.length - 1) / 2, 18000]);
  expectClose(taps.slice(delay + 1, delay + 5), row.tapsAfterCenter, 1e-12);
  expectClose(
    taps,
    taps.toReversed().map((tap) => -tap),
    1e-14,
  );
  expectClose([report.lowEdge / row.lowEdge], [1], 1e-4);
  expectClose(
    ["rmsError", "maxError", "overshoot"].map((name) => report[name] / row[name]),
    [1, 1, 1],
    0.03,
  );
  expect(report.phaseError).toBeLessThan(1e-12);
  if (row.window === "rectangular") return expectClose([report.overshoot], [0.179], 0.001);
  expect(report.rmsError).toBeLessThan(0.001);
  expect(report.overshoot).toBeLessThan(6e-4);
  if (row.window === "chebyshev") expectClose([report.lowEdge / (row.duration < 0.003 ? 1010 : 507)], [1], 0.005);
  const { frequency, amplitude } = report.continuous;
  const flat = frequency.filter((value) => value <= 18000);
  expectClose(
    flat.map((value) => -responseAt(design, value).im),
    amplitude.slice(0, flat.length),
    row.window === "kaiser" ? 2e-5 : 1e-4,
  );
});

test.each([
  ["quadrature", Math.sin, "quadrature"],
  ["in-phase", Math.cos, "inPhase"],
])("the %s kernel is the inverse transform of the lowpass shape", (part, wave, column) => {
  const { time } = expected.kernel;
  expectClose(time.map(analogHilbert({ ...example, part }).idealImpulse), expected.kernel[column], 1e-8);
  for (const rolloff of [0, 0.1]) {
    const { idealImpulse, idealAmplitude } = analogHilbert({ ...example, part, rolloff });
    const [flat, top] = [20000 * (1 - rolloff), 20000 * (1 + rolloff)];
    const nodes = [...oscillatoryRule(0, flat, 0.01), ...oscillatoryRule(flat, top, 0.01)];
    const integral = (t) =>
      nodes.reduce((sum, { x, weight }) => sum + 2 * weight * idealAmplitude(x) * wave(2 * Math.PI * x * t), 0);
    expectClose(time.map(idealImpulse), time.map(integral), 1e-7);
  }
});

test("at the band's own rate the Chebyshev window is Dolph's, and the amplitude is the windowed kernel's transform", () => {
  const { window, idealImpulse, amplitude } = analogHilbert({ ...example, window: "chebyshev" });
  const dolph = windowFunction({ length: 97, window: "chebyshev", sidelobeDb: 60 });
  expectClose(between(-48 / 44000, 48 / 44000, 97).map(window), dolph, 1e-12);
  expect(window(0.0012)).toBe(0);
  const nodes = oscillatoryRule(0, 0.0011, 4e6);
  const integral = (f) =>
    nodes.reduce(
      (sum, { x, weight }) => sum + 2 * weight * idealImpulse(x) * window(x) * Math.sin(2 * Math.PI * f * x),
      0,
    );
  const frequencies = [-500, 0, 9000, 21000, 27500, 200000];
  expectClose(frequencies.map(amplitude), frequencies.map(integral), 1e-12);
});

test("a fractional delay at another rate keeps the right angle", () => {
  const design = bandlimitedHilbert({ ...example, sampleRate: 48000, delay: 52.3 });
  expect(design.taps).toHaveLength(106);
  const phases = between(1010, 18000, 400)
    .map((f) => responseAt(design, f))
    .map(({ re, im }) => Math.atan2(im, re));
  expectClose(
    phases,
    phases.map(() => -Math.PI / 2),
    2e-5,
  );
  expect(design.report.phaseError).toBeLessThan(2e-5);
});

test("the two parts make a single-sideband modulator", () => {
  const levelsFor = (window, from, to, levelOf) => {
    const [i, q] = ["in-phase", "quadrature"].map((part) =>
      bandlimitedHilbert({ cutoff: 4000, duration: 0.0088, sampleRate: 48000, window, part }),
    );
    expect(q.taps).toHaveLength(423);
    return (
      20 *
      Math.log10(
        Math.max(...between(from, to, 1500).map((f) => Math.abs(levelOf(responseAt(i, f).re, -responseAt(q, f).im)))),
      )
    );
  };
  const unwanted = (i, q) => (i - q) / (i + q);
  expectClose(
    [levelsFor("kaiser", 300, 3400, unwanted), levelsFor("rectangular", 300, 3400, unwanted)],
    [-73.9, -29.9],
    0.1,
  );
  expect(levelsFor("kaiser", 4700, 8000, (i, q) => (i + q) / 2)).toBeLessThan(-91.5);
});

test("the report says when there is no flat band, and bad requests are refused with the range", () => {
  expect(bandlimitedHilbert()).toMatchObject({ delay: 48, normalized: true, warnings: [] });
  expect(bandlimitedHilbert({ part: "in-phase" }).report.lowEdge).toBe(0);
  const short = bandlimitedHilbert({ duration: 1.5 });
  expect(short.report).toMatchObject({ lowEdge: null, rmsError: null, maxError: null, phaseError: null });
  expect(short.warnings).toEqual([expect.stringContaining("raise duration")]);
  expect(() => bandlimitedHilbert({ ...example, cutoff: 20001 })).toThrow("cutoff must be at most 20000");
  expect(() => bandlimitedHilbert({ duration: 1 })).toThrow("duration must be from 1.01");
  expect(() => bandlimitedHilbert({ delay: 47 })).toThrow("delay must be a number above 47");
});
