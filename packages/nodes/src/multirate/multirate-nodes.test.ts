import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cicDecimate, farrowDelay } from "@subband/multirate";
import { expect, test } from "vitest";
import { expectClose, randomSamples, scratchFolder, subband } from "#testing";
import { patch, signal } from "../core/operators/fixtures/patch.js";

const stereo = signal([2, 301], randomSamples(602), {
  sampleRate: 100,
  startTime: 5,
  channels: [{ name: "left" }, { name: "right" }],
});
const pulse = signal(
  [2000],
  Array.from({ length: 2000 }, (_, n) => Math.exp(-(((n - 1000) / 30) ** 2) / 2)),
  { sampleRate: 100, startTime: 5 },
);

function arrivalOf({ re, sampleRate, startTime }) {
  return (
    startTime +
    re.reduce((sum, value, n) => sum + n * value, 0) / re.reduce((sum, value) => sum + value, 0) / sampleRate
  );
}

test.each([
  ["upsample", { up: 3, phase: 2 }, 300],
  ["downsample", { down: 4, phase: 3 }, 25],
  ["downsample", { down: 4, phase: 3, axis: 0 }, 25],
  ["cic-decimate", { down: 10, stages: 3 }, 10],
  ["cic-decimate", { down: 10, causal: true }, 10],
  ["cic-interpolate", { up: 4, stages: 3 }, 400],
  ["cic-interpolate", { up: 4, causal: true, axis: -1 }, 400],
  ["channelize", { bands: 8, oversample: 2 }, 25],
])("%s with %j keeps an arrival at its time", async (type, params, rate) => {
  const { y } = await patch({ pulse }, { bands: [type, params], y: ["pick-channel"] }, { blockSize: 97 });
  expect(y.sampleRate).toBe(rate);
  expect(arrivalOf(y)).toBeCloseTo(15, 9);
});

test.each([1, 2])(
  "channels come back from a channeliser oversampled by %i, with their length and times",
  async (oversample) => {
    const steps = {
      bands: ["channelize", { bands: 8, oversample }],
      louder: ["gain", { gain: 2 }],
      y: ["synthesize-channels", { oversample, real: true }],
    };
    const { bands, y } = await patch({ stereo }, steps);
    expect(bands.shape.slice(0, 2)).toEqual([2, 8]);
    expect(y).toMatchObject({ shape: [2, 301], sampleRate: 100, channels: stereo.channels });
    expect(y.startTime).toBeCloseTo(5, 12);
    expectClose(
      y,
      stereo.re.map((value) => 2 * value),
      1e-9,
    );
  },
);

test("a synthesiser whose parameters are not its channeliser's says so", async () => {
  const steps = { bands: ["channelize", { bands: 4, oversample: 2 }], y: ["synthesize-channels"] };
  expect((await patch({ stereo }, steps)).warnings).toMatch("check that oversample");
});

test("bands that were parted and merged as channels can be joined", async () => {
  const steps = {
    bands: ["channelize", { bands: 2 }],
    parts: ["split-channels"],
    merged: ["merge-channels", {}, { in: "parts", in2: "parts.out2" }],
    y: ["synthesize-channels", { real: true }],
  };
  expectClose((await patch({ pulse }, steps, { blockSize: 256 })).y, pulse, 1e-9);
});

test("a second input varies the delay of every channel, and may outlast the signal", async () => {
  const control = signal([400], randomSamples(400, 4), { sampleRate: 100, startTime: 5 });
  const step = ["farrow-delay", { delay: 2.5 }, { in: "stereo", in2: "control" }];
  const { y, steady } = await patch(
    { stereo, control },
    { y: step, steady: ["farrow-delay", { delay: -3.25 }, { in: "stereo" }] },
  );
  expectClose(y, farrowDelay(stereo, { delay: control.re.slice(0, 301).map((value) => value + 2.5) }), 0);
  expectClose(steady, farrowDelay(stereo, { delay: -3.25 }), 0);
  await expect(patch({ stereo, control: signal([2], [0, 0]) }, { y: step })).rejects.toThrow(
    "each of the 301 samples, got 2",
  );
});

test("dwt and the streaming banks run a cosine-modulated bank without loss", async () => {
  const steps = {
    bank: ["cosine-modulated-bank", { bands: 8 }, {}],
    levels: ["dwt", { levels: 1 }, { in: "stereo", bank: "bank" }],
    whole: ["idwt"],
    rows: ["analysis-bank", {}, { in: "stereo", bank: "bank" }],
    streamed: ["synthesis-bank", {}, { in: "rows", bank: "bank" }],
  };
  const { whole, streamed, warnings } = await patch({ stereo }, steps);
  for (const y of [whole, streamed]) expectClose(y, stereo, 1e-14);
  expect(warnings).toBe("");
});

test("the command designs a compensator and applies a CIC", () => {
  const design = subband(["design", "cic-compensator", "--factor", 16, "--length", 21, "--format", "json"]);
  expect(JSON.parse(design.stdout).taps).toHaveLength(21);
  const folder = scratchFolder();
  const [source, target] = ["x.json", "y.json"].map((name) => join(folder, name));
  writeFileSync(source, JSON.stringify([...pulse.re]));
  expect(subband(["apply", "cic-decimate", source, "-o", target, "--down", 10]).status).toBe(0);
  expectClose(JSON.parse(readFileSync(target, "utf8")).re, cicDecimate(pulse.re, { down: 10 }), 1e-15);
});
