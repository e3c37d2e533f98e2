import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { equiripple } from "../equiripple/equiripple.js";
import {
  convolved,
  decibelsOf,
  expectNear,
  expectStreams,
  gainOf,
  impulseOf,
  traced,
} from "../networks/fixtures/structures.js";
import { gaugeOf } from "../response/measure-bands.js";
import { blockCascadeFilter, cascadeStructure, createBlockCascadeFilter } from "./block-cascade-filter.js";
import { blockCascade } from "./block-cascade.js";
import { interpolatedMaxflat } from "./interpolated-maxflat.js";
import { maxflatLowpass } from "./maxflat-lowpass.js";

const cascadeOf = (...stages) =>
  blockCascade({ stages: stages.map(([block, stretch, more]) => ({ block, stretch, ...more })) });
const h5 = cascadeOf(["II", 1], ["II", 2], ["JJ", 4]);
const mixed = blockCascade({
  stages: [
    { taps: [0.1, 0, 0.3, 0.2, 0.3, 0, 0.1], mirror: true, complement: true, stretch: 3, power: 2 },
    { block: "KJL", innerPower: 1, mirror: true, complement: true },
    { taps: [0.5, 0.5], stretch: 3 },
    { block: "LI", stretch: 2, power: 2 },
  ],
});
const x = randomSamples(1500);

/** The highest local maximum that is not a passband, in dB. */
function highestLobe({ taps }) {
  const grid = gaugeOf(taps, 1).grid();
  const tops = grid.filter((gain, k) => gain < 0.5 && gain >= grid[k - 1] && gain >= grid[k + 1]);
  return decibelsOf(tops.reduce((top, gain) => Math.max(top, gain), 0));
}

test.each([
  [0.15, 0.1, [104, 6]],
  [0.3, 0.2, [27, 7]],
  [0.2, 0.1, [161, 17]],
  [0.4, 0.2, [17, 9]],
  [0.101, 0.058, [547, 14]],
  [0.5, 0.4, [3, 3]],
  [0.6, 0.5, [2, 4]],
  [0.4, 0.4, [4, 2]],
  [0.5, 0.5, [2, 2]],
])("centre %f and width %f give Vaidyanathan's %j", (center, width, flatness) => {
  expect(maxflatLowpass({ center, width }).report.flatness).toEqual(flatness);
});

test("the shortest filter meets both edge gains, and the paper's only roughly", () => {
  const { flatness, edgeGains } = maxflatLowpass({ center: 0.2, width: 0.1, rule: "shortest" }).report;
  expect(flatness).toEqual([103, 11]);
  expect(edgeGains[0] >= 0.95 && edgeGains[1] <= 0.05).toBe(true);
  expectClose(maxflatLowpass({ center: 0.4, width: 0.2 }).report.edgeGains, [0.9446, 0.0539], 1e-4);
});

test.each([
  [1, 1],
  [3, 3],
  [2, 7],
  [161, 17],
  [547, 14],
])("the taps of (%i, %i) are those of the defining sum in integers", (k, l) => {
  const times = (row, side) =>
    [...row, 0n, 0n].map((value, n) => side * (value + (row[n - 2] ?? 0n)) + 2n * (row[n - 1] ?? 0n));
  let [term, sum, weight] = [[1n], [1n], 1n];
  for (let n = 1; n < l; n++) {
    [term, weight] = [times(term, -1n), (weight * BigInt(k - 1 + n)) / BigInt(n)];
    sum = term.map((value, i) => weight * value + 4n * (sum[i - 1] ?? 0n));
  }
  for (let n = 0; n < k; n++) sum = times(sum, 1n);
  const exact = sum.map((value) => Number((value << 100n) >> BigInt(2 * (k + l - 1))) / 2 ** 100);
  expectClose(maxflatLowpass({ flatness: [k, l] }).taps, exact, 1e-17);
});

test("block I is the half-band filter of order 10", () => {
  expectClose(
    cascadeOf(["I", 1]).taps,
    [3, 0, -25, 0, 150, 256, 150, 0, -25, 0, 3].map((tap) => tap / 512),
    1e-15,
  );
});

