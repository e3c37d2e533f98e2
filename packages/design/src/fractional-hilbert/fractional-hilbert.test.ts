import { testImage, addNoise } from "@subband/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { convolved, expectNear, expectStreams, gainOf, traced } from "../networks/fixtures/structures.js";
import { branchesOf, branchNetwork } from "./branches.js";
import { createFractionalHilbertFilter, fractionalHilbertFilter } from "./fractional-hilbert-filter.js";
import { fractionalHilbert } from "./fractional-hilbert.js";
import { selectiveEdges } from "./selective-edges.js";

const ORDERS = [1, 2, 3, 4, 9, 11, 17, 18, 20, 41];
const x = randomSamples(120);

test("orders 9, 10 and 12 have the taps of Pei and Wang", () => {
  const { cosTaps, sinTaps } = fractionalHilbert({ order: 9 }).report.structure;
  expect(cosTaps.map((tap) => 2048 * tap)).toEqual([35, 0, 252, 0, 1890, 0, -420, 0, -45, 0]);
  expect(sinTaps).toEqual(cosTaps.toReversed());
  const [c, s] = [Math.cos(0.15 * Math.PI), Math.sin(0.15 * Math.PI)];
  const taps = [-3 * s, 0, -25 * s, 0, -150 * s, 256 * c, 150 * s, 0, 25 * s, 0, 3 * s].map((tap) => tap / 256);
  expectClose(fractionalHilbert({ order: 10, alpha: 0.3 }).taps, taps, 1e-15);
  expectClose(fractionalHilbert({ order: 12, alpha: -3.7 }).taps, [0, ...taps, 0], 1e-15);
  expect([9, 17, 18, 41].map((order) => fractionalHilbert({ order }).report.structure.denominatorBits)).toEqual([
    11, 23, 16, 58,
  ]);
});

test.each([...ORDERS, 200, 201])("order %i is flat at half Nyquist", (order) => {
  const { taps } = fractionalHilbert({ order, alpha: 0.7 });
  for (let k = 0; k < Math.min(30, Math.floor((order + 1) / 2)); k++) {
    const sum = (term) =>
      taps.reduce((total, tap, n) => total + term(tap * (n - order / 2) ** k, (Math.PI * (n - order / 2)) / 2), 0);
    const moment = [Math.cos, Math.sin].map((wave) => sum((value, angle) => value * wave(angle)));
    expectClose(moment, k === 0 ? [Math.cos(0.35 * Math.PI), Math.sin(0.35 * Math.PI)] : [0, 0], 1e-12 * sum(Math.abs));
  }
});

test.each(ORDERS)("at order %i both structures equal convolution, with the products reported", (order) => {
  const { taps, report } = fractionalHilbert({ order, alpha: 0.7 });
  const rounded = x.map((value) => Math.round(value * 1024) / 1024);
  for (const [method, input] of [
    ["folded", x],
    ["shift-add", rounded],
  ]) {
    const { out, cosBranch, sinBranch } = fractionalHilbertFilter(x, { order, alpha: 0.7, method, inputBits: 10 });
    expectClose(out, convolved(input, taps), 1e-12);
    expectClose(cosBranch, convolved(input, report.structure.cosTaps), 1e-12);
    expectClose(sinBranch, convolved(input, report.structure.sinTaps), 1e-12);
  }
  const folded = traced(branchNetwork(branchesOf(order), "folded"), x);
  expectClose(fractionalHilbertFilter(x, { order }).sinBranch, folded.outputs[1], 0);
  expect(folded.multipliers + 2).toBe(report.multipliers);
  expect(report.multipliers).toBe(order % 2 === 1 ? (order + 5) / 2 : Math.floor((order + 2) / 4) + 2);
  expect(traced(branchNetwork(branchesOf(order), "shift-add"), [1]).multipliers).toBe(0);
});

test("ideal turns add up, and can be undone", () => {
  const turn = (signal, alpha) => fractionalHilbertFilter(signal, { alpha, method: "fft" }).out;
  const wave = (lag) => x.map((_, n) => Math.cos((Math.PI * n) / 6 - lag) + Math.cos((Math.PI * n * 47) / 60 - lag));
  expectClose(turn(wave(0), 0.3), wave(0.15 * Math.PI), 1e-12);
  expectClose(turn(turn(wave(0), 0.3), -0.3), wave(0), 1e-12);
  expectClose(turn(turn(wave(0), 0.3), 0.4), turn(wave(0), 0.7), 1e-12);
});

test.each([
  [10, 0.302],
  [14, 0.266],
  [18, 0.24],
  [22, 0.22],
  [62, 0.137],
])("the band of order %i starts at %f", (order, start) => {
  expectClose(fractionalHilbert({ order, alpha: 0.5 }).report.band, [start, 1 - start], 0.002);
});

