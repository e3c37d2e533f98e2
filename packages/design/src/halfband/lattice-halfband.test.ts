import { expect, test } from "vitest";
import { expectClose, readJson } from "#testing";
import { latticeHalfband } from "./lattice-halfband.js";

const { halfbandTaps3d, transformationResponse } = readJson(new URL("fixtures/lattice-halfband.json", import.meta.url));

/** Each tap of the 3-D filter with its offsets from the centre. */
const points = (order) =>
  latticeHalfband({ order }).taps.flatMap((plane, i) =>
    plane.flatMap((row, j) => row.map((tap, k) => ({ tap, at: [i - order, j - order, k - order] }))),
  );

test.each([4, 7])("order %i has the paper's size, and the independently computed response", (order) => {
  const taps = points(order);
  expect(taps).toHaveLength((2 * order + 1) ** 3);
  const response = (w) =>
    taps.reduce(
      (sum, { tap, at }) => sum + 2 * tap * Math.cos(Math.PI * (w[0] * at[0] + w[1] * at[1] + w[2] * at[2])),
      -1,
    );
  expectClose(transformationResponse.frequencies.map(response), transformationResponse[`order${order}`], 1e-11);
});

test.each([1, 2, 3])("order %i has the exact taps", (order) => {
  for (const { tap, at } of points(order)) {
    const [top, bottom] = (halfbandTaps3d[`order${order}`][at.map(Math.abs).sort().join()] ?? "0/1").split("/");
    expect(Math.abs(tap - top / bottom)).toBeLessThan(1e-15);
  }
});

test.each([4, 6, 10, 12, 16, 18, 22, 24].map((zeros, i) => [i + 1, zeros]))(
  "order %i has a zero of order %i, in exact integers",
  (order, zeros) => {
    const taps = points(order).filter(({ tap }) => tap !== 0);
    const signed = taps.map(({ tap, at }) => BigInt(tap * 2 ** 49 * (-1) ** (at[0] + at[1] + at[2])));
    const moment = (powers) =>
      taps.reduce(
        (sum, { at }, i) =>
          sum + powers.reduce((term, power, axis) => term * BigInt(at[axis]) ** BigInt(power), signed[i]),
        0n,
      );
    // By symmetry, odd powers give 0 and the axes can be put in any order.
    const allVanish = (degree) => {
      for (let a = 0; 3 * a <= degree; a += 2)
        for (let b = a; a + 2 * b <= degree; b += 2) if (moment([a, b, degree - a - b]) !== 0n) return false;
      return true;
    };
    expect(Array.from({ length: zeros / 2 + 1 }, (_, i) => allVanish(2 * i)).indexOf(false)).toBe(zeros / 2);
    expect(latticeHalfband({ order }).report.zeroOrder).toBe(zeros);
  },
);

test("the longest filters are half-band with unit gain, and longer ones are refused", () => {
  for (const dimensions of [2, 3]) {
    const { taps, report, delay } = latticeHalfband({ order: 16, dimensions });
    expect(report.halfbandError).toBeLessThan(1e-16);
    expectClose([taps.flat(2).reduce((a, b) => a + b)], [1], 1e-13);
    expect(delay).toEqual(Array(dimensions).fill(16));
  }
  expect(latticeHalfband({ order: 1, dimensions: 2 }).taps.flat()).toEqual(
    [0, 1, 0, 1, 4, 1, 0, 1, 0].map((tap) => tap / 8),
  );
  expect(() => latticeHalfband({ order: 17 })).toThrow("from 1 to 16");
});
