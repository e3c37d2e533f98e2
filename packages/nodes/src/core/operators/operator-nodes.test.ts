import { decibels, delay, detrend, gain, imaginary, magnitude, real, statistics, trim } from "@subband/core";
import { expect, test } from "vitest";
import { expectClose, randomSamples } from "#testing";
import { patch, signal } from "./fixtures/patch.js";

const channels = [
  { name: "left", unit: "V" },
  { name: "right", unit: "V" },
];
const stereo = signal([2, 50], randomSamples(100), { sampleRate: 100, startTime: 5, channels });
const mono = signal([50], randomSamples(50, 3), { sampleRate: 100, startTime: 5, channels: [{ unit: "A" }] });
const colours = ["red", "green", "blue"].map((name) => ({ name }));
const picture = signal([3, 4, 5], randomSamples(60), { spatial: true, fullScale: 255, channels: colours });
const mask = signal([4, 5], randomSamples(20, 5), { spatial: true });
const both = { in: "a", in2: "b" };

test.each([
  ["gain", gain, { gainDb: -6 }],
  ["real", real, {}],
  ["imaginary", imaginary, {}],
  ["magnitude", magnitude, {}],
  ["decibels", decibels, { reference: 2 }],
  ["delay", delay, { samples: 3, tail: true }],
  ["delay", delay, { samples: -2 }],
  ["trim", trim, { start: 2, end: -1 }],
  ["detrend", detrend, { axis: -1 }],
])("the node %s is its function, on complex channels and on images", async (type, operation, params) => {
  for (const x of [{ ...stereo, im: randomSamples(100, 2) }, picture]) {
    const { y } = await patch({ x }, { y: [type, params] });
    const expected = operation(x, params);
    expectClose(y, expected, 0);
    expect([y.shape, y.sampleRate, y.spatial]).toEqual([expected.shape, x.sampleRate, x.spatial]);
    expect(y.channels.map(({ name }) => name)).toEqual(x.channels.map(({ name }) => name));
  }
});

test("one channel serves all, and units follow the arithmetic", async () => {
  const steps = {
    product: ["multiply", {}, both],
    less: ["subtract", { constant: 1 }, both],
    level: ["decibels", {}, { in: "b" }],
  };
  const { product, less, level, warnings } = await patch({ a: mono, b: stereo }, steps);
  expectClose(
    product,
    stereo.re.map((value, i) => value * mono.re[i % 50]),
    0,
  );
  expectClose(
    less,
    stereo.re.map((value, i) => mono.re[i % 50] - value - 1),
    0,
  );
  expect([product, less, level].map((y) => y.channels[1])).toEqual([
    { name: "right", unit: "A·V" },
    { name: "right" },
    { name: "right", unit: "dB re 1 V" },
  ]);
  expect(warnings).toMatch("different units, A and V");
});

test("mix pads the shorter input, and a grey mask serves every colour", async () => {
  const { y } = await patch({ a: signal([2], [1, 2]), b: mono }, { y: ["mix", { gains: [10, 1] }, both] });
  expectClose(
    y,
    mono.re.map((value, n) => value + ([10, 20][n] ?? 0)),
    0,
  );
  expect(y.sampleRate).toBe(100);
  const { masked } = await patch({ a: picture, b: mask }, { masked: ["multiply", {}, both] });
  expectClose(
    masked,
    picture.re.map((value, i) => value * mask.re[i % 20]),
    0,
  );
  expect(masked).toMatchObject({ shape: [3, 4, 5], fullScale: 255, channels: colours });
});

test("trim moves the start time, and its parts join again", async () => {
  const steps = { a: ["trim", { to: 0.2 }], b: ["trim", { from: 0.2 }, { in: "x" }], y: ["concatenate", {}, both] };
  const { b, y } = await patch({ x: stereo }, steps);
  expect(b).toMatchObject({ shape: [2, 30], startTime: 5.2 });
  expect(y).toEqual(stereo);
  const { crop } = await patch({ picture }, { crop: ["trim", { start: [1, 2], end: [3, 3] }] });
  expectClose(
    crop,
    [7, 12, 27, 32, 47, 52].map((i) => picture.re[i]),
    0,
  );
});

