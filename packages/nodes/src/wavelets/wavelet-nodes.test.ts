import { join } from "node:path";
import { dwt } from "@subband/wavelets";
import { expect, test } from "vitest";
import { expectClose, randomSamples, runPython, scratchFolder, subband, testWithPrograms } from "#testing";
import { runGraph } from "../index.js";

const stereo = {
  shape: [2, 301],
  re: randomSamples(602),
  sampleRate: 100,
  startTime: 5,
  channels: [{ name: "left" }, { name: "right" }],
};

/** Each node is [type, params, inputs]; by default it reads the one before. */
async function run(steps, source = stereo) {
  const nodes = { source: { type: "noise" } };
  for (const [name, [type, params = {}, inputs]] of Object.entries(steps)) {
    nodes[name] = { type, params, inputs: inputs ?? { in: Object.keys(nodes).at(-1) } };
  }
  const graph = { format: "subband-graph", version: 1, nodes };
  return (
    await runGraph(graph, { inputs: { source: { kind: "signal", ...source } }, keep: "all", threads: 0, blockSize: 64 })
  ).outputs;
}

test.each([
  ["dwt", "idwt"],
  ["swt", "iswt"],
  ["wavelet-packets", "inverse-wavelet-packets"],
  ["analysis-bank", "synthesis-bank"],
])("%s and %s return the samples, rate, start and channels", async (forward, inverse) => {
  const { out } = (await run({ split: [forward], back: [inverse] })).back;
  expect(out).toMatchObject({ shape: [2, 301], sampleRate: 100, channels: stereo.channels });
  expect(out.startTime).toBeCloseTo(5, 12);
  expectClose(out, stereo, 1e-14);
});

test("an image goes through integer lifting to the bit, and stays an image", async () => {
  const outputs = await run({
    picture: ["test-image", { width: 37, height: 21 }, {}],
    split: ["integer-dwt"],
    back: ["integer-idwt"],
    score: ["compare", {}, { in: "back", reference: "picture" }],
  });
  expect(outputs.back.out).toMatchObject({ shape: [21, 37], spatial: true, fullScale: 255 });
  expect(outputs.score).toEqual({ snrDb: 400, psnrDb: 400, maxError: 0, lag: 0 });
});

test("a picked band has its true rate and start, wired or streamed", async () => {
  const outputs = await run({
    split: ["dwt", { bank: "haar", levels: 2 }],
    picked: ["pick-band", { band: "detail2" }],
    wired: ["threshold", { value: 0 }, { in: "split.detail2" }],
    rows: ["analysis-bank", { bank: "haar" }, { in: "source" }],
    high: ["pick-band", { row: 1 }],
  });
  expect(outputs.picked.out).toMatchObject({
    shape: [2, 76],
    sampleRate: 25,
    startTime: 5.015,
    channels: stereo.channels,
  });
  expect(outputs.wired.out).toEqual(outputs.picked.out);
  expect(outputs.high.out).toMatchObject({ shape: [2, 151], sampleRate: 50, startTime: 5.005 });
  expectClose(outputs.high.out.re.slice(0, 150), outputs.split.out.detail1.re.slice(0, 150), 0);
});

test("editing a band does the same to a transform and to a stream", async () => {
  const edits = (band, inverse) => ({
    picked: ["pick-band", band],
    shrunk: ["threshold", { value: 0.3 }],
    replaced: ["replace-band", band, { in: "split", replacement: "shrunk" }],
    scaled: ["scale-band", { ...band, gain: 0.5 }],
    back: [inverse],
    energy: ["band-energy", {}, { in: "scaled" }],
  });
  const whole = await run({ split: ["dwt", { levels: 1, mode: "zero" }], ...edits({ band: "detail1" }, "idwt") });
  const streamed = await run({ split: ["analysis-bank"], ...edits({ row: 1 }, "synthesis-bank") });
  expectClose(streamed.back.out, whole.back.out, 1e-14);
  const [a, b] = [whole, streamed].map(({ energy }) => energy.out.columns.find(({ name }) => name === "energy").values);
  expectClose(b, [a[1], a[0], a[3], a[2]], 1e-11);
});

