import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "#testing";
import { run, short } from "../fixtures/graphs.js";
import plugin, { counts } from "../fixtures/plugin.js";
import { checkRun, createCache } from "../index.js";

const check = (nodes, options) => checkRun(short(nodes), { plugins: [plugin], ...options });
const numbers = (count) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`n${i}`, ["number"]]));

test("a graph may have 10000 nodes, and no more", async () => {
  await check(numbers(10_000));
  await expect(check(numbers(10_001))).rejects.toThrow("the graph has 10001 nodes; the limit is 10000");
});

test("subgraphs may be nested 32 deep, and no deeper", async () => {
  const nested = (depth) => (depth === 0 ? numbers(1) : { sub: ["subgraph", { graph: short(nested(depth - 1)) }] });
  await check(nested(32));
  await expect(check(nested(33))).rejects.toThrow("subgraphs are nested more than 32 deep");
});

test("small files that would unfold to a billion nodes, or that include each other, are refused", async () => {
  const directory = scratchFolder();
  const including = (file) => ({ a: ["subgraph", { graph: file }], b: ["subgraph", { graph: file }] });
  const save = (name, nodes) => writeFileSync(join(directory, name), JSON.stringify(short(nodes)));
  for (let level = 0; level < 30; level++)
    save(`${level}.json`, level === 29 ? numbers(1) : including(`${level + 1}.json`));
  await expect(check(including("0.json"), { directory })).rejects.toThrow("has more than 10000 nodes");
  save("ping.json", including("pong.json"));
  save("pong.json", including("ping.json"));
  await expect(check(including("ping.json"), { directory })).rejects.toThrow("ping.json includes itself");
});

test("a stream too long for one array is refused at its start by a node that needs it whole", async () => {
  counts.produced = 0;
  await expect(
    run({ source: ["ramp", { length: 2 ** 31 }], back: ["reverse", {}, { in: "source" }] }, { threads: 0 }),
  ).rejects.toThrow("back: the whole signal has 2147483648 values; the limit for one array is 2147483647");
  expect(counts.produced).toBeLessThan(2 ** 20);
});

test("a cache with a lifetime keeps what each run uses, and does not grow with the edits", async () => {
  const cache = createCache(2 ** 30, 5);
  const sizes = [];
  counts.runs = [];
  for (let edit = 0; edit < 30; edit++) {
    await run({ source: ["ramp"], scaled: ["scale", { factor: edit / 4 }, { in: "source" }] }, { cache, threads: 0 });
    sizes.push(cache.bytes);
  }
  expect(counts.runs.filter((name) => name === "source")).toHaveLength(1);
  expect(new Set(sizes.slice(6)).size).toBe(1);
});
