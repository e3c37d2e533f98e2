import { expect, test } from "vitest";
import { expectClose, largestError, randomSamples } from "#testing";
import { dwt, idwt, threeBandOptimal, threeBandOrthogonal, waveletFunctions, waveletMeasures } from "../index.js";

const measure = (bank, options) => waveletMeasures({ bank, onWarning: () => undefined, ...options });
const waveletSum = ({ report }) => report.timeFrequency[1] + report.timeFrequency[2];

test.each([
  [[0.332, 0.6704], 0.5771, [2.3981, 12.3171, 13.1788]],
  [[-3.4736, -2.4712], 0.5771, [2.3981, 12.3171, 13.1788]],
  [[-0.4508, 0.0584], 1.1692, [2.405, 13.2829, 17.8599]],
  [[-0.4508, 0.0584], -0.4016, [2.405, 17.8599, 13.2829]],
])("the angles %j with rotation %f give the thesis's Table 5.2", (pair, rotation, products) => {
  const { timeFrequency } = threeBandOrthogonal({ angles: [pair], rotation }).report;
  expectClose(
    timeFrequency.map((value, band) => value / products[band]),
    [1, 1, 1],
    5e-4,
  );
});

test("any angles reconstruct, with one vanishing moment", () => {
  const x = randomSamples(400);
  for (const count of [0, 1, 4, 19]) {
    const angles = Array.from({ length: count }, (_, i) =>
      [...randomSamples(2, 1000 * i + 7)].map((value) => 9 * value),
    );
    const bank = threeBandOrthogonal({ angles, rotation: count });
    expect(bank.analysis[2].taps).toHaveLength(3 * count + 3);
    expect(bank.report.moments).toBe(1);
    expectClose(idwt(dwt(x, { bank, levels: 2 })), x, 1e-13);
  }
});

test("the default search reaches the thesis's minimum", () => {
  const design = threeBandOptimal();
  expect(waveletSum(design)).toBeLessThan(25.4959);
  const lowpass = [-0.1301, 0.0164, 0.2661, 0.7074, 0.5609, 0.3113];
  const errors = [lowpass, lowpass.toReversed()].map((taps) => largestError(design.analysis[0].taps, taps));
  expect(Math.min(...errors)).toBeLessThan(1e-3);
  expect(threeBandOrthogonal(design.report.structure).analysis).toEqual(design.analysis);
});

test("Sobolev exponents are the known ones", () => {
  const banks = [
    "haar",
    threeBandOrthogonal({ angles: [] }),
    "db2",
    "db3",
    "db4",
    "db10",
    "db20",
    threeBandOrthogonal(),
  ];
  const exponents = banks.map((bank) => measure(bank, { iterations: 2 }).sobolev);
  expectClose(exponents, [0.5, 0.5, 1, 1.415, 1.7756, 3.4027, 5.693, 0.9162], 1e-4);
  // The hat function has 3/2.
  expectClose([measure("bior2.2", { side: "synthesis", iterations: 2 }).sobolev], [1.5], 1e-9);
});

test("long filters have their true moments, and an exponent that grows at nearly Daubechies' rate of 0.2075", () => {
  const found = [20, 25, 30, 38].map((order) => measure(`db${order}`, { iterations: 1 }));
  expect(found.map(({ moments }) => moments)).toEqual([20, 25, 30, 38]);
  expectClose(
    [(found[2].sobolev - found[1].sobolev) / 5, (found[3].sobolev - found[2].sobolev) / 8],
    [0.22, 0.22],
    0.005,
  );
  expect(measure("coif17", { iterations: 1 }).moments).toBe(34);
});

test("the smoothest banks are found", () => {
  expectClose([threeBandOptimal({ objective: "sobolev", starts: 5 }).report.sobolev], [0.9397], 1e-3);
  const { report } = threeBandOptimal({ objective: "sobolev", length: 9, moments: 2, starts: 8 });
  expectClose([report.sobolev, report.moments], [1.4434, 2], 1e-3);
  expectClose([threeBandOptimal({ moments: 2, starts: 2, iterations: 4 }).report.sobolev], [0.9087], 1e-3);
});