test("threshold spares the lowpass of a stream when given a row", async () => {
  const whole = await run({
    split: ["dwt", { levels: 1, mode: "zero" }],
    shrunk: ["threshold", { value: 0.3 }],
    back: ["idwt"],
  });
  const streamed = await run({
    split: ["analysis-bank"],
    shrunk: ["threshold", { value: 0.3, row: 1 }],
    back: ["synthesis-bank"],
  });
  expectClose(streamed.back.out, whole.back.out, 1e-14);
});

test("cwt finds a seismic arrival's frequency in Hz", async () => {
  const { coefficients, frequencies } = (
    await run({ quake: ["seismic-arrival", { frequency: 8, duration: 20 }, {}], map: ["cwt"] })
  ).map.out;
  const magnitudes = coefficients.re.map((re, i) => Math.hypot(re, coefficients.im[i]));
  const peak = magnitudes.indexOf(magnitudes.reduce((a, b) => Math.max(a, b)));
  expect(Math.abs(Math.log2(frequencies[Math.floor(peak / 2000)] / 4))).toBeLessThan(0.9);
});

test("an ECG is denoised in its own units, and the noise is reported", async () => {
  const outputs = await run({
    heart: ["ecg", {}, {}],
    noisy: ["add-noise", { rms: 0.1 }],
    cleaned: ["denoise"],
    before: ["compare", {}, { in: "noisy", reference: "heart" }],
    after: ["compare", {}, { in: "cleaned", reference: "heart" }],
    octaves: ["multiresolution", {}, { in: "heart" }],
  });
  expect(outputs.cleaned.out).toMatchObject({ shape: [3600], sampleRate: 360, channels: [{ unit: "mV" }] });
  expect(outputs.cleaned.noiseRms).toBeCloseTo(0.1, 2);
  expect(outputs.after.snrDb - outputs.before.snrDb).toBeGreaterThan(8);
  expect(outputs.octaves.out.detail6).toHaveLength(3600);
});

test("each channel gets noise of its own", async () => {
  for (const params of [{ rms: 1 }, { snrDb: 0 }]) {
    const { re } = (await run({ noisy: ["add-noise", params] }, { ...stereo, re: new Float64Array(602).fill(1) })).noisy
      .out;
    expect(re.slice(0, 301).some((value, n) => value === re[301 + n])).toBe(false);
  }
});

test("synthesis with another bank's rows is refused", async () => {
  await expect(run({ back: ["synthesis-bank"] })).rejects.toThrow("the bank has 2 bands, but the input has 1 rows");
});

test("the command designs a wavelet, and refuses an unknown name", () => {
  const { report } = JSON.parse(subband(["design", "wavelet", "--name", "sym20", "--format", "json"]).stdout);
  expect(report).toMatchObject({ length: 40, orthogonal: true });
  expect(subband(["design", "wavelet", "--name", "sym21"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("sym2 to sym20"),
  });
});

testWithPrograms(["python:pywt"], "the command inverts PyWavelets' arrays from a plain file", () => {
  const [arrays, back] = ["arrays.npz", "back.npy"].map((name) => join(scratchFolder(), name));
  const re = randomSamples(25 * 31);
  const script = `
import numpy as np, pywt
a, d2, d1 = pywt.wavedec2(np.reshape(given["re"], (25, 31)), "db2", "reflect", 2)
np.savez(given["arrays"], approx=a, detail1=d1, detail2=d2, shape=[25, 31])
result = np.ravel(d2)`;
  expectClose(
    dwt({ shape: [25, 31], re }, { bank: "db2", mode: "reflect", levels: 2 }).detail2,
    runPython(script, { re, arrays }),
    1e-14,
  );
  expect(subband(["apply", "idwt", arrays, "-o", back, "--bank", "db2", "--mode", "reflect"]).status).toBe(0);
  expectClose(runPython("import numpy as np\nresult = np.load(given)", back), re, 1e-14);
});
