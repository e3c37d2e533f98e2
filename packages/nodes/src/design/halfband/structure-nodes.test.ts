import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { testImage } from "@subband/core";
import * as design from "@subband/design";
import * as multirate from "@subband/multirate";
import { expect, test } from "vitest";
import { expectClose, randomSamples, readJson, ROOT, scratchFolder, subband } from "#testing";
import { patch, signal } from "../../core/operators/fixtures/patch.js";
import { runGraph } from "../../index.js";

const channels = [
  { name: "left", unit: "V" },
  { name: "right", unit: "V" },
];
const stereo = signal([2, 101], randomSamples(202), { sampleRate: 600, startTime: 5, channels });
const picture = signal([32, 32], testImage({ pattern: "disc", width: 32 }).re, { spatial: true, fullScale: 255 });
const mthBand = { bands: 3, order: 16, passbandEdge: 0.2 };
const wiring = { taps: [1, 2, 5, 7, 5, 2, 1], branches: 3 };

function libraryFunction(id) {
  return { ...design, ...multirate }[id.replace(/-(.)/g, (_, letter) => letter.toUpperCase())];
}

test.each([
  ["nested-halfband-filter", { direction: "up" }, "maxflat-halfband", { sampleRate: 1200 }, 1200],
  ["nested-halfband-filter", { direction: "down", coefficientBits: 6 }, "maxflat-halfband", { sampleRate: 600 }, 300],
  ["halfband-lattice-filter", { digits: 3 }, "equiripple-halfband", { order: 18 }, 600],
  ["block-cascade-filter", { fractionBits: 12 }, "block-cascade", { stages: [{ block: "LL" }] }, 600],
  ["block-cascade-filter", {}, "interpolated-maxflat", { center: 60, width: 30, sampleRate: 600 }, 600],
  ["mth-band-resample", {}, "equiripple-mth-band", mthBand, 1800],
  ["mth-band-resample", { direction: "down" }, "equiripple-mth-band", mthBand, 200],
  ["symmetric-upfirdn", { up: 2, down: 3 }, "maxflat-lowpass", { flatness: [4, 2] }, 400],
  ["symmetric-branches", { branches: 3, down: 2 }, "symmetric-polyphase", wiring, 300],
  ["symmetric-branches", { form: "paired" }, "fractional-hilbert", {}, 600],
])(
  "%s with %j on a %s design gives the library's samples, at the true rate",
  async (type, params, method, options, sampleRate) => {
    const { y, warnings } = await patch(
      { stereo },
      { made: [method, options, {}], y: [type, params, { in: "stereo", filter: "made" }] },
    );
    const result = libraryFunction(type)(stereo, { ...params, filter: libraryFunction(method)(options) });
    const expected = result.out ?? result;
    expect(y).toMatchObject({ shape: expected.shape, sampleRate, startTime: 5, channels });
    expectClose(y, expected, 0);
    expect(warnings).toBe("");
  },
);

test.each([{}, { alphaEnd: 3, order: 7 }, { method: "shift-add" }, { method: "fft", alphaEnd: 0 }])(
  "fractional-hilbert-filter with %j gives all three outputs",
  async (params) => {
    const { outputs } = await patch({ stereo }, { y: ["fractional-hilbert-filter", params] });
    for (const [name, expected] of Object.entries(design.fractionalHilbertFilter(stereo, params))) {
      expect(outputs.y[name]).toMatchObject({ sampleRate: 600, startTime: 5, channels });
      expectClose(outputs.y[name], expected, 0);
    }
  },
);

test("the image nodes keep an image an image, with its true white", async () => {
  const { outputs, filled } = await patch(
    { picture },
    {
      edges: ["selective-edges", { threshold: 40000 }],
      diamond: ["maxflat-diamond", { order: [4, 6], contour: [] }, {}],
      filled: ["quincunx-convert", { parity: 1 }, { in: "picture", filter: "diamond" }],
    },
  );
  expect(outputs.edges.edgeMap).toMatchObject({ spatial: true, fullScale: 1 });
  expectClose(outputs.edges.edgeMap, design.selectiveEdges(picture, { threshold: 40000 }).edgeMap, 0);
  expect(filled).toMatchObject({ spatial: true, fullScale: 255 });
  expectClose(
    filled,
    design.quincunxConvert(picture, { filter: design.maxflatDiamond({ order: [4, 6] }), parity: 1 }),
    0,
  );
});

async function example(name) {
  return (await runGraph(readJson(join(ROOT, `examples/${name}.subband.json`)), { keep: "all", threads: 0 })).outputs;
}

const decibelsOf = (gain) => 20 * Math.log10(gain);
const rmsOf = ({ re }) => Math.hypot(...re) / Math.sqrt(re.length);

/** Of a tone that has a whole number of periods in the signal. */
function levelOf({ re, sampleRate }, frequency) {
  const part = (wave) =>
    re.reduce((sum, value, n) => sum + value * wave((2 * Math.PI * frequency * n) / sampleRate), 0);
  return decibelsOf((2 * Math.hypot(part(Math.cos), part(Math.sin))) / re.length);
}

test("at equal latency the longer filter doubles the rate 35 dB more accurately", async () => {
  const { linearError, lowDelayError, ideal } = await example("low-latency-upsampling");
  expectClose(
    [linearError, lowDelayError].map(({ out }) => decibelsOf(rmsOf(out) / rmsOf(ideal.out))),
    [-98.8, -134],
    0.1,
  );
});

test("with 12 bits the lattice hides an alias that the taps let through", async () => {
  const { direct, lattice, halfband } = await example("halfband-lattice");
  expect(halfband.out.report.order).toBe(70);
  expectClose([halfband.out.report.attenuationDb, levelOf(direct.out, 18000)], [98.7, -72], 0.5);
  expect(levelOf(lattice.out, 18000)).toBeLessThan(-96);
});

test("48 to 32 kHz takes 121 products", async () => {
  const { shared, usual, steady } = await example("symmetric-resampling");
  expect(shared.products).toBe(121);
  expectClose(shared.out, usual.out, 1e-14);
  // The gain at 19 kHz of the same window design by SciPy.
  expectClose([levelOf(steady.out, 1000), levelOf(steady.out, 13000)], [0, -111.746], 1e-3);
});

test("the command stores a cascade, and runs it from the file", () => {
  const folder = scratchFolder();
  const [source, stored, target] = ["x.json", "h.json", "y.json"].map((name) => join(folder, name));
  const stages = [{ block: "IJ", stretch: 2 }];
  writeFileSync(source, JSON.stringify([...stereo.re]));
  expect(
    subband(["design", "block-cascade", "--stages", JSON.stringify(stages), "--format", "json", "-o", stored]).status,
  ).toBe(0);
  expect(
    subband(["apply", "block-cascade-filter", source, "-o", target, "--filter", stored, "--fraction-bits", 16]).status,
  ).toBe(0);
  const expected = design.blockCascadeFilter(stereo.re, { filter: design.blockCascade({ stages }), fractionBits: 16 });
  expectClose(JSON.parse(readFileSync(target, "utf8")).re, expected, 0);
});
