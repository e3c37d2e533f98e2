import { addScaled, applyRows, createRandom } from "@subband/core/internal";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import {
  distanceToPair,
  expectWithin,
  lowpassesOf,
  magnitudes,
  mean,
  momentAtPi,
  orthonormalityError,
} from "../dual-tree/fixtures/measures.js";
import { dualTree, hilbertPairMeasure, hilbertPairOptimal } from "../index.js";
import { lowerBound, rootBox, shrinkBox } from "./box-bounds.js";
import { branchAndBound } from "./branch-and-bound.js";
import reference from "./fixtures/reference.json";
import { polish } from "./local-search.js";
import { delayErrorRows } from "../hilbert-pairs/orthonormal-family.js";
import { normOf, problemOf } from "./problem.js";

const TABLES = Object.entries(reference).map(([name, table]) => ({ name, ...table }));
const designs = new Map();

function designOf(name) {
  const { length, moments, norm } = reference[name];
  if (!designs.has(name))
    designs.set(
      name,
      hilbertPairOptimal({ length, moments, norm, starts: 40, search: length === 8 ? "certified" : "multistart" }),
    );
  return designs.get(name);
}

function solutionNear({ length, moments, norm }, { h, g }) {
  const problem = problemOf(length, moments, norm, 50);
  return { problem, solution: polish(problem, applyRows(problem.family.basis, [...h, ...g])) };
}

test.each(TABLES)("the published taps of $name have their published measures, and their known objective", (table) => {
  const { h, g, e1, e2 } = table.published;
  const { report } = hilbertPairMeasure({ lowpass: [h, g], cascadeLevels: 10 });
  expectWithin(report.e1[0], e1, 0.05);
  expectWithin(report.e2[0], e2, 0.015);
  const error = applyRows(delayErrorRows(table.length, 50, normOf(table.norm, [1, 1])), [...h, ...g]);
  expectWithin(normOf(table.norm, error), table.publishedTapsMeasured.objective, 1e-4);
});

test.each(TABLES)(
  "the problem of $name reaches its optimum, with exact orthonormality and moments",
  ({ name, moments, optimum }) => {
    const design = designOf(name);
    expectWithin(design.report.objective, optimum.objective, 1e-3);
    expectWithin(design.report.e1[0], optimum.e1, 0.03);
    expectWithin(design.report.e2[0], optimum.e2, 0.03);
    for (const h of lowpassesOf(design)) {
      expect(orthonormalityError(h)).toBeLessThan(1e-12);
      for (let k = 0; k < moments; k++) expect(momentAtPi(h, k)).toBeLessThan(1e-10);
    }
  },
);

test.each([
  ["tableI", 1e-3],
  ["tableIV", 1e-3],
  ["tableV", 5e-3],
])("%s is reproduced to %f", (name, tolerance) => {
  expect(distanceToPair(designOf(name), reference[name].published.h, reference[name].published.g)).toBeLessThan(
    tolerance,
  );
});

test("Table IV, once it is made orthonormal, is no better than our optimum", () => {
  const { solution } = solutionNear(reference.tableIV, reference.tableIV.published);
  expectWithin(solution.value, 0.134034, 1e-5);
});

test.each(TABLES.slice(0, 3))("8 taps certify in $norm", ({ name, optimum }) => {
  const { report } = designOf(name);
  expect(report).toMatchObject({ certified: true, gap: 0.01 });
  expect(report.boxes).toBeGreaterThan(100);
  expectWithin(report.lowerBound, 0.99 * optimum.objective, 1e-5);
});

// These take minutes.
test.runIf(process.env.SUBBAND_SLOW_TESTS).each(TABLES.slice(3, 5))(
  "$length taps certify",
  ({ length, moments, norm, optimum }) => {
    const { report } = hilbertPairOptimal({ length, moments, norm, search: "certified", timeLimit: 600 });
    expect(report.certified).toBe(true);
    expectWithin(report.objective, optimum.objective, 1e-3);
  },
  7e5,
);

test.each(TABLES.slice(0, 4))("no bound passes the optimum of $name, and no shrinking cuts it off", (table) => {
  const { problem, solution } = solutionNear(table, table.optimum);
  const [random, limit] = [createRandom(1), 1.001 * solution.value];
  const holds = (box) => addScaled(solution.u, -1, box.centre).every((offset, i) => Math.abs(offset) <= box.radii[i]);
  expect(holds(rootBox(problem))).toBe(true);
  let tightest = 0;
  for (let trial = 0; trial < 300; trial++) {
    const radii = solution.u.map(() => 10 ** (-4 * (trial / 300)) * (0.1 + 0.9 * random.uniform()));
    const box = { centre: solution.u.map((value, i) => value + radii[i] * (2 * random.uniform() - 1)), radii };
    tightest = Math.max(tightest, lowerBound(problem, box, limit));
    expect(holds(shrinkBox(problem, box, limit))).toBe(true);
  }
  expect(tightest).toBeLessThanOrEqual(solution.value);
  expect(tightest).toBeGreaterThan(0.99 * solution.value);
});

test("branch and bound finds the optimum when it starts from a pair that is not", () => {
  const { problem, solution } = solutionNear(reference.tableIII, reference.tableIII.published);
  expect(solution.value).toBeGreaterThan(1.1 * 0.0331555);
  const { best, closed } = branchAndBound(problem, solution, { gap: 0.01, timeLimit: 100 });
  expect(closed).toBe(true);
  expectWithin(best.value, 0.0331555, 1e-5);
});

test("a multistart proves nothing, a search out of time says how far it came, and progress can cancel", () => {
  expect(designOf("tableIV").report).toMatchObject({ certified: false });
  expect(designOf("tableIV").report.lowerBound).toBeUndefined();
  const options = { length: 12, moments: 3, starts: 3, search: "certified" };
  const { report, warnings } = hilbertPairOptimal({ ...options, timeLimit: 0.01 });
  expect(report.certified).toBe(false);
  expect(report.gap).toBeCloseTo(1 - report.lowerBound / report.objective, 12);
  expect(warnings[0]).toMatch("not certified");
  const onProgress = (fraction) => {
    if (fraction > 0.1) throw new Error("cancelled");
  };
  expect(() => hilbertPairOptimal({ ...options, onProgress })).toThrow("cancelled");
});

test.each([
  ["tableI", 0.0025, -13.3],
  ["tableV", 0.0009, -20.1],
])("%s gives a tone a steady envelope, at a price in aliasing", (name, ripple, aliasing) => {
  const bank = designOf(name);
  const ripples = Array.from({ length: 15 }, (_, i) => {
    const tone = new Float64Array(4096).map((_sample, n) => Math.cos((Math.PI * n * (1 + (i + 1) / 16)) / 16));
    const sizes = magnitudes(dualTree(tone, { bank }).detail4).slice(20, -20);
    return (Math.max(...sizes) - Math.min(...sizes)) / mean(sizes);
  });
  expectWithin(Math.max(...ripples), ripple, 0.2);
  expectClose([bank.report.aliasingDb[2]], [aliasing], 0.3);
});
