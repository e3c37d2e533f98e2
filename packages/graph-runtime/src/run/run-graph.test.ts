import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectClose, scratchFolder } from "#testing";
import { failureOf, ramp, run } from "../fixtures/graphs.js";
import { counts } from "../fixtures/plugin.js";
import { createCache, createThreadPool } from "../index.js";

test("a signal keeps its rate, start, channel names and units through streams and whole-array nodes", async () => {
  const { outputs } = await run({
    source: ["ramp", { length: 3, channels: 2 }],
    twice: ["scale", {}, { in: "source" }],
    back: ["reverse", {}, { in: "twice.out" }],
  });
  expect(outputs.back.out).toEqual({
    kind: "signal",
    shape: [2, 3],
    re: Float64Array.of(4, 2, 0, 8, 4, 0),
    sampleRate: 100,
    startTime: 2,
    channels: [
      { name: "ch0", unit: "V" },
      { name: "ch1", unit: "V" },
    ],
  });
});

test("a script feeds samples and sets parameters, and its arrays stay its own", async () => {
  const samples = Float32Array.of(1, 2);
  const { outputs } = await run(
    { source: ["ramp"], scaled: ["scale", {}, { in: "source" }] },
    { inputs: { source: { re: samples, sampleRate: 8 } }, set: { "scaled.factor": -3 } },
  );
  expect(outputs.scaled.out).toMatchObject({ re: Float32Array.of(-3, -6), sampleRate: 8 });
  expect(samples).toEqual(Float32Array.of(1, 2));
});

test("segments are processed each on their own", async () => {
  const segment = (values, startTime) => ({
    kind: "signal",
    shape: [2],
    re: Float64Array.from(values),
    startTime,
    channels: [{}],
  });
  const { outputs } = await run(
    { source: ["ramp"], scaled: ["scale", {}, { in: "source" }], back: ["reverse", {}, { in: "scaled" }] },
    { inputs: { source: [segment([1, 2], 0), segment([3, 4], 1.5)] } },
  );
  expect(outputs.back.out).toEqual([segment([4, 2], 0), segment([8, 6], 1.5)]);
});

test("a wired parameter is checked like a typed one", async () => {
  const graph = (value) => ({
    source: ["ramp", { length: 2 }],
    gain: ["number", { value }],
    scaled: ["scale", {}, { in: "source", factor: "gain" }],
  });
  expect((await run(graph(5))).outputs.scaled.out.re).toEqual(Float64Array.of(0, 5));
  await expect(run(graph(50))).rejects.toThrow("scaled: factor must be a number from -10 to 10, got 50 from gain");
});

test("one array of a transform is a signal at its own rate and start", async () => {
  const { outputs } = await run({
    source: ["ramp", { length: 4, channels: 2 }],
    split: ["halves", {}, { in: "source" }],
    odd: ["scale", {}, { in: "split.odd" }],
  });
  expect(outputs.odd.out).toMatchObject({
    shape: [2, 2],
    re: Float64Array.of(2, 6, 4, 12),
    sampleRate: 50,
    startTime: 2.01,
  });
});

test.each([0, 1, 2, 4])("branches of very different delay rejoin on %i threads", async (threads) => {
  const { outputs } = await run(
    {
      source: ["ramp", { length: 300_000 }],
      late: ["hold", { samples: 200_000 }, { in: "source" }],
      sum: ["sum", {}, { a: "source", b: "late" }],
    },
    { threads, blockSize: 1000 },
  );
  expectClose(outputs.sum.out.re, ramp(300_000, 2), 0);
});

test("a parameter may depend on the whole of the stream that the node is waiting to process", async () => {
  const { outputs } = await run(
    {
      source: ["ramp", { length: 100_001 }],
      small: ["scale", { factor: 2 ** -14 }, { in: "source" }],
      level: ["mean", {}, { in: "small" }],
      scaled: ["scale", {}, { in: "source", factor: "level" }],
    },
    { blockSize: 512 },
  );
  expectClose(outputs.scaled.out.re, ramp(100_001, 50_000 / 2 ** 14), 0);
});

