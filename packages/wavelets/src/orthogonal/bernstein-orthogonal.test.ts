import { expect, test } from "vitest";
import { expectClose, randomSamples, readJson } from "#testing";
import { bernsteinOrthogonal, blockTransform, codingGain, dwt, idwt, wavelet } from "../index.js";
import { expandAndConvolve } from "../measures/short-filters.js";

const { table1, smithBarnwell8, designs } = readJson(new URL("fixtures/bernstein.json", import.meta.url));
const lowpass = (options) => bernsteinOrthogonal(options).analysis[0].taps;
const quiet = { onWarning: () => undefined };

test("the coding gains are those of the paper's Table I", () => {
  const trees = (bank) => [1, 2, 3, 4].map((levels) => codingGain({ bank, levels, tree: "full", ...quiet }));
  const gains = (bank) => trees(bank).map((found) => found.codingGain);
  for (const type of ["dct", "klt"]) {
    expectClose(
      table1.bands.map((bands) => blockTransform({ type, bands }).report.codingGain),
      table1[type],
      0.01,
    );
  }
  expectClose(gains(bernsteinOrthogonal({ length: 6 })), table1.maxflat6, 0.01);
  expectClose(gains(bernsteinOrthogonal()), table1.maxflat8, 0.01);
  expectClose(gains(wavelet(smithBarnwell8)), table1.smithBarnwell8, 0.01);
  expectClose(
    trees("haar").map((found) => found.idealGain),
    table1.ideal,
    0.01,
  );
  expectClose([codingGain().limit], [table1.limit], 0.01);
});

test.each([2, 4, 6, 8, 20, 40, 76])("zero alpha gives Daubechies' filter of %i taps", (length) => {
  const design = bernsteinOrthogonal({ length });
  expectClose(design.analysis[0].taps, wavelet({ name: `db${length / 2}` }).synthesis[0].taps, 1e-13);
  expect(design.report.orthogonalityError).toBeLessThan(1e-13);
  expect(design.report.moments).toBe(length / 2);
  expectClose(lowpass({ length, phase: "maximum" }), design.analysis[0].taps.toReversed(), 1e-13);
});

test("control points on a line give Haar's filter and zeros", () => {
  for (const length of [4, 6, 16, 76]) {
    const alpha = Array.from({ length: length / 2 - 1 }, (_, i) => (i + 1) / (length - 1));
    expectClose(lowpass({ length, alpha }), [Math.SQRT1_2, Math.SQRT1_2, ...Array(length - 2).fill(0)], 1e-12);
  }
});

test("compact gives the Coiflet and the symlet", () => {
  const coiflet = [-0.0727326, 0.3378977, 0.852572, 0.3848648, -0.0727326, -0.0156557];
  expectClose(lowpass({ length: 6, alpha: [0, 0.2708672], phase: "compact" }), coiflet, 1e-4);
  expectClose(lowpass({ phase: "compact" }), wavelet({ name: "sym4" }).analysis[0].taps, 1e-7);
});

test("independently computed designs agree, rippled ones included", () => {
  for (const { lowpass: taps, codingGain: gain, ...options } of designs) {
    expectClose(lowpass(options), taps, 1e-7);
    expectClose([bernsteinOrthogonal(options).report.codingGain], [gain], 1e-4);
  }
});

test("any alpha from 0 to 0.5 gives a bank that reconstructs", () => {
  const x = randomSamples(300);
  for (let length = 4; length <= 76; length += 6) {
    const alpha = randomSamples(length / 2 - 1, length).map((value) => Math.min(0.5, Math.max(0, 0.25 + value / 2)));
    const bank = bernsteinOrthogonal({ length, alpha, phase: length <= 40 ? "compact" : "minimum" });
    expectClose(idwt(dwt(x, { bank, levels: 2 })), x, 1e-13);
  }
});

test("the gain falls as the last alpha rises", () => {
  const gain = (length, last, rho) =>
    codingGain({ bank: bernsteinOrthogonal({ length, alpha: length === 4 ? [last] : [0, last] }), rho }).codingGain;
  for (const length of [4, 6]) {
    for (const rho of [0.75, 0.85, 0.95]) {
      const gains = Array.from({ length: 50 }, (_, i) => gain(length, i / 100, rho));
      expect(gains).toEqual(gains.toSorted((a, b) => b - a));
    }
  }
  expectClose(
    [0, 0.1, 0.3].map((last) => gain(4, last, 0.95)),
    [3.6426, 3.4914, 3.2393],
    1e-4,
  );
  expectClose(
    [0, 0.1, 0.3].map((last) => gain(6, last, 0.95)),
    [3.7588, 3.7188, 3.6426],
    1e-4,
  );
});

