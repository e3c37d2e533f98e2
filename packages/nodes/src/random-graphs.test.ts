// Random graphs of streaming nodes, against the same steps done one after another on whole arrays.
import { createThreadPool, runGraph } from "@subband/graph-runtime";
import fc from "fast-check";
import { afterAll, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { standardPlugins } from "./index.js";

const sequence = (length, at) => Float64Array.from({ length }, (_, n) => at(n));
const at = (x, n) => (n >= 0 && n < x.length ? x[n] : 0);
const convolved = (x, taps, n) => taps.reduce((sum, tap, k) => sum + tap * at(x, n - k), 0);
const stuffed = (x, up, length) => sequence(length, (n) => (n % up === 0 ? x[n / up] : 0));

const factor = fc.integer({ min: 1, max: 3 });
const taps = fc.array(
  fc.integer({ min: -4, max: 4 }).map((n) => n / 8),
  { minLength: 3, maxLength: 9 },
);

/** By node type: its parameters, and what it means. */
const STEPS = {
  gain: [{ gain: fc.constantFrom(-1, 0.5) }, ({ gain }, x) => x.map((sample) => gain * sample)],
  delay: [
    { samples: fc.integer({ min: -30_000, max: 30_000 }) },
    ({ samples }, x) => sequence(x.length, (n) => at(x, n - samples)),
  ],
  filter: [{ filter: taps }, ({ filter }, x) => sequence(x.length, (n) => convolved(x, filter, n))],
  downsample: [{ down: factor }, ({ down }, x) => x.filter((_, n) => n % down === 0)],
  upsample: [{ up: fc.constant(2) }, ({ up }, x) => stuffed(x, up, up * x.length)],
  upfirdn: [
    { filter: taps, up: factor, down: factor },
    ({ filter, up, down }, x) => {
      const wide = stuffed(x, up, (x.length - 1) * up + 1);
      return sequence(Math.ceil((wide.length + filter.length - 1) / down), (n) => convolved(wide, filter, n * down));
    },
  ],
  mix: [{}, (_, x, y) => sequence(Math.max(x.length, y.length), (n) => at(x, n) + at(y, n))],
};

const step = fc
  .constantFrom(...Object.keys(STEPS), "mix", "mix", "delay")
  .chain((type) =>
    fc.record({ type: fc.constant(type), params: fc.record(STEPS[type][0]), from: fc.tuple(fc.nat(2), fc.nat(12)) }),
  );

const pools = [0, 1, 3].map((threads) => createThreadPool(threads));
afterAll(() => Promise.all(pools.map((pool) => pool.close())));

// Without its cost a node always goes to a worker thread, however small the signal.
const onWorkers = standardPlugins.map((plugin) => ({
  ...plugin,
  nodes: plugin.nodes.map((node) => ({ ...node, cost: undefined })),
}));

test("random graphs equal a sequential evaluation on any threads and block size, and never deadlock", async () => {
  const scenario = fc.record({
    steps: fc.array(step, { minLength: 3, maxLength: 12, size: "max" }),
    length: fc.constantFrom(1, 1000, 40_001),
    blockSize: fc.constantFrom(61, 1000, 65_536),
    pool: fc.nat(pools.length - 1),
  });
  await fc.assert(
    fc.asyncProperty(scenario, async ({ steps, length, blockSize, pool }) => {
      // The signal has no rate, so that branches which run at any two speeds may rejoin.
      const values = [Float64Array.from(randomSamples(length))];
      const nodes = { n0: { type: "inlet" } };
      for (const { type, params, from } of steps) {
        const [a, b] = from.map((back) => values.length - 1 - (back % values.length));
        if (values[a].length > 100_000 && "up" in params) continue;
        nodes[`n${values.length}`] = { type, params, inputs: { in: `n${a}`, ...(type === "mix" && { in2: `n${b}` }) } };
        values.push(STEPS[type][1](params, values[a], values[b]));
      }
      const options = { inputs: { n0: values[0] }, keep: "all", blockSize, pool: pools[pool] };
      const graph = { format: "subband-graph", version: 1, nodes };
      const { outputs } = await runGraph(graph, { ...options, plugins: onWorkers });
      // Only the order of a few additions differs.
      values.forEach((expected, i) => expectClose(outputs[`n${i}`].out.re, expected, 1e-12));
    }),
  );
});
