// What must hold for every node, present and future.
import * as core from "@subband/core";
import * as design from "@subband/design";
import { signalOf } from "@subband/graph-runtime";
import * as multirate from "@subband/multirate";
import * as wavelets from "@subband/wavelets";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { runGraph, standardPlugins } from "../index.js";
import { loadStandardPlugins } from "../internal.js";

const NODES = standardPlugins.filter(({ name }) => name !== "@subband/io").flatMap(({ nodes }) => nodes);
const ON_SIGNALS = NODES.filter(({ inputs }) => Object.values(inputs)[0]?.types.includes("signal"));

const mono = (length, changes) =>
  signalOf(randomSamples(length), {
    sampleRate: 1000,
    startTime: 5,
    epoch: 1e9,
    channels: [{ name: "z", unit: "V" }],
    ...changes,
  });
const INPUTS = {
  empty: mono(0),
  "one sample": mono(1),
  "of unknown rate": mono(97, { sampleRate: undefined }),
  float32: { ...mono(97), re: Float32Array.from(randomSamples(97)) },
  complex: { ...mono(97), im: randomSamples(97, 2) },
  stereo: { ...mono(600), shape: [2, 300], channels: [{ name: "left" }, { name: "right" }] },
  "with a gap": [mono(96), mono(64, { startTime: 9 })],
  "an image": { ...mono(32 * 48, { sampleRate: undefined, spatial: true }), shape: [32, 48] },
};

/** As the studio starts it: with the examples for parameters, and the value at each required input. */
function runOn({ id, params, inputs }, value, options) {
  const examples = Object.entries(params).flatMap(([name, spec]) =>
    spec.example === undefined ? [] : [[name, spec.example]],
  );
  const wires = Object.keys(inputs).flatMap((name, i) => (i === 0 || !inputs[name].optional ? [[name, "source"]] : []));
  const nodes = {
    source: { type: "inlet" },
    node: { type: id, params: Object.fromEntries(examples), inputs: Object.fromEntries(wires) },
  };
  return runGraph(
    { format: "subband-graph", version: 1, nodes },
    { inputs: { source: value }, keep: ["node"], threads: 0, ...options },
  ).then(
    ({ outputs }) => ({ outputs: outputs.node }),
    (error) => ({ failure: error.failures?.[0] ?? error }),
  );
}

function arraysIn(value) {
  if (ArrayBuffer.isView(value)) return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(arraysIn) : [];
}

test("a node can be loaded with only its own library, since its file has its name", async () => {
  for (const plugin of standardPlugins) {
    for (const { id } of plugin.nodes) expect(await loadStandardPlugins([id]), id).toEqual([plugin]);
  }
  expect(await loadStandardPlugins(["unknown"])).toEqual(standardPlugins);
});

test("every node has a library function of its name, and documented parameters that can start", () => {
  const library = { ...core, ...design, ...wavelets, ...multirate };
  const camel = (id) => id.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  expect(NODES.filter(({ id }) => typeof library[camel(id)] !== "function").map(({ id }) => id)).toEqual([]);
  const params = NODES.flatMap(({ id, params: all }) =>
    Object.entries(all).map(([name, spec]) => ({ name: `${id}.${name}`, ...spec })),
  );
  const cannotStart = (spec) =>
    !spec.optional && spec.default === undefined && spec.example === undefined && spec.type !== "design";
  expect(params.filter((spec) => !spec.doc || cannotStart(spec)).map(({ name }) => name)).toEqual([]);
});

test.each(ON_SIGNALS.map((node) => [node.id, node]))(
  "%s gives finite samples or a named error for any signal, and changes none",
  async (_id, node) => {
    for (const [kind, value] of Object.entries(INPUTS)) {
      const before = structuredClone(value);
      const { outputs, failure } = await runOn(node, value);
      if (failure)
        expect(failure.stack, `${kind}: ${failure.message}`).toMatch(
          /^(ParameterError|DataError|GraphError)|^RangeError: input/,
        );
      else
        expect(
          arraysIn(outputs).every((array) => array.every(Number.isFinite)),
          kind,
        ).toBe(true);
      expect(value, kind).toEqual(before);
    }
  },
);

test.each(ON_SIGNALS.map((node) => [node.id, node]))(
  "%s keeps the date, and gives the same at any block size",
  async (_id, node) => {
    for (const value of [INPUTS.stereo, INPUTS.complex]) {
      const [whole, pieces] = [await runOn(node, value), await runOn(node, value, { blockSize: 7 })];
      expect(pieces.failure?.message).toBe(whole.failure?.message);
      const [a, b] = [whole, pieces].map(({ outputs }) => arraysIn(outputs).flatMap((array) => [...array]));
      expectClose(b, a, 1e-12 * a.reduce((most, sample) => Math.max(most, Math.abs(sample)), 1));
      const { out } = whole.outputs ?? {};
      if (out?.kind === "signal" && out.sampleRate !== undefined) expect(out.epoch).toBe(1e9);
    }
  },
);
