import { latticeHalfband } from "@subband/design";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { latticeBank, latticeDwt, latticeIdwt, scaleBand, wavelet } from "../index.js";

const noise = (shape) => ({ shape, re: randomSamples(shape.reduce((a, b) => a * b)) });
const energy = ({ re }) => re.reduce((sum, value) => sum + value * value, 0);
const details = (transform, levels) => Array.from({ length: levels }, (_, i) => transform[`detail${i + 1}`]);

test.each([
  ["5/3", 1.2, 0.05],
  ["5/7", 1, 0.005],
  ["9/7", 1.025, 0.015],
])("the %s bank reconstructs any shape, and is near to orthogonal", (prototype, gain, tolerance) => {
  const banks = { 2: latticeBank({ prototype, dimensions: 2 }), 3: latticeBank({ prototype }) };
  for (const [shape, levels] of [
    [[32, 32, 32], 6],
    [[21, 30, 17], 4],
    [[64, 48], 6],
    [[37, 50], 5],
    [[1, 3], 7],
  ]) {
    const x = noise(shape);
    const transform = latticeDwt(x, { bank: banks[shape.length], levels });
    const back = latticeIdwt(transform);
    expect(back.shape).toEqual(shape);
    expectClose(back.re, x.re, 1e-12);
    const total = [transform.approx, ...details(transform, levels)].reduce((sum, band) => sum + energy(band), 0);
    if (levels === 6) expectClose([total / energy(x)], [gain], tolerance);
  }
  expect(banks[3].report.reconstructionError).toBeLessThan(1e-14);
  expectClose([banks[3].analysis[0].taps.flat(2).reduce((a, b) => a + b)], [Math.SQRT2], 1e-13);
});

test("each level halves one axis of the stored band", () => {
  const shapes = (shape, levels) =>
    details(latticeDwt(noise(shape), { levels }), levels).map((band) => band.shape.join("x"));
  expect(shapes([32, 32, 32], 4)).toEqual(["32x32x16", "32x16x16", "16x16x16", "16x16x8"]);
  expect(shapes([64, 48], 3)).toEqual(["64x24", "32x24", "32x12"]);
});

test("the bands are the defining sums, taken directly", () => {
  const [bank, x] = [latticeBank({ dimensions: 2, order: 1, prototype: "5/3" }), noise([8, 12])];
  const transform = latticeDwt(x, { bank, levels: 4 });
  const onLattice = [(i, j) => (i + j) % 2 === 0, (i, j) => i % 2 === 0 && j % 2 === 0];
  let values = x.re;
  for (let level = 0; level < 4; level++) {
    const scale = 2 ** (level >> 1);
    const warp = (a, b) => (level % 2 ? [a + b, a - b] : [a, b]).map((step) => step * scale);
    const input = values;
    const [low, high] = bank.analysis.map(({ taps, origin }) =>
      x.re.map((_, n) =>
        taps
          .flatMap((row, a) =>
            row.map((tap, b) => {
              const [down, across] = warp(a - origin[0], b - origin[1]);
              return tap * input[((Math.floor(n / 12) - down + 80) % 8) * 12 + (((n % 12) - across + 120) % 12)];
            }),
          )
          .reduce((a, b) => a + b),
      ),
    );
    const kept = high.filter(
      (_, n) => onLattice[level % 2](Math.floor(n / 12) / scale, (n % 12) / scale) && (n % 12) % scale === 0,
    );
    expectClose(transform[`detail${level + 1}`].re, kept, 1e-13);
    values = low;
  }
});

test("half the samples keep a fine wave along any one axis, and drop one along the diagonal", () => {
  const bank = latticeBank();
  const wave = ([a, b, c]) => ({
    shape: [40, 40, 40],
    re: Float64Array.from({ length: 64000 }, (_, n) =>
      Math.cos(Math.PI * ((a * Math.floor(n / 1600) + b * (Math.floor(n / 40) % 40) + c * (n % 40)) % 2)),
    ),
  });
  const halved = (x) => latticeIdwt(scaleBand(latticeDwt(x, { bank, levels: 1 }), { band: "detail1", gain: 0 }));
  for (const axis of [0, 1, 2]) {
    const x = wave([0, 0, 0].with(axis, 0.7));
    expectClose(halved(x).re, x.re, 1e-12);
  }
  expect(energy(halved(wave([0.8, 0.8, 0.8]))) / 32000).toBeLessThan(1e-10);
});

test("a 1-D bank along axis 0 reconstructs too, whatever its overall delay", () => {
  const { analysis, synthesis } = wavelet({ name: "bior4.4" });
  for (const delay of [0, 16]) {
    const laid = (filters, shift) =>
      filters.map(({ taps, origin }) => ({ taps: taps.map((tap) => [[tap]]), origin: [origin - shift, 0, 0] }));
    const lattice = [
      [2, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ];
    const bank = {
      kind: "bank",
      analysis: laid(analysis, 0),
      synthesis: laid(synthesis, delay),
      decimation: { lattice },
    };
    const x = noise([21, 8, 5]);
    expectClose(latticeIdwt(latticeDwt(x, { bank })).re, x.re, 1e-12);
    expect(() => latticeDwt(x, { bank, levels: 18 })).toThrow("use fewer");
  }
});

test("float32 stays float32, and bare arrays invert when given their bank", () => {
  const [bank, x] = [
    latticeBank({ dimensions: 2, order: 16 }),
    { shape: [9, 10], re: Float32Array.from(randomSamples(90)) },
  ];
  const { detail1, detail2, approx, shape } = latticeDwt(x, { bank });
  const back = latticeIdwt({ detail1, detail2, approx, shape }, { bank: JSON.parse(JSON.stringify(bank)) });
  expect(back.re).toBeInstanceOf(Float32Array);
  expectClose(back.re, x.re, 1e-6);
});

test("your own half-band takes the place of the order, and is checked", () => {
  const halfband = latticeHalfband({ order: 2, dimensions: 2 });
  const own = latticeBank({ halfband });
  expect(own.analysis).toEqual(latticeBank({ order: 2, dimensions: 2 }).analysis);
  expect(own.report).not.toHaveProperty("zeroOrder");
  expect(latticeBank().report.zeroOrder).toEqual([20, 20]);
  expect(() => latticeBank({ halfband: [[0.25, 0.25]] })).toThrow("odd sizes");
  expect(() => latticeBank({ halfband: [[0.2, 0.5, 0.3]] })).toThrow("symmetric");
  expect(() => latticeBank({ halfband: [[0.2, 0.6, 0.2]] })).toThrow("1/2 at its centre");
});

test("bad requests name what is allowed", () => {
  const bank = latticeBank({ dimensions: 2 });
  expect(() => latticeBank({ order: 9 })).toThrow("from 1 to 8");
  expect(() => latticeDwt(noise([4, 4, 4]), { bank })).toThrow("the bank is 2-D, but the data is 3-D");
  expect(() => latticeDwt(noise([4, 4]), { bank: "db4" })).toThrow("for a 1-D bank use dwt");
  expect(() =>
    latticeDwt(noise([4, 4]), {
      bank: {
        ...bank,
        decimation: {
          lattice: [
            [2, 0],
            [0, 2],
          ],
        },
      },
    }),
  ).toThrow("determinant 2 or -2");
  expect(() => latticeIdwt(latticeDwt(noise([4, 4])), { bank: { ...bank, synthesis: bank.analysis } })).toThrow(
    "does not reconstruct",
  );
});
