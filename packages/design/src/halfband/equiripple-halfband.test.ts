import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { decibelsOf, expectNear, expectStreams, impulseOf, traced } from "../networks/fixtures/structures.js";
import { gaugeOf } from "../response/measure-bands.js";
import { equirippleHalfband } from "./equiripple-halfband.js";
import { createHalfbandLatticeFilter, halfbandLatticeFilter, latticeStructure } from "./halfband-lattice-filter.js";

const second = equirippleHalfband({ order: 102 });
const tapsOf = (filter, options) => halfbandLatticeFilter(impulseOf(filter.taps.length), { filter, ...options }).out;
const leakOf = (taps, edge = 0.45) => gaugeOf(taps, 1).peak(1 - edge, 1).value;

test.each([
  [18, 0.4, 1.135e-2],
  [30, 0.4, 1.35e-3],
  [42, 0.4, 1.715e-4],
  [50, 0.45, 3.55e-3],
  [62, 0.45, 1.255e-3],
  [82, 0.45, 2.275e-4],
  [34, 0.45, 0.01477],
])("order %i with edge %f has the published ripple %f", (order, passbandEdge, ripple) => {
  const { taps, report } = equirippleHalfband({ order, passbandEdge });
  expectNear(report.ripple / ripple, 1, 0.01);
  expectNear(leakOf(taps, passbandEdge) / report.ripple, 1, 1e-6);
  expect(taps.filter((tap, n) => n % 2 === 1 && tap !== 0)).toEqual([0.5]);
});

test("order 102 reaches 87.4 dB, and its lattice gives its taps", () => {
  expectNear(second.report.attenuationDb, 87.4, 0.1);
  expectClose(tapsOf(second), second.taps, 1e-12);
});

test.each([
  [{ digits: 5 }, 86.3, 77.6],
  [{ digits: 4 }, 83.9, 59.1],
  [{ digits: 3 }, 72.7, 46.4],
  [{ coefficientBits: 10 }, 84.3, 43.9],
])("rounded to %j, the lattice keeps %f dB and the taps %f dB", (rounding, lattice, direct) => {
  const taps = tapsOf(second, rounding);
  expectNear(-decibelsOf(leakOf(taps)), lattice, 1);
  expectNear(-decibelsOf(leakOf(tapsOf(second, { ...rounding, structure: "direct" }))), direct, 1);
  expectClose(taps, taps.toReversed(), 1e-12);
  expectClose(
    taps.filter((_, n) => n % 2 === 1),
    second.taps.filter((_, n) => n % 2 === 1),
    1e-12,
  );
});

test("the lattice of order 18 is the one that starts from zero", () => {
  const { lattice } = equirippleHalfband({ order: 18, passbandEdge: 0.4 }).report.structure;
  expectClose(
    [0.1264, -0.1516, 0.2598, -0.4908, 1.563].map((k, m) => lattice[m] / k),
    [1, 1, 1, 1, 1],
    0.005,
  );
  expect(lattice).toEqual(lattice.toReversed());
});

test.each([
  [0.45, 10],
  [0.45, 180],
  [0.1, 100],
  [0.001, 180],
  [0.49, 40],
  [0.3, 150],
])("with edge %f, %i dB takes the least order that reaches it", (passbandEdge, attenuationDb) => {
  const design = equirippleHalfband({ passbandEdge, attenuationDb });
  const { order } = design.report;
  expect(-decibelsOf(leakOf(design.taps, passbandEdge))).toBeGreaterThanOrEqual(attenuationDb);
  if (order > 2)
    expect(equirippleHalfband({ passbandEdge, order: order - 4 }).report.attenuationDb).toBeLessThan(attenuationDb);
  expectClose(tapsOf(design), design.taps, 1e-12);
});

test("what cannot be reached, or need not be, is said", () => {
  expect(equirippleHalfband({ passbandEdge: 0.499, attenuationDb: 100 }).warnings.join()).toMatch(
    /402, reaches .* not 100 dB/,
  );
  for (const passbandEdge of [0.2, 0.45]) {
    const ample = equirippleHalfband({ passbandEdge, order: 402 });
    expect(ample.warnings.join()).toMatch("close to rounding");
    expect(leakOf(ample.taps, passbandEdge)).toBeLessThan(1e-12);
    expectClose(tapsOf(ample), ample.taps, 1e-12);
  }
});

test("the lattice makes two products for each rotation, and its outputs sum to a delay", () => {
  const x = randomSamples(200);
  const { out, high } = halfbandLatticeFilter(x, { filter: second });
  const { outputs, multipliers } = traced(latticeStructure({ filter: second }).network, x);
  expect(multipliers).toBe(2 * second.report.structure.lattice.length);
  expectClose([...out, ...high], outputs, 0);
  expectClose(out.map((value, n) => value + high[n]).slice(51), x.slice(0, -51), 1e-15);
});

test("the lattice streams", () => {
  const settings = fc.record({ filter: fc.constant(second), structure: fc.constantFrom("lattice", "direct") });
  expectStreams(settings, halfbandLatticeFilter, createHalfbandLatticeFilter, ["out", "high"]);
});

test("bad requests are named", () => {
  expect(() => equirippleHalfband({ order: 20 })).toThrow("order 18 gives the same filter");
  expect(() => equirippleHalfband({ order: 18, attenuationDb: 60 })).toThrow("left out when order is given");
  expect(() => equirippleHalfband({ passbandEdge: 12000, sampleRate: 48000 })).toThrow("below 12000");
  expect(() => tapsOf(second, { digits: 3, coefficientBits: 8 })).toThrow("left out when digits is given");
  expect(() => halfbandLatticeFilter([1], { filter: second.taps })).toThrow("design from equiripple-halfband");
});
