import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runProgram, scratchFolder, testWithPrograms } from "#testing";
import { memorySource } from "../bytes/source.js";
import { inPieces, load, roundTrip, save, saveFile, signal } from "../fixtures/files.js";

const burst = signal([[0.5, -0.25]], { im: Float64Array.of(0, 0.125), sampleRate: 1e6 });

function recording(global, captures) {
  const metadata = JSON.stringify({ global: { "core:datatype": "ru8", "core:sample_rate": 10, ...global }, captures });
  return load(metadata, {
    fileName: "a.sigmf-meta",
    openCompanion: async () => memorySource(Uint8Array.of(0, 1, 2, 3, 4, 5)),
  });
}

test("raw samples are read by their stated type, from a pipe too", async () => {
  const bytes = Uint8Array.of(0, 1, 255, 254, 128, 0, 0, 4, 9);
  const { value, warnings } = await load(inPieces(bytes, 3), { sampleType: "ci16_be" });
  expect([[...value.re], [...value.im], warnings]).toEqual([
    [1, -32768],
    [-2, 4],
    [expect.stringContaining("last 1 bytes")],
  ]);
  expect([...(await load(bytes, { fileName: "a.cu8", fullRange: true })).value.re]).toEqual([-1, 127 / 128, 0, -1]);
  expect((await load(bytes, { sampleType: "int8", channels: 3 })).value.re).toEqual(
    Float64Array.of(0, -2, 0, 1, -128, 4, -1, 0, 9),
  );
  await expect(load(bytes, { fileName: "a.bin" })).rejects.toThrow("--sample-type");
  await expect(load(bytes, { sampleType: "cf31" })).rejects.toThrow('not "cf31"');
});

test("an extension that names a type is kept to", async () => {
  const stored = async (Type, ...rest) => [...new Type((await save(...rest)).bytes.buffer)];
  expect(await stored(Int16Array, burst, "a.cs16")).toEqual([16384, 0, -8192, 4096]);
  expect(await stored(Uint8Array, burst, "a.cu8")).toEqual([192, 128, 96, 144]);
  expect(await stored(Float32Array, signal([[1, 2]]), "a.cf32")).toEqual([1, 0, 2, 0]);
  await expect(save(burst, "a.f32")).rejects.toThrow("these are complex");
  expect((await save(burst, "a.raw", { encoding: "int16" })).warnings[0]).toContain("rounded to whole numbers");
});

test("SigMF keeps gaps, times, names and the scale of PCM", async () => {
  for (const clock of [{}, { epoch: 1.7e9 }]) {
    const segments = [0.5, 0.75].map((startTime) => ({
      ...burst,
      ...clock,
      startTime,
      channels: [{ name: "antenna" }],
      storedAs: "pcm16",
    }));
    expect(await roundTrip(segments, "a.sigmf-meta")).toEqual(segments);
  }
  const { companions } = await save(burst, "a.sigmf-data");
  expect(JSON.parse(Buffer.from(companions["a.sigmf-meta"]))).toEqual({
    global: {
      "core:datatype": "cf32_le",
      "core:version": "1.2.0",
      "core:sample_rate": 1e6,
      "core:num_channels": 1,
      "core:recorder": "Subband",
    },
    captures: [{ "core:sample_start": 0 }],
    annotations: [],
  });
});

test("captures are joined unless samples were lost, the tuning changed or a header intervenes", async () => {
  const split = async (second, global = {}) =>
    [
      (
        await recording(global, [
          { "core:sample_start": 0, "core:frequency": 1 },
          { "core:sample_start": 2, ...second },
        ])
      ).value,
    ]
      .flat()
      .map(({ startTime, re }) => [startTime, [...re]]);
  expect(await split({})).toEqual([[0, [0, 1, 2, 3, 4, 5]]]);
  expect(await split({ "core:global_index": 10 })).toEqual([
    [0, [0, 1]],
    [1, [2, 3, 4, 5]],
  ]);
  expect(await split({ "core:frequency": 2 })).toEqual([
    [0, [0, 1]],
    [0.2, [2, 3, 4, 5]],
  ]);
  expect(await split({ "core:header_bytes": 1 }, { "core:trailing_bytes": 1 })).toEqual([
    [0, [0, 1]],
    [0.2, [3, 4]],
  ]);
  await expect(recording({ "core:dataset": "../other" }, [])).rejects.toThrow("in the same folder");
  await expect(recording({ "core:num_channels": 0 }, [])).rejects.toThrow("core:num_channels");
});

testWithPrograms(["tar"], "a SigMF archive reads as its two files do", async () => {
  const cwd = scratchFolder();
  await saveFile(burst, join(cwd, "a.sigmf-meta"));
  runProgram("tar", ["cf", "a.sigmf", "a.sigmf-data", "a.sigmf-meta"], { cwd });
  expect((await load(readFileSync(join(cwd, "a.sigmf")))).value).toEqual(await roundTrip(burst, "a.sigmf-meta"));
});
