import { expect, test } from "vitest";
import { expectClose, randomSamples, readJson } from "#testing";
import { blockTransform, cellArea, dwt, genlot, idwt, latticeTree, linearPhaseQmf, qmfTree } from "../index.js";

const {
  table1,
  table2,
  table3,
  table4,
  totals,
  linearPhaseQmf: qmf,
} = readJson(new URL("fixtures/nomura.json", import.meta.url));
const slow = { timeout: 120_000 };

test.each([
  ["latticeCellArea", latticeTree, table3.cellArea, 0.01, 0.03],
  ["latticeCodingGain", latticeTree, table3.codingGain, 0.04, undefined],
  ["genlotCellArea", genlot, table4.cellArea, 0.02, 0.08],
  ["genlotCodingGain", genlot, table4.codingGain, 0.08, 0.08],
])("the paper's coefficients give its %s", (name, design, coefficients, areaTolerance, spreadTolerance) => {
  const bank = design({ coefficients });
  const [cells, rows] = [cellArea({ bank }), table1[name]];
  expectClose(
    cells.areas.slice(0, rows.length),
    rows.map((row) => row[2]),
    areaTolerance,
  );
  if (spreadTolerance)
    expectClose(
      cells.timeSpread.slice(0, rows.length),
      rows.map((row) => row[0]),
      spreadTolerance,
    );
  expectClose([bank.report.cellArea], [totals[name]], 1e-4);
  expect(bank.report.reconstructionError).toBeLessThan(1e-11);
});

test("the paper's QMF trees give areas other than those it prints", () => {
  expectClose(qmfTree({ coefficients: table2.cellArea }).report.areas.slice(0, 4), [0.61, 0.53, 0.55, 0.56], 0.01);
  expectClose(qmfTree({ coefficients: table2.codingGain }).report.areas.slice(0, 4), [1.16, 0.78, 0.81, 0.77], 0.01);
  expectClose([cellArea({ bank: blockTransform() }).cellArea], [7.9694], 1e-4);
});

test("the GenLOT search beats the paper's, with linear phase and no DC leakage", slow, () => {
  expect(genlot({ overlap: 15 }).report.cellArea).toBeLessThan(4.226);
  expect(genlot({ overlap: 15, objective: "coding-gain" }).report.codingGain).toBeGreaterThan(8.998);
  const { analysis, report } = genlot();
  expect(report.cellArea).toBeLessThan(4.33);
  expect(report.dcLeakage).toBeLessThan(1e-14);
  analysis.forEach(({ taps }, band) =>
    expectClose(
      taps,
      taps.toReversed().map((tap) => (-1) ** band * tap),
      1e-14,
    ),
  );
  expect(genlot({ coefficients: report.structure.angles }).analysis).toEqual(analysis);
});

test("the lattice search beats the paper's, in order of frequency and with no DC leakage", slow, () => {
  const bank = latticeTree();
  expect(bank.report.cellArea).toBeLessThan(4.277);
  expect(bank.report.dcLeakage).toBeLessThan(1e-13);
  const centers = [...cellArea({ bank }).center];
  expect(centers).toEqual(centers.toSorted((a, b) => a - b));
  expect(latticeTree({ coefficients: bank.report.structure.stages }).analysis).toEqual(bank.analysis);
  // More starts repeat these, so the default number can only do better.
  expect(latticeTree({ length: [48, 48, 48], objective: "coding-gain", starts: 2 }).report.codingGain).toBeGreaterThan(
    9.149,
  );
  expect(latticeTree({ length: 8, zeroDc: false, objective: "coding-gain" }).report.codingGain).toBeCloseTo(3.8565, 4);
});

test("the QMF search beats the paper's, and returns noise within 0.002", slow, () => {
  const bank = qmfTree();
  expect(bank.report.cellArea).toBeLessThan(4.497);
  expect(Math.max(...bank.report.structure.stageErrors)).toBeLessThanOrEqual(1e-3);
  const [x, quiet] = [{ shape: [128, 128], re: randomSamples(128 * 128) }, { onWarning: () => undefined }];
  const back = idwt(dwt(x, { bank, levels: 1, mode: "periodization", ...quiet }), quiet).re;
  expect(Math.hypot(...back.map((value, i) => value - x.re[i])) / Math.hypot(...x.re)).toBeLessThan(0.002);
});

test.each([
  [[4], 1e-4],
  [[4, 6, 8, 10], 1e-2],
  [[24, 16], 1e-4],
])("QMF stages of %j taps keep to an error of %f", slow, (length, reconstructionError) => {
  for (const objective of ["cell-area", "coding-gain"]) {
    const { report, warnings } = qmfTree({ length, reconstructionError, objective });
    expect(warnings).toEqual([]);
    expect(Math.max(...report.structure.stageErrors)).toBeLessThanOrEqual(reconstructionError);
  }
});

test("the default linear-phase QMF is the independently computed one, at any rate", () => {
  const { analysis, report } = linearPhaseQmf();
  expectClose(analysis[0].taps, [...qmf.firstHalf, ...qmf.firstHalf.toReversed()], 1e-6);
  expectClose([report.reconstructionRippleDb], [0.0097], 5e-5);
  expectClose([report.attenuationDb], [35.8], 0.05);
  expectClose(linearPhaseQmf({ sampleRate: 8000, stopbandEdge: 2800 }).analysis[0].taps, analysis[0].taps, 1e-9);
});

test("bad requests name what is allowed", () => {
  expect(() => linearPhaseQmf({ length: 4, stopbandEdge: 0.51, weight: 0.001 })).toThrow("passes nothing");
  expect(() => genlot({ bands: 7 })).toThrow("an even integer from 4 to 16");
  expect(() => genlot({ coefficients: [[1, 2], [1]] })).toThrow("rows of one length");
  expect(() => latticeTree({ length: [8, 50] })).toThrow("length[1] must be an even integer from 4 to 48");
  expect(() => qmfTree({ coefficients: [[0, 0]] })).toThrow("the first half of a QMF lowpass");
  expect(() => linearPhaseQmf({ stopbandEdge: 0.5 })).toThrow("above 0.5 and below 1");
});
