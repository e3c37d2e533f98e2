import { autocorrelation } from "@subband/core";
import { expect, test } from "vitest";
import { readFileSync } from "node:fs";
import { expectClose, readJson, runPython, sharedData, testWithPrograms, testWithSharedData } from "#testing";
import { bernsteinOrthogonal, optimalOrthogonal, twoBandMeasures, wavelet } from "../index.js";

const { table7, designs } = readJson(new URL("fixtures/matched.json", import.meta.url));
const four = ({ codingGain, aliasingEnergy, asymmetry, stepError }) => [
  codingGain,
  aliasingEnergy,
  asymmetry,
  stepError,
];

test.each(designs)("Table $table at $params.length taps is met or beaten", (row) => {
  const { analysis, report } = optimalOrthogonal(row.params);
  expect(report.objective).toBeGreaterThan(row.bestObjective - 1e-6);
  expect(report.orthogonalityError).toBeLessThan(1e-12);
  expect(Math.abs(report.highpassMean)).toBeLessThan(1e-12);
  if (row.isOptimum && !row.params.uncorrelated) {
    expectClose(analysis[0].taps, row.lowpass, 2e-5);
    expectClose(four(report).slice(0, 2), row.measures.slice(0, 2), 1e-4);
  }
  if (row.params.uncorrelated) expect(Math.abs(report.crossCorrelation)).toBeLessThan(1e-8);
  if (row.table === "3") {
    const gains = { 4: 3.2026, 6: 3.7961, 8: 3.8433, 12: 3.9017, 16: 3.9214 };
    expectClose([report.codingGain], [gains[row.params.length]], 1e-4);
  }
});

test("the measures of the paper's filters are those it prints", () => {
  for (const { lowpass, measures } of [...designs, ...table7]) {
    expectClose(four(twoBandMeasures({ bank: wavelet({ lowpass }) })), measures, 2e-4);
  }
  expectClose([twoBandMeasures({ bank: bernsteinOrthogonal({ length: 4 }) }).crossCorrelation], [0.0201], 1e-4);
});

testWithPrograms(["python:scipy"], "compaction meets the bound of a linear program, for any source", () => {
  const lags = (at) => Array.from({ length: 24 }, (_, k) => at(k));
  const cases = [
    { length: 8, autocorrelation: lags((k) => 0.95 ** k), zeroMeanHighpass: false },
    { length: 24, autocorrelation: lags((k) => 0.95 ** k), zeroMeanHighpass: true },
    { length: 12, autocorrelation: lags((k) => 0.9 ** k * Math.cos(2 * k)), zeroMeanHighpass: true },
    { length: 10, autocorrelation: lags((k) => (-0.8) ** k), zeroMeanHighpass: false },
  ];
  const bounds = runPython(
    `
import numpy as np
from scipy.optimize import linprog
result = []
for case in given:
    k = np.arange(1, case["length"], 2)
    rows = -2 * np.cos(np.outer(np.linspace(0, np.pi, 4096), k))
    mean = dict(A_eq=[np.ones(len(k))], b_eq=[0.5]) if case["zeroMeanHighpass"] else {}
    result.append(1 - linprog(-2 * np.array(case["autocorrelation"])[k], rows, np.ones(4096), bounds=(None, None), **mean).fun)`,
    cases,
  );
  const reports = cases.map((options) => optimalOrthogonal(options).report);
  expectClose(
    reports.map((report) => report.objective),
    bounds,
    2e-6,
  );
  expectClose([reports[0].codingGain], [3.8565], 1e-4);
});

testWithSharedData("the bank matched to an ECG beats Daubechies' on it", () => {
  const samples = readFileSync(sharedData("ecg/mitdb-208.csv"), "utf8").trim().split("\n").map(Number);
  const lags = autocorrelation(samples.filter(Number.isFinite));
  const banks = [optimalOrthogonal({ autocorrelation: lags }), "db4", optimalOrthogonal()];
  expectClose(
    banks.map((bank) => twoBandMeasures({ bank, autocorrelation: lags }).codingGain),
    [39.97, 35.78, 36.27],
    0.01,
  );
});

test("a search is repeatable, reports progress, and does not mind the weights' scale", () => {
  const fractions = [];
  const options = { symmetryWeight: 0.1, starts: 6, seed: 3 };
  const design = optimalOrthogonal({ ...options, onProgress: (fraction) => fractions.push(fraction) });
  expect(optimalOrthogonal(design.params)).toEqual(design);
  expect(fractions.at(-1)).toBe(1);
  expectClose(
    optimalOrthogonal({ compactionWeight: 1e-12 }).analysis[0].taps,
    optimalOrthogonal().analysis[0].taps,
    1e-7,
  );
});

test("bad requests name what is allowed", () => {
  expect(() => optimalOrthogonal({ length: 26 })).toThrow("from 4 to 24");
  expect(() => optimalOrthogonal({ compactionWeight: 0 })).toThrow("all are 0");
  expect(() => optimalOrthogonal({ length: 4, autocorrelation: [1, 0.9, -0.9, 0] })).toThrow("positive definite");
  const short = { length: 4, autocorrelation: [4, 2, 1, 0.5] };
  expect(optimalOrthogonal(short).report).not.toHaveProperty("aliasingEnergy");
  expect(() => optimalOrthogonal({ ...short, aliasingWeight: 1 })).toThrow("at least 7 lags");
  expect(() => twoBandMeasures({ bank: "bior2.2" })).toThrow("must be orthonormal");
});
