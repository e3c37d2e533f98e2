import { upfirdn } from "@subband/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, largestError, randomSamples } from "#testing";
import { expectStreamsAsWhole } from "../fixtures/streams.js";
import { PlanStream } from "./plan-stream.js";
import { createSymmetricBranches, symmetricBranches } from "./symmetric-branches.js";
import { symmetricPolyphase } from "./symmetric-polyphase.js";
import { createSymmetricUpfirdn, symmetricPlanOf, symmetricUpfirdn } from "./symmetric-upfirdn.js";

const mirrored = (length, sign = 1) =>
  randomSamples(length, length).map((tap, n, all) => tap + sign * all[length - 1 - n]);
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const RATIOS = range(1, 7).flatMap((up) =>
  range(1, 7).flatMap((down) => (range(2, 7).some((k) => up % k === 0 && down % k === 0) ? [] : [{ up, down }])),
);
const rowsOf = ({ shape, re }) => range(0, shape[0] - 1).map((row) => re.slice(row * shape[1], (row + 1) * shape[1]));
const x = randomSamples(41);

test.each([
  [240, 1, 4, 120, 120],
  [96, 1, 8, 48, 48],
  [16, 4, 1, 8, 8],
  [23, 5, 3, 12, 14],
  [11, 2, 3, 6, 6],
  [241, 2, 3, 121, 121],
  [121, 3, 2, 61, 62],
  [3201, 147, 160, 1601, 2983],
])("%i taps, up %i and down %i, have %i units and make %i products a block", (length, up, down, units, products) => {
  const options = { filter: mirrored(length), up, down };
  expect(symmetricPolyphase({ taps: options.filter, branches: Math.max(up, down) }).report.multipliers).toBe(units);
  expect(symmetricUpfirdn(x, options).products).toBe(products);
  // Coefficients that count each time the kernel does arithmetic with them.
  let made = 0;
  const counting = (value) => ({ valueOf: () => (made++, value) });
  const plan = symmetricPlanOf(options);
  const stream = new PlanStream({
    ...plan,
    jobs: plan.jobs.map((job) => ({ ...job, coefficients: Array.from(job.coefficients, counting) })),
  });
  const input = randomSamples(10 * down);
  const out = stream.process(input);
  expect(made).toBe(10 * products);
  expectClose(out, upfirdn(input, options).slice(0, out.length), 1e-12);
});

test("25 taps in 6 branches are wired as in the paper's footnote", () => {
  const { taps, delay, report } = symmetricPolyphase({ taps: mirrored(25), branches: 6 });
  expect([taps, delay]).toEqual([[...mirrored(25)], 12]);
  expect(report).toMatchObject({
    symmetry: 1,
    longBranches: 1,
    mirror: [0, 5, 4, 3, 2, 1],
    conventionalMultipliers: 25,
  });
  expect(report.structure.multipliers.slice(0, 2)).toEqual([
    {
      value: taps[0],
      feeds: [
        [0, 0, 1],
        [0, 4, 1],
      ],
    },
    {
      value: taps[1],
      feeds: [
        [1, 0, 1],
        [5, 3, 1],
      ],
    },
  ]);
});

test("long branches mirror long ones and short ones short, and the wiring gives back every tap", () => {
  for (const length of range(2, 64)) {
    for (const branches of range(1, Math.min(16, length))) {
      const { taps, report } = symmetricPolyphase({ taps: mirrored(length, (-1) ** branches), branches });
      const p = length - branches * (Math.ceil(length / branches) - 1);
      expect(report.longBranches).toBe(p);
      expect(report.mirror).toEqual(range(0, branches - 1).map((k) => (k < p ? p - 1 - k : branches + p - 1 - k)));
      const wired = new Array(length).fill(0);
      for (const { value, feeds } of report.structure.multipliers)
        for (const [branch, slot, sign] of feeds) wired[branches * slot + branch] += sign * value;
      expectClose(wired, taps, 0);
    }
  }
});

