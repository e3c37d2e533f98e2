import { filter, testImage } from "@subband/core";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { decibelsOf, expectNear } from "../networks/fixtures/structures.js";
import { frequencyResponse2d } from "../response/frequency-response-2d.js";
import { maxflatDiamond } from "./maxflat-diamond.js";
import { quincunxConvert } from "./quincunx-convert.js";

/** The gain at i / 128 and j / 128 of Nyquist. */
function gainsOf(design) {
  const { re } = frequencyResponse2d(design, { points: 257 }).magnitude;
  return (i, j) => re[257 * (128 + i) + 128 + j];
}

function expectMonotoneHalfband(gain) {
  let [rise, imbalance] = [0, 0];
  for (let i = 0; i <= 128; i++) {
    for (let j = 0; j <= 128; j++) {
      if (i > 0) rise = Math.max(rise, gain(i, j) - gain(i - 1, j), gain(j, i) - gain(j, i - 1));
      imbalance = Math.max(imbalance, Math.abs(gain(i, j) + gain(128 - i, 128 - j) - 1));
    }
  }
  expectClose([rise, imbalance, gain(0, 0), gain(0, 128)], [0, 0, 1, 0.5], 1e-12);
}

test("the paper's first example is monotone, with its taps on a checkerboard", () => {
  const design = maxflatDiamond();
  expectMonotoneHalfband(gainsOf(design));
  expect(design).toMatchObject({ delay: [7, 9], report: { contour: [], nonzeroCount: 143, monotone: true } });
  expect(design.taps.flatMap((row, i) => row.filter((tap, j) => (i + j) % 2 === 0 && tap !== 0))).toEqual([0.5]);
  expectClose([design.taps[8][9], design.taps[7][10]], [0.1907701073, 0.1894710772], 1e-9);
});

test.each([
  [3, 0.0549, 0.957166],
  [4, 0.0244, 0.939039],
  [5, 0.0323, 0.91185],
])("contour [%i] bends the second example by %f", (entry, error, gain) => {
  const design = maxflatDiamond({ order: [10, 18], contour: [entry] });
  const gains = gainsOf(design);
  expectMonotoneHalfband(gains);
  expectNear(design.report.contourError, error, 5e-4);
  expectNear(gains(32, 64), gain, 1e-6);
});

test("the default contour is the straightest, and equal orders give a straight one", () => {
  expect(maxflatDiamond({ order: [10, 18] }).report.contour).toEqual([4]);
  expect(maxflatDiamond({ order: [10, 10] }).report.contourError).toBeLessThan(1e-5);
});

test("small orders have their exact taps, either way round", () => {
  const scaled = (order, by) => maxflatDiamond({ order }).taps.map((row) => row.map((tap) => by * tap));
  expect(scaled([2, 2], 8)).toEqual([
    [0, 1, 0],
    [1, 4, 1],
    [0, 1, 0],
  ]);
  expect(scaled([2, 4], 64)).toEqual([
    [-1, 0, 10, 0, -1],
    [0, 8, 32, 8, 0],
    [-1, 0, 10, 0, -1],
  ]);
  expect(scaled([4, 2], 64)).toEqual([
    [-1, 0, -1],
    [0, 8, 0],
    [10, 32, 10],
    [0, 8, 0],
    [-1, 0, -1],
  ]);
});

test("the largest orders keep their accuracy", () =>
  expectMonotoneHalfband(gainsOf(maxflatDiamond({ order: [80, 60] }))));

test("all 284 small designs have a monotone, complementary table", () => {
  const contours = (length, least, most) =>
    length <= 0
      ? [[]]
      : Array.from({ length: most - least + 1 }, (_, i) => least + i).flatMap((first) =>
          contours(length - 1, least, first).map((rest) => [first, ...rest]),
        );
  let count = 0;
  for (let a = 1; a <= 8; a++) {
    for (let b = a; b <= a + 8; b++) {
      for (const contour of contours(Math.ceil((b - a) / 2) - 1, Math.floor(a / 2) + 1, a)) {
        const { bernstein: f, monotone } = maxflatDiamond({ order: [2 * a, 2 * b], contour }).report;
        const holds = (value, i, j) =>
          value + f[a - i][b - j] === 1 && value <= (f[i - 1]?.[j] ?? 1) && value <= (f[i][j - 1] ?? 1);
        expect(monotone && f.every((row, i) => row.every((value, j) => holds(value, i, j)))).toBe(true);
        count++;
      }
    }
  }
  expect(count).toBe(284);
});

test.each([
  [0, 9, 12],
  [1, 8, 7],
  [0, 2, 3],
])("with parity %i, %i x %i samples convert as by plain filtering", (parity, rows, columns) => {
  const design = maxflatDiamond({ order: [6, 10] });
  const shape = [rows, columns];
  const re = randomSamples(rows * columns);
  const masked = (values, fill) =>
    values.map((value, n) => ((Math.floor(n / columns) + (n % columns)) % 2 === parity ? value : fill));
  const filtered = (values) => filter({ shape, re: values }, { filter: design, edge: "reflect" }).re;
  const up = quincunxConvert({ shape, re: masked(re, NaN) }, { filter: design, parity }).re;
  expectClose(
    up,
    filtered(masked(re, 0)).map((value) => 2 * value),
    1e-14,
  );
  expect(masked(up, 0)).toEqual(masked(re, 0));
  expectClose(
    quincunxConvert({ shape, re }, { filter: design, parity, direction: "down" }),
    masked(filtered(re), 0),
    1e-14,
  );
  const layered = (values) => Array.from(values).flatMap((value) => [value, -value]);
  expectClose(quincunxConvert({ shape: [...shape, 2], re: layered(re) }, { filter: design, parity }), layered(up), 0);
});

test.each([
  [[4, 4], -15],
  [[4, 12], -19.2],
  [[10, 18], -27.3],
])("orders %j deinterlace a scrolling texture to %f dB", (order, expected) => {
  const re = testImage({ pattern: "scroll", width: 240, height: 48 }).re.map((value) => value - 127.5);
  const filled = quincunxConvert({ shape: [48, 240], re }, { filter: maxflatDiamond({ order }) }).re;
  const inner = (n) => n >= 8 * 240 && n < 40 * 240 && n % 240 >= 12 && n % 240 < 228;
  const size = (values) => Math.hypot(...values.filter((_, n) => inner(n)));
  expectNear(decibelsOf(size(filled.map((value, n) => value - re[n])) / size(re)), expected, 0.1);
});

test("bad requests are named", () => {
  expect(() => maxflatDiamond({ order: [10, 18], contour: [2] })).toThrow("length 1, of integers from 3 to 5");
  expect(() => maxflatDiamond({ order: [3, 4] })).toThrow("two even integers from 2 to 80");
  expect(() => quincunxConvert([1, 2], { filter: maxflatDiamond() })).toThrow("at least 2 x 2");
  expect(() => quincunxConvert({ shape: [2, 2], re: [1, 2, 3, 4] }, { filter: [[1]] })).toThrow("must be half-band");
});
