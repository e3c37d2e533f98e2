import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { runGraph } from "@subband/nodes";
import { expect, test } from "vitest";
import { expectClose, ROOT, runPython, scratchFolder, sharedData, subband, testWithSharedData } from "#testing";

const TEST_NODES = join(ROOT, "packages/graph-runtime/src/fixtures/plugin.js");

const HALVE = {
  source: { type: "read", params: { path: "speech.wav" } },
  halfband: { type: "maxflat-halfband", params: { order: 30 } },
  halve: { type: "upfirdn", params: { down: 2 }, inputs: { in: "source", filter: "halfband" } },
  save: { type: "write", params: { path: "half.wav" }, inputs: { in: "halve.out" } },
};

function project(nodes) {
  const folder = scratchFolder();
  const graph = join(folder, "graph.subband.json");
  writeFileSync(graph, JSON.stringify({ format: "subband-graph", version: 1, nodes, layout: {} }));
  return { folder, graph };
}

function speechProject(nodes = HALVE) {
  const made = project(nodes);
  copyFileSync(sharedData("audio/speech.wav"), join(made.folder, "speech.wav"));
  return made;
}

testWithSharedData(
  "a recording's rate is halved as SciPy halves it, by the command and by a script",
  async () => {
    const { folder, graph } = speechProject();
    expect(subband(["run", graph])).toMatchObject({ status: 0, stdout: "" });
    const { rate, written, expected } = runPython(
      `import numpy as np; from scipy import signal; from scipy.io import wavfile; from fractions import Fraction; from math import prod
h = np.zeros(31); h[15] = 0.5
h[::2] = [float(prod(Fraction(15 - 2 * i, 2 * (m - i)) for i in range(16) if i != m) / 2) for m in range(16)]
rate, written = wavfile.read(given + "/half.wav")
result = {"rate": rate, "written": written, "expected": signal.upfirdn(h, wavfile.read(given + "/speech.wav")[1] / 32768, 1, 2)}`,
      folder,
    );
    expect(rate).toBe(8000);
    // The file holds float32.
    expectClose(written, expected, 2 ** -24);
    const { outputs } = await runGraph(graph, { write: false });
    expect(outputs.halve.out.sampleRate).toBe(8000);
    expectClose(outputs.halve.out.re, expected, 1e-12);
  },
  ["python:scipy"],
);

testWithSharedData("the result is the same to the bit on any number of threads, and at any block size", () => {
  const { folder, graph } = speechProject({ ...HALVE, save: { ...HALVE.save, params: { path: "half.npy" } } });
  const settings = [1, 2, 4]
    .map((threads) => ["--threads", threads])
    .concat([1, 257, 65536].map((size) => ["--block-size", size]));
  const results = settings.map((flags) => {
    expect(subband(["run", graph, ...flags]).status).toBe(0);
    return readFileSync(join(folder, "half.npy"));
  });
  expect(results.map((bytes) => bytes.equals(results[0]))).toEqual(settings.map(() => true));
});

test("heavy stereo branches of different delay and rate rejoin, to the same bits on any number of threads", async () => {
  const nodes = {
    left: { type: "noise", params: { length: 600_000 } },
    right: { type: "chirp", params: { length: 600_000 } },
    source: { type: "merge-channels", inputs: { in: "left", in2: "right" } },
    long: { type: "window-fir", params: { length: 3001, cutoff: 0.3 } },
    short: { type: "maxflat-halfband", params: { order: 198 } },
    late: { type: "filter", inputs: { in: "source", filter: "long" } },
    down: { type: "upfirdn", params: { down: 2 }, inputs: { in: "source", filter: "short" } },
    up: { type: "upfirdn", params: { up: 2 }, inputs: { in: "down", filter: "short" } },
    sum: { type: "mix", inputs: { in: "late", in2: "up" } },
  };
  const run = (options) => runGraph({ format: "subband-graph", version: 1, nodes }, options);
  const bytesOf = ({ outputs }) => Buffer.from(outputs.sum.out.re.buffer);
  const alone = await run({ threads: 0 });
  expect(alone.outputs.sum.out).toMatchObject({ shape: [2, 600_395], sampleRate: 48000 });
  for (const threads of [1, 2, 4]) {
    const result = await run({ threads });
    expect(bytesOf(result).equals(bytesOf(alone))).toBe(true);
    expect(result.nodes.late.threads).toHaveLength(Math.min(threads, 2));
  }
  expectClose((await run({ blockSize: 257 })).outputs.sum.out.re, alone.outputs.sum.out.re, 1e-12);
});

const misbehaving = (how) => ({
  source: { type: "noise", params: { duration: 20 } },
  culprit: { type: "misbehave", params: { how, after: 400_000 }, inputs: { in: "source" } },
  save: { type: "write", params: { path: "out.wav" }, inputs: { in: "culprit" } },
});

test.each([
  ["throw", "it broke"],
  ["exit", "its worker thread died (exit code 7)"],
])("a node that does %s ends the run with its name, status 1 and no file", (how, message) => {
  const { folder, graph } = project(misbehaving(how));
  expect(subband(["run", graph, "--plugin", TEST_NODES])).toMatchObject({
    status: 1,
    stderr: `subband: culprit: ${message}\n`,
  });
  expect(readdirSync(folder)).toEqual(["graph.subband.json"]);
});

test("Ctrl-C stops a node that never returns, and removes the partial file", async () => {
  const { folder, graph } = project(misbehaving("spin"));
  const child = spawn(process.execPath, [join(ROOT, "bin/subband.js"), "run", graph, "--plugin", TEST_NODES]);
  while (readdirSync(folder).length === 1) await delay(10);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  expect(readdirSync(folder)).toEqual(["graph.subband.json"]);
});

test("paths in a graph start from its folder, and those on the command line from the working directory", () => {
  const { folder, graph } = project({
    source: { type: "impulse" },
    save: { type: "write", params: { path: "a.wav" }, inputs: { in: "source" } },
  });
  const cwd = scratchFolder();
  subband(["run", graph], { cwd });
  subband(["run", graph, "--set", "save.path=b.wav"], { cwd });
  expect([readdirSync(folder), readdirSync(cwd)]).toEqual([["a.wav", "graph.subband.json"], ["b.wav"]]);
});

test("check and run list every fault with status 2 and no stack trace", () => {
  const { graph } = project({ ...HALVE, halfband: { type: "maxflat-halfband", params: { order: 7, dealy: 3 } } });
  const stderr = `subband: halfband: maxflat-halfband has no parameter "dealy"; did you mean "delay"?
subband: halfband: order must be an even integer from 2 to 200, got 7\n`;
  for (const command of ["check", "run"])
    expect(subband([command, graph])).toMatchObject({ status: 2, stdout: "", stderr });
});

test("a design for another rate is refused with both rates", () => {
  const { graph } = project({ ...HALVE, source: { type: "tones", params: { sampleRate: 44100 } } });
  const { status, stderr } = subband(["run", graph, "--set", "halfband.sampleRate=48000"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^subband: halve: .*48000 Hz.*44100 Hz/)]);
});

test("a run with nothing to write or print says so", () => {
  const { graph } = project({ source: { type: "impulse" } });
  expect(subband(["run", graph])).toMatchObject({ status: 0, stdout: "", stderr: expect.stringContaining("no file") });
});