test("the automatic design picks the structure of the paper's first example", () => {
  const { taps, report } = interpolatedMaxflat({ center: 0.2, width: 0.1 });
  const stages = [
    { taps: maxflatLowpass({ flatness: [17, 9] }).taps, stretch: 2 },
    { block: "I", stretch: 1, power: 3 },
  ];
  expect(report).toMatchObject({ stretch: 2, multipliers: 26, directMultipliers: 178, structure: { stages } });
  expectClose(report.edgeGains, [0.9404, 0.0499], 1e-3);
  expectNear(report.imageAttenuationDb, 121.6, 0.2);
  expectNear(-decibelsOf(gaugeOf(taps, 1).peak(0.5, 1).value), report.imageAttenuationDb, 0.05);
});

test("the second example has the paper's lobe, and the automatic design a lower one", () => {
  const first = { taps: maxflatLowpass({ flatness: [17, 9] }), stretch: 4 };
  const { taps } = blockCascade({
    stages: [first, ...[4, 2, 1].map((stretch) => ({ block: "J", power: 4, stretch }))],
  });
  const lobe = gaugeOf(taps, 1).peak(0.25, 1);
  expectNear(decibelsOf(lobe.value), -95, 0.2);
  expectNear(lobe.frequency, 0.386, 1e-3);
  const { report } = interpolatedMaxflat({ center: 0.101, width: 0.058 });
  expect(report).toMatchObject({ multipliers: 34, adds: 50 });
  expectNear(report.imageAttenuationDb, 120.4, 0.2);
});

test("mains hum is removed with 15 multipliers, and the highpass is the mirror image", () => {
  const { taps, report } = interpolatedMaxflat({ center: 30, width: 16, sampleRate: 1000 });
  expect(report).toMatchObject({ multipliers: 15, adds: 74, directMultipliers: 1355 });
  expectClose([gainOf(taps, 0.02), gainOf(taps, 0.03)], [0.9997, 0.996], 5e-4);
  expectNear(decibelsOf(gainOf(taps, 0.1)), -108, 0.5);
  const high = interpolatedMaxflat({ center: 470, width: 16, sampleRate: 1000, response: "highpass" });
  expectClose(
    high.taps,
    taps.map((tap, n) => tap * (-1) ** (n - high.delay)),
    1e-15,
  );
});

test.each([
  [0.01, 0.005, 140],
  [0.3, 0.1, 40],
  [0.7, 0.1, 100],
])("centre %f and width %f keep images %i dB down", (center, width, attenuationDb) => {
  const { taps, report } = interpolatedMaxflat({ center, width, attenuationDb });
  expect(-decibelsOf(gaugeOf(taps, 1).peak(Math.min(0.99, 1 / report.stretch), 1).value)).toBeGreaterThan(
    attenuationDb,
  );
  expectClose(report.edgeGains, [0.95, 0.05], 0.05);
});

test.each([
  ["I", 13, 4, 10],
  ["J", 14, 6, 10],
  ["K", 11, 2, 10],
  ["L", 7, 2, 6],
  ["II", 135, 42, 100],
  ["JJ", 147, 63, 100],
  ["KK", 112, 21, 100],
  ["LL", 44, 13, 36],
])("block %s runs with the paper's %i adds and %i shifts", (block, adds, shifts, delays) => {
  const filter = cascadeOf([block, 1]);
  const input = x.slice(0, 110);
  const run = traced(cascadeStructure({ filter }).network, input);
  expect(filter.report).toMatchObject({ adds, shifts, delays, multipliers: 0, scalingShifts: run.scalings });
  expect(run).toMatchObject({ adds, shifts, multipliers: 0 });
  expectClose(blockCascadeFilter(input, { filter }), run.outputs[0], 0);
});

test("taps stages and complements are counted as they run", () => {
  const { adds, tapAdds, multipliers } = mixed.report;
  expect(traced(cascadeStructure({ filter: mixed }).network, [1])).toMatchObject({ adds: adds + tapAdds, multipliers });
  expect(multipliers).toBe(7);
  expect(cascadeOf(["I", 1, { complement: true }]).report.adds).toBe(14);
});

