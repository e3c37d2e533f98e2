import { addNoise } from "@subband/core";
import { expect, test } from "vitest";
import { expectClose, randomSamples, runPython, sharedData, testWithSharedData } from "#testing";
import {
  bandEnergy,
  denoise,
  dualTree,
  dwt,
  hilbertPairCommonFactor,
  hilbertPairSymmetric,
  idwt,
  inverseDualTree,
  nTree,
  threshold,
} from "../index.js";
import { energy, expectWithin, magnitudes, mean, only, psnrDb, shiftSpread, totalEnergy } from "./fixtures/measures.js";

const image = (rows, columns) => ({ shape: [rows, columns], re: randomSamples(rows * columns) });
const common = hilbertPairCommonFactor({ moments: 3, allpassOrder: 3 });

test.each([
  ["the default pair", {}],
  ["16 taps", { bank: hilbertPairCommonFactor({ allpassOrder: 4 }) }],
  ["a biorthogonal pair", { bank: hilbertPairSymmetric() }],
  ["another first level and a pad", { firstLevel: "bior4.4", pad: 11 }],
])("signals and images of any size come back with %s", (_name, options) => {
  for (const x of [randomSamples(333), image(50, 37), randomSamples(1), image(1, 5)]) {
    const back = inverseDualTree(dualTree(x, options));
    expect(back.shape).toEqual(x.shape);
    expectClose(back, x, 1e-13);
  }
});

test("25 x 31 at 3 levels inverts to 25 x 31, and 25 samples to 25", () => {
  const transform = dualTree(image(25, 31), { levels: 3 });
  expect([transform.detail1.shape, transform.approx.shape]).toEqual([
    [6, 16, 16],
    [4, 4, 4],
  ]);
  expect(inverseDualTree(transform).shape).toEqual([25, 31]);
  expectClose(inverseDualTree(transform), image(25, 31), 1e-14);
  expectClose(inverseDualTree(dualTree(randomSamples(25), { levels: 3 })), randomSamples(25), 1e-14);
});

test("orthonormal trees keep the energy", () => {
  for (const x of [randomSamples(256), image(32, 48)])
    for (const bank of [undefined, common]) expectWithin(totalEnergy(dualTree(x, { bank })), energy(x), 1e-13);
});

test("float32 stays float32", () => {
  const x = { shape: [20, 9], re: Float32Array.from(randomSamples(180)) };
  const transform = dualTree(x);
  expect(transform.detail2.im).toBeInstanceOf(Float32Array);
  expect(inverseDualTree(transform).re).toBeInstanceOf(Float32Array);
  expectClose(inverseDualTree(transform), x, 2e-6);
});

test("the transform has the aliasing that the design reports, where one tree alone has -3.7 dB", () => {
  const aliasingDb = (level, reply) => {
    const { spread, steady } = shiftSpread(
      1024,
      Array.from({ length: 2 ** level }, (_, i) => i),
      reply,
    );
    return 10 * Math.log10(spread / steady);
  };
  const measured = [1, 2, 3, 4, 5].map((levels) =>
    aliasingDb(levels, (x) => inverseDualTree(only(dualTree(x, { bank: common, levels }), `detail${levels}`))),
  );
  expect(measured[0]).toBeLessThan(-290);
  expectClose(measured.slice(1), common.report.aliasingDb.slice(1), 1e-9);
  const bank = dualTree([1]).settings.bank.trees[0];
  expectClose(
    [aliasingDb(3, (x) => idwt(only(dwt(x, { bank, levels: 3, mode: "periodization" }), "detail3")))],
    [-3.7],
    0.3,
  );
});

