import { arraysOf } from "@subband/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { anyArray, anyBank, dctBank, expectDigest, pywavelets, quiet, samples } from "../dwt/fixtures/cases.js";
import { bandEnergy, dwt, inverseWaveletPackets, waveletPackets } from "../index.js";
import { mostLevels } from "../levels/checks.js";

test("the full tree equals PyWavelets', in order of frequency", () => {
  expectDigest(waveletPackets(samples(37), { bank: "db2", levels: 3, basis: "full" }), pywavelets.packets);
});

test("a tone lands in the packet of its frequency, with three bands too", () => {
  for (const [bank, levels, count] of [
    ["db10", 3, 8],
    [dctBank(3), 2, 9],
  ]) {
    for (let index = 0; index < count; index++) {
      const x = Float64Array.from({ length: 1152 }, (_, n) => Math.cos((Math.PI * (index + 0.5) * n) / count + 1));
      const energies = bandEnergy(waveletPackets(x, { bank, levels, basis: "full", mode: "periodization" })).columns[1]
        .values;
      expect(energies.indexOf(Math.max(...energies))).toBe(index);
    }
  }
});

test("the inverse returns the input for any shape, bank and basis", () => {
  const costs = fc.constantFrom("entropy", "l1", "log-energy");
  fc.assert(
    fc.property(
      anyArray,
      anyBank,
      fc.constantFrom("best", "full"),
      costs,
      fc.constantFrom("symmetric", "periodization"),
      (x, bank, basis, cost, mode) => {
        const levels = Math.min(4 - x.shape.length, mostLevels(x.shape, bank.decimation?.[0] ?? 2));
        const back = inverseWaveletPackets(waveletPackets(x, { bank, levels, basis, cost, mode, ...quiet }));
        expect(back.shape ?? [back.length]).toEqual(x.shape);
        expectClose(back, x, 1e-13);
      },
    ),
    { numRuns: 60 },
  );
});

test("the best basis is the cheapest of all trees", () => {
  const sum = (values) => values.reduce((total, value) => total + Math.abs(value), 0);
  const allCosts = (x, depth, root = false) => {
    if (depth === 0) return [sum(x)];
    const { approx, detail1 } = dwt(x, { bank: "haar", levels: 1 });
    const split = allCosts(approx, depth - 1).flatMap((low) => allCosts(detail1, depth - 1).map((high) => low + high));
    return root ? split : [sum(x), ...split];
  };
  for (const seed of [1, 2, 3]) {
    const x = randomSamples(32, seed);
    const best = waveletPackets(x, { bank: "haar", levels: 4, cost: "l1" });
    expect(sum(arraysOf(best).flatMap(([, band]) => [...band]))).toBeCloseTo(Math.min(...allCosts(x, 4, true)), 12);
  }
});

test("bare arrays invert, and a missing one is named", () => {
  const arrays = Object.fromEntries(arraysOf(waveletPackets(samples(32), { bank: "haar", levels: 2, basis: "full" })));
  expectClose(inverseWaveletPackets(arrays, { bank: "haar" }), samples(32), 1e-14);
  const { packet1_0: _dropped, ...rest } = arrays;
  expect(() => inverseWaveletPackets(rest, { bank: "haar" })).toThrow("packet1_0 is missing");
});