test("the multiplierless cascades have the paper's costs, edges and lobes", () => {
  expect(h5.report).toMatchObject({ adds: 417, shifts: 147, delays: 700 });
  for (const [frequency, gain] of [
    [0.125, 0.95],
    [0.1742, 0.05],
    [0.2091, 1e-5],
  ]) {
    expect(gainOf(h5.taps, frequency - 5e-4)).toBeGreaterThan(gain);
    expect(gainOf(h5.taps, frequency + 5e-4)).toBeLessThan(gain);
  }
  expectNear(highestLobe(h5), -113.2, 0.1);
  const others = [
    cascadeOf(["II", 1], ["II", 2], ["II", 4]),
    cascadeOf(["II", 1], ["II", 2], ["II", 4], ["JJ", 8]),
    cascadeOf(["II", 4], ["JJ", 8]),
    cascadeOf(["II", 2, { complement: true }], ["II", 4], ["II", 8], ["JJ", 16]),
  ];
  for (const design of others) expect(highestLobe(design)).toBeLessThan(-112);
});

test("an equiripple first stage of 9 multipliers meets the third example's ripple", () => {
  const first = equiripple({ length: 18, edges: [0, 0.3, 0.5, 1], gains: [1, 0] });
  const { taps, report } = blockCascade({ stages: [{ taps: first, stretch: 2 }, { block: "I" }] });
  const { peak } = gaugeOf(taps, 1);
  expect(report.multipliers).toBe(9);
  expect(peak(0, 0.15).value + peak(0, 0.15, (gain) => -gain).value).toBeLessThan(0.05);
  expect(peak(0.25, 1).value).toBeLessThan(0.05);
});

test("the network equals convolution", () => {
  for (const filter of [h5, mixed, interpolatedMaxflat({ center: 0.9, width: 0.05, response: "highpass" })])
    expectClose(blockCascadeFilter(x, { filter }), convolved(x, filter), 1e-12);
});

test.each([12, 16, 24])("with %i fraction bits the error is 14 steps rms, without an offset", (fractionBits) => {
  const noise = randomSamples(20000);
  const exact = convolved(noise, h5);
  const errors = blockCascadeFilter(noise, { filter: h5, fractionBits }).map(
    (value, n) => (value - exact[n]) * 2 ** fractionBits,
  );
  expectNear(Math.hypot(...errors) / Math.sqrt(errors.length), 14, 2);
  expectNear(errors.reduce((sum, error) => sum + error) / errors.length, 0, 1);
});

test("integer arithmetic is reproduced bit for bit", () => {
  const out = blockCascadeFilter(impulseOf(37), { filter: cascadeOf(["LL", 1]), fractionBits: 8 });
  const side = [...new Array(11).fill(0), 1, 3, 0, -10, -13, 18, 74];
  expectClose(
    out.map((value) => 256 * value),
    [...side, 103, ...side.toReversed()],
    0,
  );
});

test("the network streams", () => {
  const settings = fc.record({ filter: fc.constant(mixed), fractionBits: fc.constantFrom(undefined, 10) });
  expectStreams(settings, blockCascadeFilter, createBlockCascadeFilter);
});

test("bad requests are named", () => {
  expect(() => maxflatLowpass({ center: 0.1, width: 0.2 })).toThrow("below 0.2");
  for (const rule of ["ratio", "shortest"])
    expect(() => maxflatLowpass({ center: 0.5, width: 1e-9, rule })).toThrow("at most 20000");
  expect(() => maxflatLowpass({ flatness: [10000, 2] })).toThrow("at most 20000");
  expect(() => interpolatedMaxflat({ center: 1e-7, width: 1e-7 })).toThrow("100000 in all");
  expect(() => cascadeOf(["IIIIII", 1])).toThrow("at most 100000");
  expect(() => cascadeOf(["IX", 1])).toThrow("stages[0].block must be 1 to 6");
  expect(() => cascadeOf(["I", 1, { strech: 2 }])).toThrow("strech");
  expect(() => blockCascade({ stages: [{ taps: [1, 2] }] })).toThrow("symmetric");
  expect(() => blockCascade({ stages: [{ taps: [1, 1], mirror: true }] })).toThrow("even order");
  expect(() => blockCascadeFilter(x, { filter: maxflatLowpass({ flatness: [2, 2] }) })).toThrow(
    "design from block-cascade",
  );
});
