import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "#testing";
import { run, short } from "../fixtures/graphs.js";
import plugin from "../fixtures/plugin.js";
import { runGraph } from "../index.js";

const scaler = short({
  x: ["inlet"],
  gain: ["inlet"],
  scaled: ["scale", {}, { in: "x", factor: "gain" }],
  again: ["scale", {}, { in: "scaled" }],
  once: ["outlet", {}, { in: "scaled" }],
  twice: ["outlet", {}, { in: "again" }],
});
const outer = (graph) => ({
  source: ["ramp", { length: 2 }],
  three: ["number", { value: 3 }],
  sub: ["subgraph", { graph }, { x: "source", gain: "three" }],
});

test("a subgraph's inlets and outlets are its ports, and its nodes can be set", async () => {
  const nodes = { ...outer(scaler), sum: ["sum", {}, { a: "sub", b: "sub.twice" }] };
  const { outputs } = await run(nodes, { threads: 0, keep: ["sub", "sum"], set: { "sub/again.factor": 10 } });
  expect([outputs.sub.once.re[1], outputs.sub.twice.re[1], outputs.sum.out.re[1]]).toEqual([3, 30, 33]);
});

test("a script feeds a graph's inlets", async () => {
  const { outputs } = await runGraph(scaler, { plugins: [plugin], threads: 0, inputs: { x: [1, 2], gain: 4 } });
  expect(outputs.twice.out.re).toEqual(Float64Array.of(8, 16));
});

test("paths in a subgraph's file start from that file", async () => {
  const directory = scratchFolder();
  mkdirSync(join(directory, "parts"));
  writeFileSync(
    join(directory, "parts/save.subband.json"),
    JSON.stringify(short({ x: ["inlet"], gain: ["inlet"], save: ["count", { path: "n.txt" }, { in: "x" }] })),
  );
  await run(outer("parts/save.subband.json"), { directory });
  expect(readFileSync(join(directory, "parts/n.txt"), "utf8")).toBe("2");
});

test("a subgraph that includes itself, and a wrong port, are faults", async () => {
  const directory = scratchFolder();
  writeFileSync(join(directory, "loop.json"), JSON.stringify(short({ inner: ["subgraph", { graph: "loop.json" }] })));
  await expect(run({ sub: ["subgraph", { graph: "loop.json" }] }, { directory })).rejects.toThrow(
    /^sub\/inner: .*includes itself$/,
  );
  await expect(run({ ...outer(scaler), end: ["mean", {}, { in: "sub.twise" }] })).rejects.toThrow(
    'no such outlet; did you mean "twice"?',
  );
});

test("a bypassed node passes its first input on, whatever its parameters", async () => {
  const graph = short({
    source: ["ramp", { length: 2 }],
    off: ["scale", { factor: 99 }, { in: "source" }],
    end: ["scale", {}, { in: "off" }],
  });
  graph.nodes.off.bypass = true;
  expect((await runGraph(graph, { plugins: [plugin], threads: 0 })).outputs.end.out.re).toEqual(Float64Array.of(0, 2));
});