test.each([
  [1, 0.735],
  [2, 0.843],
  [3, 0.843],
])("at level %i each of six gratings falls into its own band", (level, share) => {
  [
    [3, 1],
    [3, 3],
    [1, 3],
    [-1, 3],
    [-3, 3],
    [-3, 1],
  ].forEach(([across, down], band) => {
    const re = new Float64Array(128 * 128).map((_, i) =>
      Math.cos((2 * Math.PI * (across * (i % 128) + down * (i >> 7))) / 2 ** (level + 2)),
    );
    const rows = dualTree({ shape: [128, 128], re }, { bank: common, levels: level })[`detail${level}`];
    const shares = bandEnergy({ kind: "transform", settings: {}, shape: [128, 128], rows }, { byRow: true }).columns[2]
      .values;
    expectClose([shares[band]], [level > 1 && band % 3 === 1 ? 0.977 : share], level === 1 ? 0.01 : 0.002);
  });
});

test("a tone's phase advances, and its magnitude is steady", () => {
  const w = (2 * Math.PI * 48) / 1024;
  const { detail4 } = dualTree(new Float64Array(1024).map((_, n) => Math.cos(w * n)));
  const sizes = magnitudes(detail4);
  expect((Math.max(...sizes) - Math.min(...sizes)) / mean(sizes)).toBeLessThan(0.02);
  const turn = Math.atan2(detail4.im[1], detail4.re[1]) - Math.atan2(detail4.im[0], detail4.re[0]);
  expectClose([Math.sin(turn)], [Math.sin(16 * w)], 0.02);
});

test.each([[undefined], [common]])("timing puts an impulse where it is, with a pad too", (bank) => {
  const transform = dualTree(new Float64Array(1024).fill(1, 500, 501), { bank, pad: 30 });
  for (const name of ["detail2", "detail4"]) {
    const power = magnitudes(transform[name]).map((value) => value ** 2);
    const { offset, step } = transform.timing[name];
    expectClose([offset + (step * mean(power.map((value, m) => value * m))) / mean(power)], [500], step / 4);
  }
});

test("bare arrays invert when told the bank, and say what is wrong if not", () => {
  const x = randomSamples(40);
  const { detail1, detail2, approx, shape } = dualTree(x, { bank: common, levels: 2, pad: 4 });
  expectClose(inverseDualTree({ detail1, detail2, approx, shape }, { bank: common, pad: 4 }), x, 1e-14);
  expect(() => inverseDualTree({ detail1, detail2, approx, shape }, { bank: common })).toThrow(
    "check that bank and pad",
  );
});

test("what cannot be transformed is refused with the reason", () => {
  expect(() => dualTree({ shape: [2, 2, 2], re: new Float64Array(8) })).toThrow("at most 2 dimensions");
  expect(() => dualTree({ shape: [1], re: [1], im: [1] })).toThrow("real samples");
  expect(() => dualTree([1, NaN])).toThrow("sample 1 is NaN");
  expect(() => dualTree([1], { bank: "db4" })).toThrow('a design of kind "trees"');
  expect(() => dualTree([1], { bank: nTree({ bank: "db4", trees: 3 }) })).toThrow("two trees, got 3");
  expect(() => dualTree(image(8, 8), { levels: 16 })).toThrow("levels must be at most 11");
  expect(() => dualTree(image(8, 8), { pad: 1e5 })).toThrow("pad must be smaller");
});

testWithSharedData(
  "on a photograph, a hard threshold gains 1.8 dB over one tree, and denoise more",
  () => {
    const pixels = runPython(
      "from PIL import Image\nresult = list(Image.open(given).getdata())",
      sharedData("image/camera.png"),
    );
    const clean = { shape: [512, 512], re: Float64Array.from(pixels) };
    const noisy = addNoise(clean, { rms: 20 });
    const bank = hilbertPairCommonFactor();
    for (const options of [{ bank }, {}]) {
      const cleaned = inverseDualTree(threshold(dualTree(noisy, options), { value: 36, rule: "hard" }));
      expectClose([psnrDb(cleaned, clean)], [29], 0.15);
    }
    const single = dwt(noisy, { bank: bank.trees[0], levels: 4, mode: "periodization" });
    expectClose([psnrDb(idwt(threshold(single, { value: 66, rule: "hard" })), clean)], [27.2], 0.15);
    expect(psnrDb(denoise(noisy, { transform: "dual-tree" }), clean)).toBeGreaterThan(29.5);
  },
  ["python:PIL"],
);