test("nine taps localise ten times better", { timeout: 60_000 }, () => {
  expect(waveletSum(threeBandOptimal({ length: 9, starts: 12 }))).toBeLessThan(2.55);
  const regular = threeBandOptimal({ length: 9, moments: 2, starts: 12 });
  expect(waveletSum(regular)).toBeLessThan(2.67);
  expectClose([regular.report.sobolev], [1.43], 0.005);
});

test("a smooth wavelet's products settle, and a rough one's come with a warning", () => {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  expectClose(measure("db4", { iterations: 8, onWarning }).timeFrequency, [0.7203, 0.9852], 1e-4);
  expectClose(measure("db4", { onWarning }).timeFrequency, [0.7204, 0.9863], 1e-4);
  expect(warnings).toEqual([]);
  const rough = measure(threeBandOrthogonal(), { iterations: 6, onWarning });
  expectClose([rough.curvature, rough.peakCurvature, rough.extrema], [2.38923, 0.68006, 237], 1e-5);
  expect(warnings).toEqual([expect.stringContaining("0.916")]);
});

test("the roughness map follows the Sobolev map, and its winner has fewer extrema", { timeout: 60_000 }, () => {
  const design = threeBandOptimal({ objective: "roughness" });
  expect(measure(design, { iterations: 6 }).extrema).toBe(19);
  expectClose([design.report.sobolev], [0.907], 1e-3);
  const [cost, sobolev] = [design.report.map.cost.flat(), design.report.map.sobolev.flat()];
  const cell = sobolev.indexOf(Math.max(...sobolev));
  const winner = threeBandOrthogonal({
    angles: [[Math.floor(cell / 150), cell % 150].map((i) => (i * Math.PI) / 150)],
  });
  const { extrema, sobolev: exponent } = measure(winner, { iterations: 6 });
  expectClose([extrema, exponent], [63, 0.939], 1e-3);
  const [a, b] = [cost, sobolev].map((values) => {
    const ranks = [];
    [...values.keys()].sort((i, j) => values[i] - values[j]).forEach((at, rank) => (ranks[at] = rank));
    return ranks;
  });
  const spearman = 1 - (6 * a.reduce((sum, rank, i) => sum + (rank - b[i]) ** 2, 0)) / (a.length ** 3 - a.length);
  expectClose([spearman], [-0.98], 0.005);
  expect(threeBandOptimal({ objective: "roughness", weights: "auto" }).report.weights).toEqual([0.73, 0.26, 0.01]);
});

test("the cascade gives Haar's functions, and orthonormal ones for any orthonormal bank", () => {
  const haar = waveletFunctions({ bank: "haar", side: "synthesis", iterations: 2 });
  expectClose(haar.out.re, [1, 1, 1, 1, 1, 1, -1, -1], 1e-15);
  expectClose(haar.time, [0, 0.25, 0.5, 0.75], 0);
  const { out, time } = waveletFunctions({ bank: threeBandOrthogonal() });
  expect(out.shape).toEqual([3, 16401]);
  const product = (a, b) =>
    time.reduce((sum, _, n) => sum + out.re[a * 16401 + n] * out.re[b * 16401 + n], 0) * time[1];
  expectClose([product(0, 0), product(2, 2), product(0, 1), product(1, 2)], [1, 1, 0, 0], 1e-12);
});

test("bad requests name what is allowed", () => {
  expect(() => threeBandOrthogonal({ angles: [1, 2] })).toThrow("angles[0] must be a pair [a, b], got 1");
  expect(() => threeBandOptimal({ length: 15 })).toThrow("6, 9 or 12");
  expect(() => threeBandOptimal({ objective: "roughness", length: 9 })).toThrow("6 with the objective roughness");
  expect(() => threeBandOptimal({ weights: [0, 0, 0] })).toThrow("not all 0");
  expect(() => waveletFunctions({ iterations: 20 })).toThrow("from 1 to 19");
});
