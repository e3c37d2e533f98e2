import { addNoise, ecg, noise, testImage, testVolume } from "@subband/core";
import { expect, test } from "vitest";
import { expectClose } from "#testing";
import { bandsOf, rowsOf } from "../bands/band-access.js";
import { energy, expectWithin, snrDb } from "../dual-tree/fixtures/measures.js";
import { denoise, higherDensityPair, hilbertPairSymmetric, nTree } from "../index.js";
import { DENOISE_TRANSFORMS } from "./transforms.js";

const dense = higherDensityPair({ point: [7.25196724, -1.41647642] });
const CASES = [
  ["dual-tree", undefined],
  ["dual-tree", hilbertPairSymmetric()],
  ["dual-tree", dense],
  ["n-tree-dwt", undefined],
  ["n-tree-dwt", nTree({ bank: "bior2.2", extraLength: 16 })],
  ["nonredundant-complex-dwt", undefined],
  ["real-dilation-dwt", undefined],
];

test.each(CASES)("%s cleans a heartbeat, and changes nothing at strength 0", (transform, bank) => {
  const clean = ecg({ length: 2001 });
  const noisy = addNoise(clean, { rms: 0.1 });
  const options = { transform, bank, onWarning: () => undefined };
  expect(snrDb(denoise(noisy, options), clean) - snrDb(noisy, clean)).toBeGreaterThan(5);
  expectClose(denoise(noisy, { ...options, strength: 0 }), noisy, bank?.method === "n-tree" ? 1e-3 : 1e-13);
});

test.each([...CASES.map((row) => [...row, [2 ** 15]]), ["dual-tree", hilbertPairSymmetric(), [192, 192]]])(
  "%s knows how much noise each band gets",
  (transform, bank, shape) => {
    const axes = shape.map((_, axis) => axis);
    const domain = DENOISE_TRANSFORMS[transform]({ shape, axes, bank, levels: 2, onWarning: () => undefined });
    const coefficients = domain.forward({ shape, re: noise({ length: shape.reduce((a, b) => a * b) }) });
    for (const [name, band] of bandsOf(coefficients).filter(([own]) => own !== "approx")) {
      // A band has at least 2000 values, so its rms is good to about 1.5%.
      rowsOf(band, coefficients).forEach((row, i) =>
        expectWithin(Math.sqrt(energy(row) / row.re.length), domain.noiseGain(name, i), 0.05),
      );
    }
  },
);

test.each([
  ["dual-tree", testImage({ width: 75, height: 61 })],
  ["nonredundant-complex-dwt", testImage({ width: 75, height: 61 })],
  ["nonredundant-complex-dwt", testVolume({ width: 20 })],
])("%s cleans an array of several dimensions", (transform, clean) => {
  const noisy = addNoise(clean, { rms: 40 });
  const cleaned = denoise(noisy, { transform });
  expect(cleaned.shape).toEqual(clean.shape);
  expect(snrDb(cleaned, clean) - snrDb(noisy, clean)).toBeGreaterThan(2);
});

test.each(CASES)("%s takes the shortest inputs, and axes of length 1", (transform, bank) => {
  for (const length of [2, 3, 7])
    expect(
      denoise({ shape: [1, length], re: noise({ length }) }, { transform, bank, onWarning: () => undefined }).shape,
    ).toEqual([1, length]);
});

test("a transform that cannot take the array says which can", () => {
  const picture = testImage({ width: 16 });
  expect(() => denoise(picture, { transform: "n-tree-dwt" })).toThrow("at most 1-D");
  expect(() => denoise(picture, { transform: "dual-tree", axes: [0] })).toThrow("along all axes");
  expect(() => denoise(picture, { transform: "dual-tree", bank: dense })).toThrow("1-D only");
});
