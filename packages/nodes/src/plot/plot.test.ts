import { readFileSync } from "node:fs";
import { join } from "node:path";
import { signalOf } from "@subband/graph-runtime";
import { decode } from "fast-png";
import fc from "fast-check";
import { expect, test } from "vitest";
import { randomSamples, runPython, scratchFolder, splitIntoBlocks, testWithPrograms } from "#testing";
import { runGraph } from "../index.js";
import { ticksOf } from "./draw/ticks.js";
import { plotFile, plotOf, viewsOf } from "./index.js";
import { Extremes } from "./traces.js";

const SIZE = { width: 600, height: 300 };
const plot = (value, request) => plotOf([{ label: "x", value }], { ...SIZE, ...request });
const run = (nodes, options) => runGraph({ format: "subband-graph", version: 1, nodes }, { threads: 0, ...options });

test("extremes built in blocks equal those of the samples, over any stretch", () => {
  const samples = randomSamples(40_003);
  const extremes = new Extremes(4);
  for (const block of splitIntoBlocks(samples, [1, 777, 6])) extremes.add(block);
  fc.assert(
    fc.property(fc.nat(10_000), fc.integer({ min: 1, max: 10_001 }), (from, count) => {
      const part = samples.subarray(4 * from, 4 * (from + count));
      expect(extremes.over(from, from + count)).toEqual([Math.min(...part), Math.max(...part)]);
    }),
  );
});

test("a long waveform is cut to the screen without losing a spike, and zooms to its samples", () => {
  const samples = new Float64Array(3_000_000);
  samples[1_234_567] = -7;
  const signal = signalOf(samples, { sampleRate: 1000, startTime: 10 });
  const [whole] = plot(signal).panels[0].series;
  expect(whole.x.length).toBeLessThanOrEqual(SIZE.width + 1);
  expect(Math.abs(whole.x[whole.y.indexOf(-7)] - 1244.567)).toBeLessThan(3000 / SIZE.width);
  const [near] = plot(signal, { x: [1244.56, 1244.57] }).panels[0].series;
  expect(near.x[near.y.indexOf(-7)]).toBeCloseTo(1244.567, 9);
});

test("segments are drawn apart, on the clock", () => {
  const segment = (startTime) =>
    signalOf(Float64Array.of(1, 2), {
      sampleRate: 1,
      epoch: 1e9,
      startTime,
      channels: [{ name: "BHZ", unit: "counts" }],
    });
  const [{ x, y, series }] = plot([segment(0.5), segment(10)]).panels;
  expect([x.label, y.label, y.unit]).toEqual(["Time after 2001-09-09 01:46:40 UTC", "BHZ", "counts"]);
  expect(series.map((part) => [...part.x])).toEqual([
    [0.5, 1.5],
    [10, 11],
  ]);
});

test("the spectrum view's density sums to the signal's power, and shows an impulse at the very start", () => {
  const tone = Float64Array.from({ length: 50_000 }, (_, n) => 2 * Math.sin(0.2 * Math.PI * n));
  const [{ x, y }] = plot(signalOf(tone, { sampleRate: 1000 }), { view: "spectrum", x: [95, 105] }).panels[0].series;
  expect(y.reduce((sum, db) => sum + 10 ** (db / 10) * (x[1] - x[0]), 0)).toBeCloseTo(2, 6);
  const [flat] = plot(signalOf(new Float64Array(1000).fill(1, 0, 1), { sampleRate: 1000 }), { view: "spectrum" })
    .panels[0].series;
  // An energy of 1 / 1000, spread over 500 Hz and the one to three seconds that the frames cover.
  expect(flat.y[50]).toBeLessThan(10 * Math.log10(1e-3 / 500));
  expect(flat.y[50]).toBeGreaterThan(10 * Math.log10(1e-3 / 500 / 3));
});

test("empty, constant, one-sample and NaN signals draw without NaN in any view", async () => {
  for (const samples of [[], [3], Array(20).fill(0), Array(20).fill(NaN), [1, Infinity, 2, 3, 4, 5, 6, 7]]) {
    const signal = signalOf(Float64Array.from(samples), { sampleRate: 10 });
    for (const view of viewsOf(signal)) {
      if (view === "spectrum" && !samples.every(Number.isFinite)) {
        expect(() => plot(signal, { view })).toThrow("not finite");
        continue;
      }
      const svg = Buffer.from(await plotFile(plot(signal, { view }), "svg", SIZE)).toString();
      expect(svg.replace(/href="[^"]*"/g, "")).not.toMatch(/NaN|Infinity/);
    }
  }
});

test("ticks are round, and carry their prefix in the title", () => {
  const texts = (axis) => [ticksOf(axis, 5).title, ...ticksOf(axis, 5).ticks.map(({ text }) => text)];
  expect(texts({ label: "Frequency", unit: "Hz", range: [0, 24000] })).toEqual([
    "Frequency (kHz)",
    "0",
    "5",
    "10",
    "15",
    "20",
  ]);
  expect(texts({ label: "Time", unit: "s", range: [3600.0001, 3600.0003] })).toContain("3600.0002");
  expect(texts({ label: "f", range: [10, 20000], log: true })).toEqual(["f", "10", "100", "1k", "10k"]);
});

test("a view that does not suit the value is refused with those that do", () => {
  expect(() => plot({ kind: "fir", taps: [1] }, { view: "spectrogram" })).toThrow(
    /view must be one of magnitude, phase.* got spectrogram/,
  );
});

testWithPrograms(["python:xml"], "names and titles stay text in SVG and HTML", async () => {
  const directory = scratchFolder();
  const title = '<script>alert("&")</script>\u0007';
  await run(
    {
      "<i>": { type: "tones" },
      design: { type: "window-fir", params: { cutoff: 0.5 } },
      view: { type: "plot", params: { title, path: "p.svg" }, inputs: { in: "<i>", in2: "<i>" } },
      table: { type: "poles-zeros", params: { filter: [1, 1] } },
      page: {
        type: "report",
        params: { title, path: "r.html" },
        inputs: { in: "view", in2: "design", in3: "<i>", in4: "table" },
      },
    },
    { directory },
  );
  const texts = runPython(
    'import xml.etree.ElementTree as T; result = [e.text for e in T.parse(given).iter() if e.tag.endswith("text")]',
    join(directory, "p.svg"),
  );
  expect(texts).toEqual(expect.arrayContaining([title.replace("\u0007", "\uFFFD"), "<i>", "Time (s)"]));
  const page = readFileSync(join(directory, "r.html"), "utf8");
  expect(page).not.toMatch(/<script|<i>|(src|href)="(?!data:)/);
  expect(page.match(/<h2>/g)).toHaveLength(4);
  expect(page).toMatch(/Gain \(dB\).*<table>/s);
});

test("a PNG has its text", async () => {
  const inkInTitle = async (title) => {
    const { data, width, channels } = decode(await plotFile(plot([1, 2, 3], { title }), "png", SIZE));
    expect(width).toBe(2 * SIZE.width);
    return data.subarray(0, 44 * width * channels).filter((level) => level < 100).length;
  };
  expect(await inkInTitle(" ")).toBe(0);
  expect(await inkInTitle("A title")).toBeGreaterThan(100);
});
