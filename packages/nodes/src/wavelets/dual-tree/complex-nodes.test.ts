import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { dualTree, hilbertPairCommonFactor } from "@subband/wavelets";
import { expect, test } from "vitest";
import { expectClose, randomSamples, runPython, scratchFolder, subband, testWithPrograms } from "#testing";
import { runGraph } from "../../index.js";
import { plotOf } from "../../plot/plot-of.js";

const PAIRS = [
  ["dual-tree", "inverse-dual-tree"],
  ["n-tree-dwt", "n-tree-idwt"],
  ["nonredundant-complex-dwt", "nonredundant-complex-idwt"],
  ["real-dilation-dwt", "real-dilation-idwt"],
];
const stereo = {
  kind: "signal",
  shape: [2, 301],
  re: randomSamples(602),
  sampleRate: 100,
  startTime: 5,
  channels: [{ name: "left" }, { name: "right" }],
};

async function run(nodes) {
  const graph = { format: "subband-graph", version: 1, nodes: { source: { type: "noise" }, ...nodes } };
  return (await runGraph(graph, { inputs: { source: stereo }, keep: "all", threads: 0 })).outputs;
}

test.each(PAIRS)("%s, a threshold and %s return the samples, rate, start and channels", async (forward, inverse) => {
  const { back, cleared } = await run({
    split: { type: forward, inputs: { in: "source" } },
    kept: { type: "threshold", params: { value: 0 }, inputs: { in: "split" } },
    cleared: { type: "threshold", params: { value: 100 }, inputs: { in: "split" } },
    back: { type: inverse, inputs: { in: "kept" } },
  });
  expect(back.out).toMatchObject({ shape: [2, 301], sampleRate: 100, startTime: 5, channels: stereo.channels });
  expectClose(back.out, stereo, 1e-13);
  expect(cleared.out.detail1.re.every((value) => value === 0)).toBe(true);
});

test.each([
  ["hilbert-pair-flat", { starts: 30 }],
  ["hilbert-pair-common-factor", {}],
  ["hilbert-pair-qshift", { length: 10 }],
  ["hilbert-pair-symmetric", {}],
  ["hilbert-pair-optimal", { starts: 5 }],
  ["higher-density-pair", { point: [7.25, -1.42] }],
])("%s can be measured again, and wired to dual-tree and denoise", async (type, params) => {
  const { design, measured, back, cleaned } = await run({
    design: { type, params },
    measured: { type: "hilbert-pair-measure", inputs: { bank: "design" } },
    split: { type: "dual-tree", inputs: { in: "source", bank: "design" } },
    back: { type: "inverse-dual-tree", inputs: { in: "split" } },
    cleaned: { type: "denoise", params: { transform: "dual-tree" }, inputs: { in: "source", bank: "design" } },
  });
  expect(JSON.parse(JSON.stringify(design.out))).toEqual(design.out);
  expect(measured.out.trees).toEqual(design.out.trees);
  expectClose(back.out, stereo, 1e-13);
  expect(cleaned.out.shape).toEqual([2, 301]);
});

test("the band view undoes the delay of causal filters, around the ends too", () => {
  const x = new Float64Array(512).fill(1, 20, 21);
  const value = dualTree(x, { bank: hilbertPairCommonFactor() });
  const { panels } = plotOf([{ label: "", value }], { view: "bands", width: 900, height: 480 });
  const [{ x: times, y }] = panels[3].series;
  expectClose([times[y.indexOf(Math.max(...y))]], [20], 8);
});

test("the command designs a pair from a named prototype, and refuses an order out of range", () => {
  const { stdout } = subband(["design", "hilbert-pair-symmetric", "--prototype", "7/9", "--format", "json"]);
  expectClose(JSON.parse(stdout).report.alpha, [0.0025, 0.0253], 1e-4);
  const refused = subband(["design", "hilbert-pair-common-factor", "--moments", "15"]);
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining("at most 16")]);
});

testWithPrograms(
  ["python:numpy"],
  "the command inverts arrays that NumPy has stored again, without their settings",
  () => {
    const folder = scratchFolder();
    const [input, bands, back] = ["x.csv", "bands.npz", "back.npy"].map((name) => join(folder, name));
    writeFileSync(input, randomSamples(301).join("\n"));
    for (const [forward, inverse] of PAIRS) {
      expect(subband(["apply", forward, input, "-o", bands]).status).toBe(0);
      runPython("import numpy as np\nnp.savez(given, **dict(np.load(given)))\nresult = 0", bands);
      expect(subband(["apply", inverse, bands, "-o", back]).status).toBe(0);
      expectClose(runPython("import numpy as np\nresult = np.load(given)", back), randomSamples(301), 1e-13);
    }
  },
);
