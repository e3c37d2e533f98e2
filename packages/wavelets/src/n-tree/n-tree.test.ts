import { addNoise, fft } from "@subband/core";
import { createRandom } from "@subband/core/internal";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { expectWithin, mean, only, shiftSpread, snrDb } from "../dual-tree/fixtures/measures.js";
import { balancedBiorthogonal, nTree, nTreeDwt, nTreeIdwt, threshold, wavelet } from "../index.js";
import reference from "./fixtures/reference.json";

const QUIET = { onWarning: () => undefined };
const NAMES = Object.keys(reference.table1).filter((name) => Array.isArray(reference.table1[name]));
const bankOf = (name) =>
  name.startsWith("biorL")
    ? balancedBiorthogonal({ order: Number(name.slice(5)) })
    : name === "meyer"
      ? undefined
      : name;
const lowpasses = (bank) =>
  [bank.analysis[0].taps, bank.synthesis[0].taps].map((taps) => taps.filter((tap) => tap !== 0));

function shiftVariance(options) {
  const positions = Array.from({ length: 8 }, (_, i) => 19 + i);
  const { spread, steady } = shiftSpread(256, positions, (x) =>
    nTreeIdwt(only(nTreeDwt(x, options), "detail3"), QUIET),
  );
  return Math.sqrt(spread / (spread + steady));
}

test.each(NAMES)("%s gets the lengths of the paper's Table 1, and loses what the cut must", (name) => {
  const [bank, random] = [bankOf(name), createRandom(1)];
  const design = nTree({ bank, trees: 1, offset: 0.5 });
  expect(lowpasses(design.trees[0]).map(({ length }) => length)).toEqual(reference.table1[name].slice(2));
  const x = new Float64Array(65536).map((_, n) => random.uniform() - 0.5 + (n === 32768 ? 2 : 0));
  const score = (options) => snrDb(nTreeIdwt(nTreeDwt(x, { ...options, levels: 8 }), QUIET), x);
  const { offsets, [name]: expected } = reference.truncationSnrDb;
  expectClose([score({ bank: design })], [expected[offsets.indexOf(0.5)]], 0.5);
  expect(score({ bank, trees: 1, offset: 0.5 })).toBeGreaterThan(280);
});

test("a half-sample shift of db2 has the reference taps, and a shift of 0 changes nothing", () => {
  const { trees, report } = nTree({ bank: "db2" });
  expectClose(trees[1].synthesis[0].taps, reference.db2HalfShift.synthesisLowpass, 1e-11);
  expect(report.shifts).toEqual([0, 0.5]);
  expect(report.reconstructionError[0]).toBeLessThan(1e-15);
  expect(report.reconstructionError[1]).toBeGreaterThan(1e-4);
  expect(nTree({ bank: "haar", extraLength: 0 }).warnings[0]).toMatch("raise extraLength");
});

test("the balanced pairs of orders 4 and 5 are bior4.4 and rbio5.5", () => {
  for (const [order, name] of [
    [4, "bior4.4"],
    [5, "rbio5.5"],
  ])
    expectClose(lowpasses(balancedBiorthogonal({ order })).flat(), lowpasses(wavelet({ name })).flat(), 1e-11);
});

test("every balanced pair is biorthogonal, and has the least energy known", () => {
  for (let order = 2; order <= 20; order++) {
    const { report } = balancedBiorthogonal({ order });
    expect(report.reconstructionError).toBeLessThan(1e-13);
    const known = reference.balancedBiorthogonal[`order${order}`];
    if (!known) continue;
    expect(report.energy).toBeCloseTo(known.energy, 8);
    expect(report.zerosAtPi).toEqual(known.zerosAtPi);
  }
});

test("Meyer's wavelet is exactly shift invariant with two or more trees", () => {
  expectWithin(shiftVariance({ trees: 1, offset: 0.1 }), 0.358, 0.005);
  for (const trees of [2, 5, 7]) expect(shiftVariance({ trees, offset: 0.1 })).toBeLessThan(1e-12);
});

test.each(["db4", "db8", "db10", "coif3", "coif7", "biorL5", "biorL20"])(
  "two trees of %s leave the known shift variance, exact or cut",
  (name) => {
    const [bank, [one, two]] = [bankOf(name), reference.shiftVariance[name]];
    expectWithin(shiftVariance({ bank, trees: 1, offset: 0.1 }), one, 0.02);
    expectWithin(shiftVariance({ bank, offset: 0.1 }), two, 0.02);
    expectWithin(shiftVariance({ bank: nTree({ bank, offset: 0.1 }) }), two, 0.02);
  },
);

test.each(["db4", "meyer"])(
  "the wavelets of four trees of %s are fractional Hilbert transforms of each other",
  (name) => {
    const empty = nTreeDwt(new Float64Array(256), { bank: bankOf(name), trees: 4, levels: 4 });
    const spectra = [0, 1, 2, 3].map((tree) =>
      fft(nTreeIdwt({ ...empty, detail4: { shape: [4, 16], re: new Float64Array(64).with(16 * tree + 5, 1) } })),
    );
    spectra.forEach(({ re, im }, tree) => {
      const [cos, sin, first] = [Math.cos((Math.PI * tree) / 4), Math.sin((Math.PI * tree) / 4), spectra[0]];
      expectClose(re.slice(1, 128), first.re.map((real, k) => real * cos + first.im[k] * sin).slice(1, 128), 1e-12);
      expectClose(im.slice(1, 128), first.re.map((real, k) => first.im[k] * cos - real * sin).slice(1, 128), 1e-12);
    });
  },
);

test("more trees denoise a Doppler chirp better", () => {
  const clean = new Float64Array(2048).map(
    (_, k) => Math.sqrt((k / 2048) * (1 - k / 2048)) * Math.sin((2.1 * Math.PI) / (k / 2048 + 0.05)),
  );
  const bank = balancedBiorthogonal();
  const scores = [1, 2, 4, 8].map((trees) =>
    mean(
      Array.from({ length: 20 }, (_, seed) => {
        const transform = nTreeDwt(addNoise(clean, { rms: 0.05, seed }), { bank, trees, levels: 5 });
        return snrDb(nTreeIdwt(threshold(transform, { value: 0.15, rule: "hard" })), clean);
      }),
    ),
  );
  // Three standard errors of the difference between two means of 20 draws.
  expectClose(scores, [23.9, 25.8, 26.7, 27], 0.6);
});

test("any length and precision comes back, also from bare arrays", () => {
  for (const length of [1, 2, 7, 100])
    expectClose(nTreeIdwt(nTreeDwt(randomSamples(length), { trees: 3 })), randomSamples(length), 1e-14);
  const x = Float32Array.from(randomSamples(21));
  const { detail1, approx, shifts, shape } = nTreeDwt(x, { bank: "sym4", levels: 1, offset: 0.2 });
  const back = nTreeIdwt({ detail1, approx, shifts, shape }, { bank: "sym4" });
  expect(back).toBeInstanceOf(Float32Array);
  expectClose(back, x, 1e-6);
});

test("shifts that cannot be are refused", () => {
  expect(() => nTreeDwt([1], { bank: nTree({ bank: "db4" }), trees: 2 })).toThrow(
    "trees cannot be given with an n-tree design",
  );
  expect(() => nTree({ bank: "db4", trees: 4, offset: 0.25 })).toThrow("below 0.25, got 0.25");
  expect(() => nTree({})).toThrow("bank must be a two-band bank");
});