test("one array returned on two outputs reaches both their consumers", async () => {
  const { outputs } = await run({
    source: ["ramp", { length: 20_000 }],
    fork: ["fork", {}, { in: "source" }],
    a: ["scale", {}, { in: "fork" }],
    b: ["scale", { factor: 3 }, { in: "fork.twin" }],
  });
  expectClose(outputs.a.out.re, ramp(20_000, 2), 0);
  expectClose(outputs.b.out.re, ramp(20_000, 3), 0);
});

test("a slow consumer holds its source back", async () => {
  Object.assign(counts, { produced: 0, consumed: 0, mostAhead: 0 });
  const { outputs } = await run(
    {
      source: ["ramp", { length: 2_000_000 }],
      twice: ["scale", {}, { in: "source" }],
      sum: ["sum", {}, { a: "source", b: "twice" }],
      total: ["count", {}, { in: "sum" }],
    },
    { blockSize: 4096 },
  );
  expect(outputs.total.out).toBe(2_000_000);
  // Three queues of three blocks, four in flight on the worker, and a few in hand.
  expect(counts.mostAhead).toBeLessThanOrEqual(20 * 4096);
});

test("channels run on different threads, and cheap nodes start none", async () => {
  const { outputs, nodes } = await run(
    {
      source: ["ramp", { channels: 2 }],
      ids: ["thread", {}, { in: "source" }],
      scaled: ["scale", {}, { in: "source" }],
    },
    { threads: 2 },
  );
  expect(new Set(outputs.ids.out).size).toBe(2);
  expect(nodes.scaled.threads.toSorted()).toEqual([1, 2]);
  expect(nodes.source.threads).toEqual([0]);
  expect(nodes.scaled.milliseconds).toBeGreaterThan(0);
});

test("inputs of different rates or channel counts are refused, and one channel serves several", async () => {
  const sum = (a, b) =>
    run({ a: ["ramp", { length: 2, ...a }], b: ["ramp", { length: 3, ...b }], sum: ["sum", {}, { a: "a", b: "b" }] });
  await expect(sum({}, { rate: 50 })).rejects.toThrow('sum: input "a" is at 100 Hz but "b" is at 50 Hz');
  await expect(sum({ channels: 2 }, { channels: 3 })).rejects.toThrow('input "b" has 3 channels but "a" has 2');
  expect((await sum({}, { channels: 2 })).outputs.sum.out.re).toEqual(Float64Array.of(0, 2, 2, 0, 3, 4));
});

test("the first sample that is not finite gets a warning", async () => {
  const { nodes } = await run(
    { source: ["ramp"], scaled: ["scale", {}, { in: "source" }] },
    { inputs: { source: [1, 2, NaN, NaN] }, threads: 0 },
  );
  expect(nodes.source.warnings).toEqual(["sample 2 is NaN, the first that is not finite"]);
});

test.each([
  ["throw", "it broke"],
  ["exit", "its worker thread died (exit code 7)"],
  ["lie", "it gave 50000 samples where it announced 100000"],
])("a node that does %s fails only what depends on it, and leaves no partial file", async (how, message) => {
  const directory = scratchFolder();
  writeFileSync(join(directory, "bad.txt"), "earlier");
  const error = await failureOf(
    run(
      {
        source: ["ramp", { length: 100_000 }],
        broken: ["misbehave", { how, after: 50_000 }, { in: "source" }],
        bad: ["count", { path: "bad.txt" }, { in: "broken" }],
        good: ["count", { path: "good.txt" }, { in: "source" }],
      },
      { directory, blockSize: 5000 },
    ),
  );
  expect(error.message).toBe(`broken: ${message}`);
  expect(error.result.nodes).toMatchObject({
    broken: { state: "failed" },
    bad: { state: "skipped" },
    good: { state: "done" },
  });
  expect(readdirSync(directory)).toEqual(["bad.txt", "good.txt"]);
  expect(readFileSync(join(directory, "bad.txt"), "utf8")).toBe("earlier");
  expect(readFileSync(join(directory, "good.txt"), "utf8")).toBe("100000");
});