test("octave trees weigh each leaf by its share of the samples", () => {
  const gains = (source) => [2, 3, 4].map((levels) => codingGain({ bank: "db3", levels, ...source }).codingGain);
  expectClose(gains({}), [6.6919, 8.2795, 8.8542], 1e-4);
  expectClose(gains({ autocorrelation: Array.from({ length: 76 }, (_, k) => 3 * 0.95 ** k) }), gains({}), 1e-12);
  expect(() => gains({ autocorrelation: Array(75).fill(0).with(0, 1) })).toThrow("at least 76 lags");
});

test("a biorthogonal tree's gain is that of its equivalent filters", () => {
  const { analysis, synthesis } = wavelet({ name: "bior2.2" });
  const leaves = ([low, high]) => [
    expandAndConvolve(low.taps, 2, low.taps),
    expandAndConvolve(high.taps, 2, low.taps),
    high.taps,
  ];
  const form = (f, rho) =>
    f.reduce((sum, a, i) => sum + f.reduce((row, b, j) => row + a * b * rho ** Math.abs(i - j), 0), 0);
  const variances = leaves(analysis).map((f) => form(f, -0.6));
  const gain = leaves(synthesis).reduce(
    (product, f, i) => product / (variances[i] * form(f, 0)) ** (i < 2 ? 1 / 4 : 1 / 2),
    1,
  );
  const found = codingGain({ bank: "bior2.2", levels: 2, rho: -0.6 });
  expectClose([found.codingGain, ...found.variances], [gain, ...variances], 1e-13);
});

test("a full tree's variances come in order of frequency, and a complex bank's sum to the source's", () => {
  const variances = [...codingGain({ bank: "db10", levels: 3, tree: "full" }).variances];
  expect(variances).toEqual(variances.toSorted((a, b) => b - a));
  const side = (sign, origin) =>
    [1, -1]
      .map((turn) => ({ taps: { re: [Math.SQRT1_2, 0], im: [0, turn * Math.SQRT1_2] }, origin }))
      .map((filter) =>
        sign > 0
          ? filter
          : { taps: { re: filter.taps.re.toReversed(), im: filter.taps.im.map((tap) => -tap).reverse() }, origin },
      );
  const bank = { kind: "bank", analysis: side(1, 1), synthesis: side(-1, 0), decimation: [2, 2] };
  expectClose([codingGain({ bank, levels: 3, tree: "full" }).variances.reduce((a, b) => a + b)], [8], 1e-13);
});

test("the KLT diagonalises its source, and dwt takes whole blocks", () => {
  const rows = blockTransform({ type: "klt", bands: 63, rho: 0.7 }).analysis.map(({ taps }) => taps);
  const values = rows.map((v) => {
    const mapped = v.map((_, i) => v.reduce((sum, tap, j) => sum + tap * 0.7 ** Math.abs(i - j), 0));
    const value = mapped.reduce((sum, entry, i) => sum + entry * v[i], 0);
    expectClose(
      mapped,
      v.map((tap) => value * tap),
      1e-12,
    );
    return value;
  });
  expect(values).toEqual(values.toSorted((a, b) => b - a));
  for (const mode of ["periodization", "symmetric"]) {
    expectClose(
      dwt([1, 1, 1, 1, 3, 3, 3, 3], { bank: blockTransform({ bands: 4 }), levels: 1, mode }).approx,
      [2, 6],
      1e-14,
    );
  }
});

test("bad requests name what is allowed", () => {
  expect(() => lowpass({ length: 6, alpha: [0, -0.05] })).toThrow(/through 0 at 0\.\d+ of Nyquist/);
  expect(() => lowpass({ length: 7 })).toThrow("an even integer from 2 to 76, got 7");
  expect(() => lowpass({ alpha: [0] })).toThrow("a list of 3 numbers");
  expect(() => lowpass({ length: 42, phase: "compact" })).toThrow("at most 40");
  expect(() => codingGain({ bank: blockTransform(), levels: 5, tree: "full" })).toThrow("the limit is 4096");
  expect(() => codingGain({ bank: "haar", autocorrelation: [1, 1] })).toThrow("positive definite");
});
