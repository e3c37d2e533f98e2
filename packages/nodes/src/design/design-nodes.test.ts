import * as library from "@subband/design";
import { expect, test } from "vitest";
import { expectClose, subband } from "#testing";
import { runGraph } from "../index.js";

const run = async (nodes) =>
  (await runGraph({ format: "subband-graph", version: 1, nodes }, { keep: "all", threads: 0 })).outputs;

test.each([
  ["window-fir", { cutoff: [0.2, 0.4], window: "kaiser", kaiserBeta: 5 }],
  ["equiripple", { passband: 1000, stopband: 1500, sampleRate: 8000 }],
  ["least-squares-fir", { length: 31, edges: [0, 0.3, 0.4, 1] }],
  ["frequency-sampled-fir", { length: 31, frequencies: [0, 1], gains: [1, 0] }],
  ["raised-cosine", { root: true }],
  ["savitzky-golay", { derivative: 1 }],
  ["fractional-delay", { delay: 3.3 }],
  ["butterworth", { cutoff: 0.3, response: "highpass" }],
  ["chebyshev1", { cutoff: [0.3, 0.4] }],
  ["chebyshev2", { passband: 0.3, stopband: 0.4 }],
  ["elliptic", { order: 5, cutoff: 0.3 }],
  ["bessel", { cutoff: 0.1 }],
  ["biquad", { type: "low-shelf", frequency: 0.1 }],
])("the %s node has its function's defaults", async (type, params) => {
  const { out } = (await run({ design: { type, params } })).design;
  const expected = library[type.replace(/-(.)/g, (_, letter) => letter.toUpperCase())](params);
  expect(out.taps ?? out.sos).toEqual(expected.taps ?? expected.sos);
  expect(out.report).toEqual(expected.report);
});

test("a design is joined, rounded and looked at through wires, and keeps its rate", async () => {
  const looking = (type, params) => ({ type, params, inputs: { filter: "rounded" } });
  const outputs = await run({
    hum: { type: "biquad", params: { type: "notch", frequency: 50, q: 5, sampleRate: 1000 } },
    joined: { type: "cascade", params: { second: [0.5, 0.5] }, inputs: { first: "hum" } },
    rounded: { type: "quantize", params: { bits: 24 }, inputs: { filter: "joined" } },
    response: looking("frequency-response", { frequencies: [0, 50, 500] }),
    impulse: looking("impulse-response", { length: 10 }),
    step: looking("step-response"),
    roots: looking("poles-zeros"),
    plane: {
      type: "frequency-response-2d",
      params: {
        filter: [
          [0.25, 0.25],
          [0.25, 0.25],
        ],
        points: 3,
      },
    },
  });
  const { columns } = outputs.response.out;
  expect(columns[0]).toMatchObject({ name: "frequency", unit: "Hz" });
  expectClose(columns.find(({ name }) => name === "magnitude").values, [1, 0, 0], 1e-4);
  expect(outputs.impulse.out).toMatchObject({ sampleRate: 1000, shape: [10] });
  expect(outputs.step.out.re.at(-1)).toBeCloseTo(1, 4);
  expect(outputs.roots.out.columns[0].values).toEqual(["zero", "zero", "zero", "pole", "pole", "pole"]);
  expectClose(outputs.plane.out.re, [0, 0, 0, 0, 1, 0, 0, 0, 0], 1e-15);
});

test("the command prints a design, and refuses an edge past Nyquist as a bad request", () => {
  const made = subband([
    "design",
    "elliptic",
    "--passband",
    0.2,
    "--stopband",
    0.25,
    "--attenuation-db",
    80,
    "--format",
    "json",
  ]);
  expect(JSON.parse(made.stdout).sos).toHaveLength(5);
  const refused = subband([
    "design",
    "equiripple",
    "--length",
    31,
    "--edges",
    "[0,3000,3500,5000]",
    "--sample-rate",
    8000,
  ]);
  expect(refused.status).toBe(2);
  expect(refused.stderr).toContain("from 0 to 4000 (Nyquist), got 5000");
});