test("a node in an endless loop can be cancelled, and the pool serves the next run", async () => {
  const directory = scratchFolder();
  const pool = createThreadPool(1);
  const stop = new AbortController();
  const onProgress = ({ node, report }) =>
    node === "stuck" && report.fraction === 0.5 && stop.abort(new Error("enough"));
  const stuck = {
    source: ["ramp", { length: 30_000 }],
    stuck: ["misbehave", { how: "spin", after: 5000 }, { in: "source" }],
    save: ["count", { path: "n.txt" }, { in: "stuck" }],
  };
  await expect(run(stuck, { pool, directory, blockSize: 5000, signal: stop.signal, onProgress })).rejects.toThrow(
    "enough",
  );
  expect(readdirSync(directory)).toEqual([]);
  const { outputs } = await run({ source: ["ramp", { length: 3 }], mean: ["mean", {}, { in: "source" }] }, { pool });
  expect(outputs.mean.out).toBe(1);
  await pool.close();
});

test("progress rises to 1", async () => {
  const fractions = [];
  const onProgress = ({ fraction }) => fractions.push(fraction);
  await run(
    { gain: ["number"], source: ["ramp", { length: 100_000 }], total: ["count", {}, { in: "source" }] },
    { blockSize: 5000, onProgress },
  );
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(new Set(fractions).size).toBeGreaterThan(20);
  expect(fractions.at(-1)).toBeCloseTo(1, 12);
});

test("with a cache an edit reruns only what lies downstream", async () => {
  const cache = createCache();
  const chain = { source: ["ramp"], first: ["scale", {}, { in: "source" }], second: ["scale", {}, { in: "first" }] };
  const runsWith = async (set) => {
    counts.runs = [];
    const { outputs } = await run(chain, { cache, set, threads: 0 });
    return [counts.runs, outputs.second.out.re[1]];
  };
  expect(await runsWith({})).toEqual([["source", "first", "second"], 4]);
  expect(await runsWith({})).toEqual([[], 4]);
  expect(await runsWith({ "second.factor": 3 })).toEqual([["second"], 6]);
  expect(await runsWith({ "first.factor": 5 })).toEqual([["first", "second"], 10]);
});

test("the cache stays within its budget", async () => {
  const cache = createCache(100_000);
  for (let length = 2000; length < 2030; length++) await run({ source: ["ramp", { length }] }, { cache });
  expect(cache.bytes).toBeGreaterThan(80_000);
  expect(cache.bytes).toBeLessThanOrEqual(100_000);
});

test("an output replaces neither an input nor another output, even through a link", async () => {
  const directory = scratchFolder();
  writeFileSync(join(directory, "sub.json"), JSON.stringify({ format: "subband-graph", version: 1, nodes: {} }));
  symlinkSync("sub.json", join(directory, "link"));
  const save = (path) => ["count", { path }, { in: "source" }];
  const error = await failureOf(
    run(
      { sub: ["subgraph", { graph: "sub.json" }], source: ["ramp"], a: save("link"), b: save("n"), c: save("./n") },
      { directory },
    ),
  );
  expect(error.faults.map(({ node, message }) => `${node} ${message.replace(directory, "")}`)).toEqual([
    "a /link is an input of this run (the graph); write to another file",
    'c /n is written by "b" too; give each its own file',
  ]);
});

test("without writing, and with faults elsewhere, the sound part of a graph still runs", async () => {
  const directory = scratchFolder();
  const graph = {
    source: ["ramp", { length: 3 }],
    mean: ["mean", {}, { in: "source" }],
    save: ["count", { path: "n" }, { in: "source" }],
    loose: ["scale"],
    after: ["mean", {}, { in: "loose" }],
  };
  const error = await failureOf(run(graph, { directory, write: false, partial: true, threads: 0 }));
  expect(error.failures).toMatchObject([{ node: "loose", field: "in" }]);
  expect(error.result.outputs.mean.out).toBe(1);
  expect(readdirSync(directory)).toEqual([]);
});
