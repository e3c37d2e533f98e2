import { join } from "node:path";
import { autocorrelation } from "@subband/core";
import * as library from "@subband/wavelets";
import { expect, test } from "vitest";
import { expectClose, randomSamples, runPython, scratchFolder, subband, testWithPrograms } from "#testing";
import { runGraph } from "../../index.js";

const wander = (length, seed) => {
  let level = 0;
  return randomSamples(length, seed).map((step) => (level = 0.9 * level + step));
};
const mono = { re: wander(576, 1), sampleRate: 100, startTime: 5 };

/** Each node is [type, params, inputs]. */
async function run(steps, source = mono) {
  const nodes = { source: { type: "noise" } };
  for (const [name, [type, params = {}, inputs = {}]] of Object.entries(steps)) nodes[name] = { type, params, inputs };
  const graph = { format: "subband-graph", version: 1, nodes };
  return (await runGraph(graph, { inputs: { source }, keep: "all", threads: 0 })).outputs;
}
const functionOf = (id) => library[id.replace(/-(.)/g, (_, letter) => letter.toUpperCase())];

test.each([
  ["bernstein-orthogonal", {}, 1e-13],
  ["block-transform", {}, 1e-13],
  ["optimal-orthogonal", {}, 1e-13],
  ["three-band-orthogonal", {}, 1e-13],
  ["three-band-optimal", { starts: 2, iterations: 4 }, 1e-13],
  ["genlot", { starts: 1 }, 1e-13],
  ["lattice-tree", { length: [6, 4] }, 1e-13],
  ["qmf-tree", { length: [8, 4] }, 0.01],
  ["linear-phase-qmf", {}, 0.01],
])("%s is the library's design, and runs in dwt, denoise and the coder", async (id, params, tolerance) => {
  const outputs = await run({
    bank: [id, params],
    split: ["dwt", { levels: 1 }, { in: "source", bank: "bank" }],
    back: ["idwt", {}, { in: "split" }],
    kept: ["denoise", { sigma: 0, levels: 1 }, { in: "source", bank: "bank" }],
    coded: ["subband-code", { step: 1e-3 }, { in: "source", bank: "bank" }],
  });
  expect(outputs.bank.out).toEqual(functionOf(id)(params));
  expectClose(outputs.back.out.re, mono.re, tolerance);
  expectClose(outputs.kept.out.re, mono.re, tolerance);
  expectClose(outputs.coded.out.re, mono.re, tolerance + 2e-3);
  expect(outputs.coded.out).toMatchObject({ sampleRate: 100, startTime: 5 });
});

test.each(["coding-gain", "two-band-measures", "cell-area", "wavelet-measures"])(
  "%s gives the library's figures",
  async (id) => {
    const { measure } = await run({ measure: [id] });
    const expected = functionOf(id)();
    expect(Object.keys(measure).sort()).toEqual(Object.keys(expected).sort());
    for (const [name, value] of Object.entries(expected))
      expect(measure[name]).toEqual(ArrayBuffer.isView(value) ? [...value] : value);
  },
);

test("a stereo recording goes through autocorrelation into a matched bank, and on into dwt", async () => {
  const re = Float64Array.of(...mono.re, ...mono.re.map((value) => 7 - 2 * value));
  const outputs = await run(
    {
      lags: ["autocorrelation", {}, { in: "source" }],
      bank: ["optimal-orthogonal", {}, { autocorrelation: "lags" }],
      gain: ["coding-gain", {}, { bank: "bank", autocorrelation: "lags" }],
      split: ["dwt", {}, { in: "source", bank: "bank" }],
      back: ["idwt", {}, { in: "split" }],
    },
    { kind: "signal", shape: [2, 576], re, startTime: 0, channels: [{}, {}] },
  );
  expectClose(outputs.lags.out, autocorrelation(mono.re), 1e-14);
  expectClose([outputs.gain.codingGain], [outputs.bank.out.report.codingGain], 1e-12);
  expect(outputs.gain.limit).toBeNull();
  expectClose(outputs.back.out.re, re, 1e-13);
});

test("a half-band design is wired into a lattice bank, which transforms each colour plane", async () => {
  const picture = {
    kind: "signal",
    shape: [3, 9, 14],
    re: randomSamples(378),
    startTime: 0,
    spatial: true,
    channels: [{}, {}, {}],
  };
  const { back } = await run(
    {
      halfband: ["lattice-halfband", { dimensions: 2 }],
      bank: ["lattice-bank", {}, { halfband: "halfband" }],
      split: ["lattice-dwt", {}, { in: "source", bank: "bank" }],
      back: ["lattice-idwt", {}, { in: "split" }],
    },
    picture,
  );
  expect(back.out).toMatchObject({ shape: picture.shape, spatial: true });
  expectClose(back.out.re, picture.re, 1e-13);
});

testWithPrograms(["python:pywt"], "an exported bank reconstructs in PyWavelets, and gives our bands", () => {
  const { stdout } = subband(["design", "optimal-orthogonal", "--length", 10, "--format", "pywt"]);
  const script = `${stdout}
bands = pywt.wavedec(given, wavelet, level=2)
result = [bands[0].tolist(), bands[2].tolist(), pywt.waverec(bands, wavelet).tolist()]`;
  const ours = library.dwt(mono.re, { bank: library.optimalOrthogonal({ length: 10 }), levels: 2 });
  expectClose(runPython(script, [...mono.re]), [...ours.approx, ...ours.detail1, ...mono.re], 1e-13);
});

testWithPrograms(["python:numpy"], "the command takes a volume through files and back", () => {
  const [volume, bands, back] = ["volume.npy", "bands.npz", "back.npy"].map((name) => join(scratchFolder(), name));
  runPython("import numpy as np\nnp.save(given, np.sin(np.arange(210.0) ** 2).reshape(5, 6, 7))\nresult = 0", volume);
  expect(subband(["apply", "lattice-dwt", volume, "-o", bands])).toMatchObject({ status: 0 });
  expect(subband(["apply", "lattice-idwt", bands, "-o", back])).toMatchObject({ status: 0 });
  expect(
    runPython("import numpy as np\nresult = abs(np.load(given[0]) - np.load(given[1])).max()", [volume, back]),
  ).toBeLessThan(1e-13);
});
