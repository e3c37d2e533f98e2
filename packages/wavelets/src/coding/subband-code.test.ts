import { expect, test } from "vitest";
import { expectClose, randomSamples, readJson, runPython, sharedData, testWithSharedData } from "#testing";
import {
  bernsteinOrthogonal,
  blockTransform,
  genlot,
  latticeTree,
  qmfTree,
  subbandCode,
  threeBandOrthogonal,
} from "../index.js";

const { table2, table3, table4 } = readJson(new URL("../compact/fixtures/nomura.json", import.meta.url));

function photograph(side) {
  const script =
    "from PIL import Image\nresult = list(Image.open(given[0]).crop((0, 0, given[1], given[1])).getdata())";
  return { shape: [side, side], re: Float64Array.from(runPython(script, [sharedData("image/camera.png"), side])) };
}
const psnr = (image, bank, options) => subbandCode(image, { bank, onWarning: () => undefined, ...options }).psnrDb;

test("an independently coded image has the same rate and PSNR", () => {
  const re = Float64Array.from(
    { length: 4096 },
    (_, n) => ((n >> 6) ** 2 + 3 * (n % 64) ** 2 + 5 * (n >> 6) * (n % 64)) % 251,
  );
  const { bitRate, psnrDb } = subbandCode({ shape: [64, 64], re }, { bank: blockTransform(), step: 17.3 });
  expectClose([bitRate, psnrDb], [3.69986, 34.1409], 1e-4);
});

test("a target rate is approached from below, and its step gives the same result", () => {
  const x = Float32Array.from(randomSamples(4096));
  const coded = subbandCode(x, { levels: 3, bitRate: 2 });
  expect(coded.bitRate).toBeLessThanOrEqual(2);
  expect(coded.bitRate).toBeGreaterThan(1.995);
  expect(coded.out).toBeInstanceOf(Float32Array);
  expect(subbandCode(x, { levels: 3, step: coded.step })).toEqual(coded);
});

test("a rate that the input cannot use is warned of, and silence stays finite", () => {
  const warnings = [];
  const coded = subbandCode(new Float64Array(8), { onWarning: (message) => warnings.push(message) });
  expect(coded).toMatchObject({ bitRate: 0, psnrDb: 400 });
  expect(warnings).toEqual([expect.stringContaining("more than this input can use")]);
});

testWithSharedData(
  "on a photograph the paper's cell-area banks beat its coding-gain banks",
  () => {
    const image = photograph(512);
    const cases = [
      [genlot, table4, [31.51, 35.75, 31.33, 35.44]],
      [latticeTree, table3, [31.5, 35.75, 30.37, 34.03]],
      [qmfTree, table2, [31, 34.68, 30.79, 34.36]],
    ];
    for (const [design, table, expected] of cases) {
      const banks = [table.cellArea, table.codingGain].map((coefficients) => design({ coefficients }));
      const found = banks.flatMap((bank) => [0.5, 1].map((bitRate) => psnr(image, bank, { bitRate })));
      // The sampling phase alone moves these figures by this much.
      expectClose(found, expected, 0.15);
      expect([found[0] > found[2], found[1] > found[3]]).toEqual([true, true]);
    }
  },
  ["python:PIL"],
);

testWithSharedData(
  "on a photograph, smooth wavelets code better than rough ones",
  () => {
    const [whole, cropped] = [photograph(512), photograph(486)];
    const shaped = [0, 0.48].map((last) => bernsteinOrthogonal({ length: 6, alpha: [0, last] }));
    expectClose(
      shaped.map((bank) => psnr(whole, bank, { levels: 4, bitRate: 0.5 })),
      [31.39, 31.04],
      0.15,
    );
    const smooth = {
      angles: [
        [2.28747, -0.20783],
        [2.78506, 0.2601],
      ],
      rotation: 1.10177,
    };
    const threeBand = [{ angles: [[1, 2]] }, { angles: [] }, {}, smooth].map((options) => threeBandOrthogonal(options));
    expectClose(
      threeBand.map((bank) => psnr(cropped, bank, { levels: 3, bitRate: 0.5 })),
      [27.2, 31.3, 31.5, 31.9],
      0.25,
    );
  },
  ["python:PIL"],
);

test("bad requests name what is allowed", () => {
  expect(() => subbandCode(randomSamples(12), { levels: 3 })).toThrow("a multiple of 8");
  expect(() => subbandCode([1, 2], { step: 1, bitRate: 1 })).toThrow("not both");
  expect(() => subbandCode([1, NaN])).toThrow("sample 1 is NaN");
  expect(() => subbandCode({ shape: [2, 2, 2], re: randomSamples(8) })).toThrow("1-D or 2-D");
});
