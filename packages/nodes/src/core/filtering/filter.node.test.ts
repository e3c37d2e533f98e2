import { expectClose, randomSamples, readJson, ROOT, scratchFolder, subband } from "#testing";
import { analyticSignal, envelope, fft, filter, frequencyShift, spectrogram, spectrum } from "@subband/core";
import { resample } from "@subband/multirate";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runGraph } from "../../index.js";

const scipy = readJson(join(ROOT, "packages/core/src/filtering/fixtures/scipy.json"));
const channels = [
  { name: "north", unit: "m/s" },
  { name: "east", unit: "V" },
];
const stereo = { kind: "signal", shape: [2, 1000], re: randomSamples(2000), sampleRate: 100, startTime: 5, channels };
const segment = (re, startTime) => ({
  kind: "signal",
  shape: [re.length],
  re,
  sampleRate: 100,
  startTime,
  channels: [{}],
});

/** Runs `steps`, each [type, params], one after the other. */
async function run(source, ...steps) {
  const nodes = { step0: { type: "noise" } };
  steps.forEach(([type, params], i) => (nodes[`step${i + 1}`] = { type, params, inputs: { in: `step${i}` } }));
  const graph = { format: "subband-graph", version: 1, nodes };
  const result = await runGraph(graph, { inputs: { step0: source }, keep: "all", threads: 0, blockSize: 97 });
  return { ...result.outputs[`step${steps.length}`], warnings: result.nodes[`step${steps.length}`].warnings };
}

const lowpass = { kind: "iir", sos: scipy.lowpass };

test.each([
  ["filter", { filter: lowpass }, filter],
  ["filter", { filter: lowpass, zeroPhase: true }, filter],
  ["filter", { filter: { re: [1, 2], im: [3, 4] } }, filter],
  ["filter", { filter: [1, 2, 1], centered: true, edge: "reflect" }, filter],
  ["fft", {}, fft],
  ["analytic-signal", { nullFrequency: -20 }, analyticSignal],
  ["envelope", {}, envelope],
  ["frequency-shift", { shift: 10 }, frequencyShift],
])("%s equals its function, and keeps rate, start and channels: %j", async (type, params, method) => {
  const { out } = await run(stereo, [type, params]);
  expect(out).toMatchObject({ shape: [2, 1000], sampleRate: 100, startTime: 5, channels });
  expectClose(out, method(stereo, { ...params, sampleRate: 100 }), 1e-12);
});

test("each side of a gap is filtered on its own, so the gap makes no event", async () => {
  const record = [segment(new Float64Array(100).fill(1000), 0), segment(new Float64Array(150).fill(1000), 1.5)];
  const { out } = await run(record, ["filter", { filter: { kind: "iir", sos: scipy.highpass }, zeroPhase: true }]);
  expect(out.map(({ startTime, shape }) => [startTime, ...shape])).toEqual([
    [0, 100],
    [1.5, 150],
  ]);
  for (const { re } of out) expectClose(re, new Float64Array(re.length), 1e-9);
});

test("an image takes 2-D taps, and a streamed NaN is reported by its place in the signal", async () => {
  const image = { kind: "signal", shape: [9, 11], re: randomSamples(99), startTime: 0, channels: [{}], spatial: true };
  const taps = [
    [1, 2],
    [3, 4],
  ];
  expectClose((await run(image, ["filter", { filter: taps }])).out, filter(image, { filter: taps }), 0);
  const { warnings } = await run(segment(randomSamples(500).with(321, NaN), 0), ["filter", { filter: [1, 1] }]);
  expect(warnings).toEqual([expect.stringContaining("sample 321 is NaN")]);
});

test("inverses give the signal back", async () => {
  const { out } = await run(stereo, ["stft", { windowLength: 50, window: "kaiser", kaiserBeta: 3 }], ["istft"]);
  expect(out).toMatchObject({ shape: [2, 1000], sampleRate: 100, startTime: 5, channels });
  expectClose(out, stereo, 1e-14);
  expectClose((await run(stereo, ["fft"], ["ifft"])).out.re, stereo.re, 1e-14);
});

test("spectra, phase and frequency carry their own units", async () => {
  const { columns } = (await run(stereo, ["spectrum"])).out;
  expect(columns.map(({ name, unit }) => [name, unit])).toEqual([
    ["frequency", "Hz"],
    ["north", "(m/s)^2/Hz"],
    ["east", "V^2/Hz"],
  ]);
  expectClose([...columns[1].values, ...columns[2].values], spectrum(stereo, { sampleRate: 100 }).power, 0);
  const { out } = await run(stereo, ["spectrogram", { decibels: true }]);
  expect(out.source.channels[1].unit).toBe("dB re 1 V^2/Hz");
  expectClose(out.power, spectrogram(stereo, { sampleRate: 100, decibels: true }).power, 0);
  expect((await run(stereo, ["instantaneous-phase"])).out.channels[0]).toEqual({ name: "north", unit: "rad" });
  expect((await run(stereo, ["instantaneous-frequency"])).out.channels[0].unit).toBe("Hz");
});

test("a spectrum pools the frames of all segments, and says which are too short", async () => {
  const parts = [randomSamples(256), randomSamples(256, 2), randomSamples(9)];
  const { out, warnings } = await run(
    parts.map((re, i) => segment(re, 10 * i)),
    ["spectrum"],
  );
  const [a, b] = parts.map((re) => spectrum(re, { sampleRate: 100 }).power);
  expectClose(
    out.columns[1].values,
    a.map((power, k) => (power + b[k]) / 2),
    1e-15,
  );
  expect(warnings).toEqual([expect.stringContaining("left out: 1")]);
});

test("resample changes the rate, keeps the start, and needs a rate to begin with", async () => {
  const { out } = await run(stereo, ["resample", { to: 44.1 }]);
  expect(out).toMatchObject({ shape: [2, 441], sampleRate: 44.1, startTime: 5, channels });
  expectClose(out, resample(stereo, { sampleRate: 100, to: 44.1 }), 1e-13);
  expect((await run(segment(randomSamples(99), 0), ["resample", { to: 10, phase: "minimum" }])).delay).toBeGreaterThan(
    1,
  );
  await expect(run({ ...stereo, sampleRate: undefined }, ["resample", { to: 10 }])).rejects.toThrow("no sample rate");
});

test("the command designs a minimum-phase filter and applies it", () => {
  const cwd = scratchFolder();
  const commands = [
    ["apply", "impulse", "--length", 4, "-o", "impulse.npy"],
    ["design", "minimum-phase", "--taps", "[2,5,2]", "-o", "twin.json"],
    ["apply", "filter", "impulse.npy", "--filter", "twin.json", "-o", "out.json"],
  ];
  for (const command of commands) expect(subband(command, { cwd })).toMatchObject({ status: 0 });
  const saved = readJson(join(cwd, "out.json"));
  expectClose(saved.re ?? saved, [4, 4, 1, 0], 1e-13);
});
