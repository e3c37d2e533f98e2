import { expect, test } from "vitest";
import { expectClose } from "#testing";
import { samples } from "../dwt/fixtures/cases.js";
import { bandEnergy, cwt, dwt, idwt, pickBand, replaceBand, scaleBand, threshold } from "../index.js";

const foreign = () => ({
  kind: "transform",
  method: "some-future-transform",
  settings: {},
  shape: [4],
  extra1: { shape: [2, 2], re: Float32Array.of(3, 0.3, 0, 6), im: Float32Array.of(4, 0.4, 1, 8) },
  approx: Float64Array.of(0.1, 0.2),
  shifts: Float64Array.of(0, 0.5),
});

test("each rule follows its formula", () => {
  const x = [-4, -1.5, 0.5, 0, 2];
  expectClose(threshold(x, { value: 1 }), [-3, -0.5, 0, 0, 1], 1e-15);
  expectClose(threshold(x, { value: 1, rule: "hard" }), [-4, -1.5, 0, 0, 2], 0);
  expectClose(threshold(x, { value: 1, rule: "garrote" }), [-3.75, -1.5 + 1 / 1.5, 0, 0, 1.5], 1e-15);
  expectClose(threshold(x, { value: 1, rule: "firm", upper: 3 }), [-4, -0.75, 0, 0, 1.5], 1e-15);
  for (const rule of ["soft", "hard", "garrote", "firm"]) expectClose(threshold(x, { value: 0, rule }), x, 0);
});

test("any transform is thresholded by magnitude, sparing approx and its descriptions", () => {
  const given = foreign();
  const result = threshold(given, { value: 2.5 });
  expectClose(result.extra1, { re: [1.5, 0, 0, 4.5], im: [2, 0, 0, 6] }, 1e-6);
  expect({ ...result, extra1: given.extra1 }).toEqual(foreign());
  expectClose(threshold(given, { value: 0.15, rule: "hard", bands: ["approx"] }).approx, [0, 0.2], 0);
  const scalogram = cwt(samples(64));
  expect(threshold(scalogram, { value: 9 }).frequencies).toEqual(scalogram.frequencies);
});

test("a list gives each band its own threshold", () => {
  const transform = dwt(samples(64), { levels: 2 });
  const result = threshold(transform, { value: [9, 0] });
  expect(result.detail1.every((value) => value === 0)).toBe(true);
  expect(result.detail2).toEqual(transform.detail2);
  expect(() => threshold(transform, { value: [1, 2, 3] })).toThrow("one number or 2, for detail1, detail2");
  expect(() => threshold([1], { value: -1 })).toThrow("got -1");
});

test("bands and rows are picked, scaled and replaced without touching the original", () => {
  const given = foreign();
  expectClose(pickBand(given, { band: "extra1", row: 1 }), { re: [0, 6], im: [1, 8] }, 0);
  expectClose(scaleBand(given, { band: "extra1", row: 1, gain: 2 }).extra1.im, [4, 0.4, 2, 16], 1e-7);
  expectClose(replaceBand(given, [7, 9], { band: "extra1", row: 0 }).extra1, { re: [7, 9, 0, 6], im: [0, 0, 1, 8] }, 0);
  expect(given).toEqual(foreign());
  expect(() => pickBand(given)).toThrow('there is no band "detail1"; there are extra1, approx');
  expect(() => replaceBand(given, [1], { band: "approx" })).toThrow("the band is 2 values, but the replacement is 1");
});

test("an edited transform still inverts", () => {
  expectClose(idwt(scaleBand(dwt([1, 3, 5, 5], { bank: "haar", levels: 1 }), { gain: 0 })), [2, 2, 5, 5], 1e-14);
});

test("energies are sums of squared magnitudes", () => {
  const [band, energy, share] = bandEnergy(foreign(), { byRow: true }).columns.map(({ values }) => values);
  expect(band).toEqual(["extra1[0]", "extra1[1]", "approx"]);
  expectClose(energy, [25.25, 101, 0.05], 1e-6);
  expect(share[1]).toBeCloseTo(0.8, 3);
  expect([...bandEnergy(dwt([0, 0])).columns[2].values]).toEqual([0, 0]);
});