test("channels part, swap and merge with their names", async () => {
  const steps = {
    parts: ["split-channels"],
    merged: ["merge-channels", {}, { in: "parts.out2", in2: "parts" }],
    picked: ["pick-channel", { channel: [1, 0] }],
    right: ["pick-channel", { name: "right" }],
  };
  const { picked, right, outputs } = await patch({ stereo }, steps);
  expect(picked).toEqual(stereo);
  expect(right).toMatchObject({ shape: [50], re: stereo.re.slice(50), channels: [channels[1]] });
  expect(outputs.parts.out3.shape).toEqual([0]);
  const { green } = await patch({ picture }, { green: ["pick-channel", { channel: 1 }] });
  expect(green).toMatchObject({ shape: [4, 5], re: picture.re.slice(20, 40), spatial: true });
});

test("normalize scales channels apart or linked, and detrend takes a plane from an image", async () => {
  const x = signal([2, 2], [1, -2, 4, 8], { channels });
  const { apart, linked } = await patch(
    { x },
    { apart: ["normalize"], linked: ["normalize", { linked: true }, { in: "x" }] },
  );
  expectClose([...apart.re, ...linked.re], [0.5, -1, 0.5, 1, 0.125, -0.25, 0.5, 1], 0);
  const { flat } = await patch({ x: signal([2, 2], [1, 0, 0, 1], { spatial: true }) }, { flat: ["detrend"] });
  expectClose(flat, [0.5, -0.5, -0.5, 0.5], 1e-15);
});

test("statistics pool the segments of each channel", async () => {
  const { y, outputs } = await patch({ x: [stereo, { ...stereo, startTime: 9 }] }, { y: ["statistics"] });
  const column = (name) => y.columns.find((each) => each.name === name);
  expect([column("channel").values, column("count").values, column("rms").unit]).toEqual([
    ["left", "right"],
    [100, 100],
    "V",
  ]);
  expectClose(
    column("rms").values,
    [0, 50].map((at) => Math.hypot(...stereo.re.subarray(at, at + 50)) / Math.sqrt(50)),
    1e-15,
  );
  expect(outputs.y.max).toBe(Math.max(...stereo.re));
});

test("a long stream's mean and a constant can be wired to parameters, across threads", async () => {
  const steps = {
    x: ["noise", { length: 600000 }, {}],
    figures: ["statistics"],
    two: ["constant", { value: 2 }, {}],
    centred: ["subtract", {}, { in: "x", constant: "figures.mean" }],
    y: ["gain", {}, { in: "centred", gain: "two.value" }],
  };
  const { y, two, outputs } = await patch({}, steps, { threads: 2, blockSize: 4096 });
  const { mean, rms } = statistics(y);
  expectClose([mean, rms], [0, 2 * outputs.figures.standardDeviation], 1e-13);
  expect([two.re.length, two.re[47999]]).toEqual([48000, 2]);
});

test.each([
  [{ a: mono, b: { ...mono, sampleRate: 50 } }, ["add", {}, both], '"in" is at 100 Hz but "in2" is at 50 Hz'],
  [{ a: mono, b: { ...mono, sampleRate: 50 } }, ["concatenate", {}, both], '"in" is at 100 Hz but "in2" is at 50 Hz'],
  [
    { a: mask, b: { ...mask, shape: [4, 4], re: mask.re.slice(4) } },
    ["add", {}, both],
    '"in" is 4 x 5 and "in2" is 4 x 4',
  ],
  [{ a: picture, b: stereo }, ["multiply", {}, both], '"in" has 3 channels but "in2" has 2'],
  [{ a: mask, b: mono }, ["merge-channels", {}, both], "must have one shape"],
  [{ mono }, ["add"], 'wire the input "in2" or give constant'],
  [{ stereo }, ["pick-channel", { name: "centre" }], "name must be one of left, right"],
  [{ x: signal([0], []) }, ["statistics"], "at least 1 finite sample"],
])("bad patch %# is named", (sources, step, message) => expect(patch(sources, { y: step })).rejects.toThrow(message));
