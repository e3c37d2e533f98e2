import { readFileSync } from "node:fs";
import { addNoise } from "@subband/core";
import { expect, test } from "vitest";
import { expectClose, randomSamples, sharedData, testWithSharedData } from "#testing";
import { energy, expectWithin, mean, snrDb, totalEnergy } from "../dual-tree/fixtures/measures.js";
import { dualTree, dwt, higherDensityPair, hilbertPairMeasure, idwt, inverseDualTree, threshold } from "../index.js";
import reference from "./fixtures/reference.json";

const usual = higherDensityPair();
const percent = (ratios) => 100 * Math.max(...ratios);
const requestOf = ({ K0, freeParameters }) => ({ moments: K0 - 1, freeParameters });
const TABLES = [
  { ...reference.table3, e2: 0.275 },
  { ...reference.table4, e2: 0.097 },
];

function frameOf(filters) {
  const synthesis = filters.map((taps) => ({ taps, origin: 0 }));
  const analysis = filters.map((taps) => ({ taps: taps.toReversed(), origin: taps.length - 1 }));
  return { kind: "bank", analysis, synthesis, decimation: [2, 2, 1] };
}

test.each(TABLES)("the published filters with $K0 zeros are tight frames of E2 $e2%", ({ h0, h1, h2, e2 }) => {
  const trees = [frameOf([h0, h1, h2]), frameOf([h0, h1, h2].map((taps) => taps.toReversed()))];
  const { report } = hilbertPairMeasure({ bank: { kind: "trees", trees } });
  expectWithin(percent(report.e2), e2, 0.01);
  expect(report.reconstructionError).toBeLessThan(1e-12);
});

test.each(TABLES)(
  "the published point with $K0 zeros gives the published bands 0 and 1",
  ({ K0, h0, h1, measured }) => {
    const { trees } = higherDensityPair({ moments: K0 - 1, point: measured.point });
    const { synthesis } = trees.find((tree) => Math.abs(tree.synthesis[0].taps[0] - h0[0]) < 1e-6);
    expectClose(synthesis[0].taps, h0, 1e-8);
    expectClose(
      synthesis[1].taps.map((tap) => tap * Math.sign(synthesis[1].taps[0] * h1[0])),
      h1,
      1e-8,
    );
  },
);

// The searches take seconds each, so only a few of the cases are searched unless the slow tests are on.
const searched = reference.optima.filter(
  (row) => process.env.SUBBAND_SLOW_TESTS ?? (row.freeParameters === 1 && row.K0 % 2 === 0),
);

test.each(searched)(
  "the search with $K0 zeros and $freeParameters parameters reaches the best known values",
  (row) => {
    for (const objective of ["e1", "e2"])
      expect(percent(higherDensityPair({ ...requestOf(row), objective }).report[objective])).toBeLessThan(
        1.03 * row.ours[objective],
      );
  },
  120000,
);

test.each(reference.optima.filter(({ K0 }) => K0 > 2))(
  "the paper's point for $K0 zeros and $freeParameters parameters has its E2, or less",
  (row) => {
    // One point is printed too coarsely: within the rounding of its 4.385, E2 runs from 1.184 to 1.206.
    const point = row.published.e2Point.map((value) => (value === 4.385 ? 4.3854 : value));
    const e2 = percent(higherDensityPair({ ...requestOf(row), point }).report.e2);
    if (row.freeParameters === 1 && [4, 5, 7].includes(row.K0)) expect(e2).toBeLessThan(row.published.e2);
    else expectClose([e2], [row.published.e2], 0.01 * row.published.e2);
  },
);

test("the default design has its E2 and its aliasing", () => {
  expect(percent(usual.report.e2)).toBeLessThan(1.03 * 0.272);
  expectClose(usual.report.aliasingDb.slice(1), [-27.4, -22.2, -21.8, -23.6], 0.5);
  expect(usual.trees[0].synthesis.map(({ taps }) => taps.length)).toEqual([9, 9, 8]);
});

test.each([[usual], [higherDensityPair({ moments: 8, freeParameters: 1 })]])(
  "the transform inverts and keeps the energy",
  (bank) => {
    expectClose(inverseDualTree(dualTree(randomSamples(333), { bank })), randomSamples(333), 1e-9);
    const transform = dualTree(randomSamples(256), { bank });
    expectWithin(totalEnergy(transform), energy(randomSamples(256)), 1e-8);
    expect([transform.detail2.shape, transform.extra2.shape]).toEqual([[64], [128]]);
  },
);

test("one tree is a bank of its own", () => {
  expectClose(idwt(dwt(randomSamples(100), { bank: usual.trees[1], levels: 2 })), randomSamples(100), 1e-13);
});

test("a point outside the admissible set is refused with the range, and so is an image", () => {
  expect(() => higherDensityPair({ point: [1, 0] })).toThrow(/r_0 must lie strictly between 2\.15\d+ and 149\./);
  expect(() => higherDensityPair({ point: [7, 5] })).toThrow("r_1 must lie strictly between");
  expect(() => higherDensityPair({ point: [7] })).toThrow("point must be a list of 2");
  expect(() => dualTree({ shape: [2, 2], re: [1, 2, 3, 4] }, { bank: usual })).toThrow("1-D only");
});

testWithSharedData("a threshold of 2.5 times each band's noise raises an electrocardiogram's SNR to 22.3 dB", () => {
  const counts = Float64Array.from(readFileSync(sharedData("ecg/mitdb-208.csv"), "utf8").split("\n", 1024), Number);
  const clean = counts.map((count) => count - mean(counts));
  const value = [0.51, 0.51, 0.51, 0.51, 0.64, 0.58, 0.58, 0.58].map((share) => 25 * share);
  const scores = Array.from({ length: 20 }, (_, seed) => {
    const transform = dualTree(addNoise(clean, { rms: 10, seed }), { bank: usual });
    return snrDb(inverseDualTree(threshold(transform, { value, rule: "hard" })), clean);
  });
  expectClose([mean(scores)], [22.3], 0.3);
});
