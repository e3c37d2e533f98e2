import { join } from "node:path";
import { expect, test } from "vitest";
import { expectClose, largestError, scratchFolder, sharedData, subband, testWithSharedData } from "#testing";
import { patch, signal } from "../../core/operators/fixtures/patch.js";
import { decimatorChain } from "@subband/multirate";

const stages = [decimatorChain().report.structure.stages.at(-1)];
const read = async (path) => (await patch({}, { file: ["read", { path }, {}] })).file;
const labelsOf = ({ shape, sampleRate, epoch, startTime, channels }) => ({
  shape,
  sampleRate,
  epoch,
  startTime,
  names: channels.map(({ name }) => name),
});

for (const [file, extension] of [
  ["II.TLY.BHZ.SAC", "mseed"],
  ["seism.sac", "sac"],
]) {
  testWithSharedData(`${file} is corrected from ${extension} to ${extension} with its id and times`, async () => {
    const folder = scratchFolder();
    const [record, corrected, chain] = [`record.${extension}`, `corrected.${extension}`, "chain.json"].map((name) =>
      join(folder, name),
    );
    const { quake, wanted } = await patch(
      {},
      {
        quake: ["read", { path: sharedData(`earthquake/${file}`) }, {}],
        linear: ["decimator-chain", { stages }, {}],
        minimum: ["decimator-chain", { stages, phase: "minimum" }, {}],
        wanted: ["decimate-chain", {}, { in: "quake", filter: "minimum" }],
        recorded: ["decimate-chain", {}, { in: "quake", filter: "linear" }],
        save: ["write", { path: record }],
        saveChain: ["write", { path: chain }, { in: "linear" }],
      },
      { blockSize: 1000 },
    );
    expect(subband(["apply", "remove-precursor", record, "--filter", chain, "-o", corrected])).toMatchObject({
      status: 0,
    });
    const [before, after] = [await read(record), await read(corrected)];
    expect(labelsOf(after)).toEqual(labelsOf(before));
    expect(after.channels[0].name).toBe(quake.channels[0].name);
    expect(after.sampleRate).toBe(quake.sampleRate / 2);
    expect(after.epoch - quake.epoch + after.startTime).toBeCloseTo(quake.startTime, 5);
    const peak = largestError(
      wanted.re,
      wanted.re.map(() => 0),
    );
    expect(largestError(before.re, wanted.re)).toBeGreaterThan(0.1 * peak);
    expectClose(after.re.subarray(126, -126), wanted.re.subarray(126, -126), 1e-5 * peak);
  });
}

test("each segment and channel keeps its time, and a chain for another rate is refused", async () => {
  const info = { sampleRate: 100, channels: [{ name: "N" }, { name: "E", unit: "m" }] };
  const record = [0, 50].map((startTime) => signal([2, 400], Array(800).fill(3), { ...info, startTime }));
  const { fixed } = await patch({ record }, { fixed: ["remove-precursor", { filter: decimatorChain({ stages }) }] });
  expect(fixed).toMatchObject([0, 50].map((startTime) => ({ ...info, startTime, shape: [2, 400] })));
  expectClose(fixed[1].re, record[1].re, 1e-12);
  const wrong = { filter: decimatorChain({ stages, sampleRate: 100 }) };
  await expect(patch({ record }, { fixed: ["remove-precursor", wrong] })).rejects.toThrow("sampleRate 200");
});