test("order 17 has the paper's bumps", () => {
  const gains = [
    [0.25, 0],
    [0.75, 1],
    [1, 1],
  ].map(([alpha, at]) => gainOf(fractionalHilbert({ order: 17, alpha }).taps, at));
  expectClose(gains, [1.048, 1.048, 1.135], 1e-3);
  expectNear(fractionalHilbert({ order: 17 }).report.peakGain, 1.135, 1e-3);
});

test.each([
  [18, 0.5, 0.7071, 1.2597],
  [18, 1, 0.7815, 0.7815],
  [18, 1.5, 1.2597, 0.7071],
  [17, 0, 1.2128, 1.2128],
  [18, 0, 1, 1],
])("order %i with alpha %f peaks at %f on a rising edge and %f on a falling one", (order, alpha, rising, falling) => {
  const sizes = fractionalHilbertFilter(new Float64Array(256).fill(1, 108, 148), { order, alpha }).out.map(Math.abs);
  expectClose([Math.max(...sizes.slice(0, 137)), Math.max(...sizes.slice(137))], [rising, falling], 1e-3);
});

test("in a sweep each sample is that of the fixed filter for its alpha", () => {
  const { out } = fractionalHilbertFilter(x, { order: 9, alpha: -1, alphaEnd: 6 });
  for (const n of [0, 17, 60, 119])
    expectNear(out[n], convolved(x, fractionalHilbert({ order: 9, alpha: -1 + (7 * n) / 119 }))[n], 1e-14);
});

test("the structures stream, sweeping or not", () => {
  const settings = fc.record({
    order: fc.integer({ min: 1, max: 12 }),
    method: fc.constantFrom("folded", "shift-add"),
    alphaEnd: fc.constantFrom(undefined, 2.5),
  });
  expectStreams(settings, fractionalHilbertFilter, createFractionalHilbertFilter, ["out", "cosBranch", "sinBranch"]);
});

const marked = ({ edgeMap: { shape, re } }, row) =>
  [...re.slice(row * shape[1], (row + 1) * shape[1])].flatMap((on, j) => (on ? [j] : []));

test("alpha picks the side of a rectangle", () => {
  const re = new Float64Array(4096);
  for (let row = 20; row < 44; row++) re.fill(1, 64 * row + 16, 64 * row + 48);
  const columns = (alpha, threshold) =>
    marked(selectiveEdges({ shape: [64, 64], re }, { alphaX: alpha, alphaY: alpha, threshold }), 32);
  expect(columns(0.5)).toEqual([47]);
  expect(columns(0.5, "histogram")).toEqual([43, 44, 45, 46, 47]);
  expect(columns(1.5)).toEqual([16]);
  expect(columns(1)).toEqual([15, 16, 47, 48]);
  expect(columns(0.5, 1.5)).toEqual([47]);
});

test("a noisy grey part is binarised, and the starts and ends of its material are told apart", () => {
  const image = addNoise(testImage({ pattern: "slotted-disc", width: 128 }), { rms: 2.55 });
  const columns = (alphaX) => marked(selectiveEdges(image, { alphaX, alphaY: 0, binarize: true }), 64);
  expect([columns(1.5), columns(0.5)]).toEqual([
    [20, 84],
    [44, 108],
  ]);
});

test.each([{}, { alphaX: 1, alphaY: 1 }, { threshold: "histogram" }, { binarize: true }])(
  "a flat image has no edges with %j",
  (options) => {
    expectClose(
      selectiveEdges({ shape: [3, 4], re: new Array(12).fill(0.7) }, options).edgeMap,
      new Array(12).fill(0),
      0,
    );
  },
);

test("bad requests are named", () => {
  expect(() => fractionalHilbert({ order: 202 })).toThrow("from 1 to 201");
  expect(() => fractionalHilbertFilter([NaN], { method: "shift-add", onWarning: () => 0 })).toThrow("finite samples");
  expect(() => createFractionalHilbertFilter({ method: "fft" })).toThrow("needs the whole signal");
  expect(() => createFractionalHilbertFilter({ alphaEnd: 2 })).toThrow("length must be given");
  expect(() => selectiveEdges([1, 2])).toThrow("real 2-D image");
  expect(() => selectiveEdges({ shape: [1, 2], re: [1, NaN] })).toThrow("pixel [0, 1] is NaN");
  expect(() => selectiveEdges({ shape: [1, 1], re: [1] }, { threshold: "otsu" })).toThrow(
    "plateau, histogram or a number",
  );
});