test("16 taps in 4 branches give the paper's linear-phase subfilters", () => {
  const filter = mirrored(16);
  const holding = (sets) =>
    sets.map((set) => [...filter].map((tap, n) => (set.includes(Math.min(n, 15 - n)) ? tap : 0)));
  const folded = holding([
    [0, 4],
    [1, 5],
    [2, 6],
    [3, 7],
  ]);
  expect(symmetricPolyphase({ taps: filter, branches: 4 }).report.subfilters).toEqual(folded);
  expectClose(symmetricBranches([1], { filter, branches: 4 }), folded, 0);
  expectClose(
    symmetricBranches([1], { filter, branches: 4, form: "paired" }),
    holding([
      [0, 3, 4, 7],
      [1, 2, 5, 6],
    ]),
    0,
  );
  expect(createSymmetricBranches({ filter, branches: 4 }).delay).toBe(7.5);
});

test("the output is that of upfirdn in 2730 cases, within the bound on products", () => {
  const cases = range(2, 40).flatMap((length) =>
    [1, -1].flatMap((sign) => RATIOS.map((ratio) => ({ filter: mirrored(length, sign), ...ratio }))),
  );
  expect(cases).toHaveLength(2730);
  const failures = cases.filter((options) => {
    const {
      filter: { length },
      up,
      down,
    } = options;
    const [{ out, products }, expected] = [symmetricUpfirdn(x, options), upfirdn(x, options)];
    const bound = Math.min(length, Math.ceil(length / 2) + Math.floor(up / 2) * Math.floor(down / 2));
    return !(largestError(out, expected) <= 1e-13 * Math.max(...expected.map(Math.abs)) && products <= bound);
  });
  expect(failures).toEqual([]);
});

test("a signal of many tiles, one sample or none is right too", () => {
  for (const ratio of [{ up: 5, down: 3 }, { up: 3 }, { down: 4 }]) {
    for (const length of [0, 1, 20000]) {
      const [input, options] = [randomSamples(length), { filter: mirrored(31), ...ratio }];
      expectClose(symmetricUpfirdn(input, options).out, upfirdn(input, options), 1e-13);
    }
  }
});

test.each(["folded", "paired"])("%s branches sum to the filter's output, whole or in blocks", (form) => {
  for (const [length, sign, branches, down] of [
    [17, 1, 4, 1],
    [17, -1, 3, 2],
    [12, 1, 12, 5],
    [9, 1, 1, 3],
  ]) {
    const options = { filter: mirrored(length, sign), branches, form, down };
    const rows = rowsOf(symmetricBranches(x, options));
    expectClose(
      rows.reduce((sum, row) => sum.map((value, n) => value + row[n])),
      upfirdn(x, options),
      1e-12,
    );
    const stream = createSymmetricBranches(options);
    const split = (cuts) => {
      const ends = [0, ...cuts.toSorted((a, b) => a - b), 41];
      const pieces = [...ends.slice(1).map((end, i) => stream.process(x.slice(ends[i], end))), stream.flush()].map(
        rowsOf,
      );
      rows.forEach((row, k) =>
        expectClose(
          pieces.flatMap((piece) => [...piece[k]]),
          row,
          0,
        ),
      );
    };
    fc.assert(fc.property(fc.array(fc.nat(41)), split), { numRuns: 10 });
  }
});

test("the rate change streams", () => {
  const settings = fc
    .tuple(fc.integer({ min: 2, max: 40 }), fc.constantFrom(1, -1), fc.constantFrom(...RATIOS))
    .map(([length, sign, ratio]) => ({ filter: mirrored(length, sign), ...ratio }));
  expectStreamsAsWhole(settings, upfirdn, createSymmetricUpfirdn, 1e-13);
});

test("bad requests are named", () => {
  expect(() => symmetricUpfirdn(x, { filter: [1, 2, 3] })).toThrow("got 1 at tap 0 and 3 at tap 2");
  expect(() => symmetricUpfirdn(x, { filter: [1, 1], up: 4, down: 6 })).toThrow("up 2, down 3");
  expect(() => symmetricPolyphase({ taps: [1] })).toThrow("at least 2 taps");
  expect(() => symmetricBranches(x, { filter: [1, 1], branches: 3 })).toThrow("from 1 to 2");
});
