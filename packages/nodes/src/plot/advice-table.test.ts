import { upfirdn } from "@subband/core";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { runGraph } from "../index.js";
import { plotOf } from "./index.js";

const source = { re: randomSamples(300), sampleRate: 8000 };

async function run(nodes) {
  const graph = { format: "subband-graph", version: 1, nodes: { source: { type: "inlet" }, ...nodes } };
  return (await runGraph(graph, { inputs: { source }, keep: "all", threads: 0 })).outputs;
}

function nodesOf(name, { type, params, inputs = {} }, wires = {}) {
  const feeds = Object.keys(inputs).map((port) => [port, `${name} ${port}`]);
  return Object.assign(
    { [name]: { type, params, inputs: { ...wires, ...Object.fromEntries(feeds) } } },
    ...feeds.map(([port, feed]) => nodesOf(feed, inputs[port])),
  );
}

/** The design that a choice's own node makes, and what its steps make of the source. */
async function follow({ maker, steps }) {
  const chain = steps.map((step, i) => nodesOf(`step${i}`, step, { in: i === 0 ? "source" : `step${i - 1}` }));
  const outputs = await run(Object.assign(nodesOf("maker", maker), ...chain));
  return { made: outputs.maker.out, result: outputs[`step${steps.length - 1}`].out };
}

const coefficientsOf = ({ taps, sos, analysis, trees }) => taps ?? sos ?? analysis ?? trees;

test.each([
  { passband: 700, stopband: 1300, down: 4 },
  { passband: 2800, stopband: 5200, up: 4 },
  { passband: 2600, stopband: 1400 },
])("each filter for %o is remade by its own nodes, which change the rate and keep the level", async (need) => {
  const { up = 1, down = 1 } = need;
  const { adviser } = await run({
    adviser: { type: "advise-filter", params: { ...need, attenuationDb: 45, sampleRate: 8000 } },
  });
  const { choices } = adviser.out.advice;
  expect(adviser.design).toEqual(choices[0].design);
  expect(adviser.out.columns[0].values).toEqual(adviser.advice.candidates.map(({ method }) => method));
  for (const choice of choices) {
    const { made, result } = await follow(choice);
    expect(coefficientsOf(made), choice.label).toEqual(coefficientsOf(choice.design));
    expect(result.sampleRate, choice.label).toBe((8000 * up) / down);
    if (made.kind === "iir") continue;
    const expected = upfirdn(source.re, { filter: made.taps, up, down }).map((value) => up * value);
    expectClose(result.re.slice(0, 70), expected.slice(0, 70), 1e-12);
  }
  const { view, panels } = plotOf([{ label: "adviser", value: adviser.out }], { width: 400, height: 300 });
  expect([view, ...panels[0].series.map(({ label }) => label)]).toEqual([
    "magnitude",
    ...choices.slice(0, 3).map(({ label }) => label),
  ]);
});

test.each(["compression", "denoising", "shift-invariance"])(
  "each bank for %s is remade by its own node, and applied",
  async (goal) => {
    const { adviser } = await run({ adviser: { type: "advise-wavelet", params: { goal }, inputs: { in: "source" } } });
    expect(adviser.design).toEqual(adviser.advice.candidates[0].design);
    for (const choice of adviser.out.advice.choices) {
      const { made, result } = await follow(choice);
      expect(made.kind).toBe(choice.design.kind);
      const lowpassOf = (design) => (design.trees?.[0] ?? design).analysis[0].taps;
      // A fit starts from lags that have been divided by the first once more.
      expectClose(lowpassOf(made), lowpassOf(choice.design), 1e-6);
      expect(result.kind).toBe(goal === "denoising" ? "signal" : "transform");
    }
  },
);
