import { addNoise } from "@subband/core";
import { expect, test } from "vitest";
import { expectClose, randomSamples, runPython, sharedData, testWithSharedData } from "#testing";
import { energy, magnitudes, psnrDb, snrDb } from "../dual-tree/fixtures/measures.js";
import { conjugateThreeBand, nonredundantComplexDwt, nonredundantComplexIdwt, pickBand } from "../index.js";
import reference from "./fixtures/reference.json";

const presets = { 15: conjugateThreeBand({ preset: "table15" }), 21: conjugateThreeBand({ preset: "table21" }) };
const tapsOf = ({ analysis: [low, high] }) => [...low.taps, ...high.taps.re, ...high.taps.im];
const plane = (value) => ({
  shape: [243, 243],
  re: new Float64Array(243 ** 2).map((_, i) => value(Math.floor(i / 243), i % 243)),
});

test.each([15, 21])(
  "the preset of %i taps has the printed taps, and the paper's aliasing once that is read as 10 ln",
  (length) => {
    const key = `length${length}`;
    const { h0, hc } = reference.table1[key];
    expectClose(tapsOf(presets[length]), [...h0.map((tap) => (length === 21 ? -tap : tap)), ...hc.re, ...hc.im], 0);
    const { aliasingDb, stopbandDb, moments, orthogonalityCost } = presets[length].report;
    for (const kind of ["wavelet", "scaling"]) {
      expectClose(
        aliasingDb[kind].map((value) => value * Math.LN10),
        reference.table3[key][kind],
        0.6,
      );
      expectClose(aliasingDb[kind], reference.aliasingDb[key][kind], 0.05);
    }
    expectClose(stopbandDb, reference.table1Measures[key].stopbandDb, 0.05);
    expect(orthogonalityCost).toBeCloseTo(reference.table1Measures[key].orthogonalityCost, 7);
    expect(moments).toBe(reference.table1Measures[key].moments);
  },
);

test.each([
  [{ length: 15, moments: 1, tolerance: 1.5e-5 }, 0.02, -25.5],
  [{ length: 21, moments: 3 }, 0.04, -25],
])("the design %j comes near the printed taps, with better stopbands", (options, distance, stopband) => {
  const design = conjugateThreeBand(options);
  expectClose(tapsOf(design), tapsOf(presets[options.length]), distance);
  expect(Math.max(...design.report.stopbandDb)).toBeLessThan(stopband);
});

test.each([
  [{}, 3, -45],
  [{ length: 33, moments: 4 }, 4, -57],
])("the design %j meets its cost, moments and stopband", (options, moments, stopband) => {
  const { report, warnings } = conjugateThreeBand(options);
  expect(Math.max(...report.stopbandDb)).toBeLessThan(stopband);
  expect(report.orthogonalityCost).toBeLessThan(1e-5);
  expect([report.moments, warnings]).toEqual([moments, []]);
});

test("a request that is too tight gets a warning, and one out of range an error", () => {
  expectClose([Math.max(...conjugateThreeBand({ length: 15, moments: 2 }).report.stopbandDb)], [-15], 1);
  expect(conjugateThreeBand({ length: 21, tolerance: 1e-8 }).warnings[0]).toMatch("too tight for 21 taps");
  expect(() => conjugateThreeBand({ length: 25 })).toThrow("one of 15, 21, 27");
  expect(() => nonredundantComplexDwt([1], { bank: "db4" })).toThrow("two conjugate bands");
  expect(() => nonredundantComplexDwt([1], { guard: [0.9, 0.4] })).toThrow("0 < pass < stop");
});

test.each([[[243]], [[100]], [[54, 81]], [[27, 30, 28]]])(
  "noise of shape %j inverts exactly, or to 3e-3 with the bank's own filters",
  (shape) => {
    const x = { shape, re: randomSamples(shape.reduce((a, b) => a * b)) };
    for (const bank of Object.values(presets)) {
      const transform = nonredundantComplexDwt(x, { bank });
      expectClose(nonredundantComplexIdwt(transform), x, 1e-13);
      const error = 10 ** (-snrDb(nonredundantComplexIdwt(transform, { exact: false }), x) / 20);
      expect(error).toBeGreaterThan(2e-3);
      expect(error).toBeLessThan(5e-3);
    }
  },
);

test.each([
  [[243], 1],
  [[54, 81], 4],
  [[27, 27, 27], 13],
])("the shape %j gives as many numbers as it has, in %i orientations", (shape, orientations) => {
  const re = new Float32Array(shape.reduce((a, b) => a * b));
  const { approx, detail1, detail2, detail3 } = nonredundantComplexDwt({ shape, re });
  expect(detail1.shape).toEqual([orientations, ...shape.map((length) => length / 3)]);
  expect(detail1.im).toBeInstanceOf(Float32Array);
  expect((approx.re ?? approx).length + 2 * (detail1.re.length + detail2.re.length + detail3.re.length)).toBe(
    re.length,
  );
});

test("the two diagonals fall into different bands", () => {
  const transform = nonredundantComplexDwt(plane((n0, n1) => Math.cos(0.11 * Math.PI * (n0 + n1))));
  const share = (row) => energy(pickBand(transform, { band: "detail2", row })) / energy(transform.detail2);
  expectClose([share(2)], [0.97], 0.01);
  expectClose([share(3)], [0.003], 0.001);
});

test("a patch that is woven the other way is found in noise", () => {
  const inside = (n0, n1) => Math.hypot(n0 - 121, n1 - 121) < 70;
  const cloth = plane((n0, n1) => Math.cos(0.11 * Math.PI * (inside(n0, n1) ? n0 + n1 : n0 - n1)));
  const transform = nonredundantComplexDwt(addNoise(cloth, { rms: 0.5 }), { levels: 2 });
  const [one, other] = [2, 3].map((row) => magnitudes(pickBand(transform, { band: "detail2", row })));
  const right = one.filter((size, i) => size > other[i] === inside(9 * Math.floor(i / 27), 9 * (i % 27)));
  expect(right.length / 729).toBeGreaterThan(0.97);
});

testWithSharedData(
  "a photograph comes back to over 300 dB, and far less with the guard or the bank's own filters",
  () => {
    const pixels = runPython(
      "from PIL import Image\nresult = list(Image.open(given).getdata())",
      sharedData("image/camera.png"),
    );
    const x = { shape: [512, 512], re: Float64Array.from(pixels) };
    const score = (bank, guard, exact) =>
      psnrDb(nonredundantComplexIdwt(nonredundantComplexDwt(x, { bank, guard }), { exact }), x);
    const banks = Object.values(presets);
    expectClose(
      banks.map((bank) => score(bank, [0.45, 0.9], false)),
      [32, 32.5],
      0.1,
    );
    expectClose(
      banks.map((bank) => score(bank, undefined, false)),
      [39.3, 43.6],
      0.1,
    );
    for (const bank of banks) expect(score(bank, undefined, true)).toBeGreaterThan(300);
  },
  ["python:PIL"],
);
