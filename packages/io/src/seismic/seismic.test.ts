import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { randomSamples, runProgram, scratchFolder, testWithPrograms } from "#testing";
import { load, loadFile, roundTrip, save, saveFile, signal } from "../fixtures/files.js";
import { decodeSteim } from "./steim.js";

/** Steps of every size from 1 to 2^bits. */
const counts = (length, bits, seed = 1) =>
  randomSamples(length, seed).map((value, n) => Math.round(value * 2 ** (1 + (Math.floor(n / 40) % bits))) + 0);
const station = { sampleRate: 40, epoch: 1700000000, startTime: 0.123456, channels: [{ name: "IU.COLA.00.BHZ" }] };

testWithPrograms(["mseed2sac"], "mseed2sac reads each encoding, with its id, start and rate", async () => {
  const cases = [
    ["steim1", 40],
    ["steim2", 0.1],
    ["int16", 2.5],
    ["int32", 40000],
    ["float32", 1 / 3],
    ["float64", 100 / 7],
  ];
  for (const [encoding, sampleRate] of cases) {
    const folder = scratchFolder();
    const x = signal([counts(5000, encoding === "int16" ? 14 : 23)], { ...station, sampleRate });
    expect(await saveFile(x, join(folder, "a.mseed"), { encoding })).toEqual([]);
    runProgram("mseed2sac", ["a.mseed"], { cwd: folder });
    const files = readdirSync(folder).filter((name) => name.endsWith(".SAC"));
    expect(files).toHaveLength(1);
    const { value } = await loadFile(join(folder, files[0]));
    expect(value.re).toEqual(Float32Array.from(x.re));
    expect(value).toMatchObject({ channels: station.channels, epoch: station.epoch });
    expect(value.startTime).toBeCloseTo(station.startTime, 8);
    expect(value.sampleRate / sampleRate).toBeCloseTo(1, 6);
  }
});

test.each(["mseed", "mseed3"])("%s keeps any 32-bit counts, and channels that start together", async (format) => {
  for (const encoding of ["steim1", "steim2", "int32"]) {
    const channels = [{ name: "XX.A..BHE" }, { name: "XX.A..Z" }];
    const x = signal([counts(3000, 31), counts(3000, 31, 2)], { ...station, channels, storedAs: encoding });
    expect(await roundTrip(x, `a.${format}`)).toEqual(x);
  }
});

test("miniSEED 3 keeps nanoseconds and any rate, and version 2 says what it cannot", async () => {
  const x = signal([[1, 2]], { ...station, startTime: 0.123456789, sampleRate: Math.PI, storedAs: "float64" });
  expect(await roundTrip(x, "a.mseed3")).toEqual(x);
  const { warnings } = await save({ ...x, channels: [{ name: "IU.LONGNAME.00.BHZ" }] }, "a.mseed");
  expect(warnings).toEqual([
    expect.stringContaining("stored the rate 3.14159265"),
    expect.stringContaining("stored as IU.LONGN.00.BHZ"),
  ]);
});

test("little-endian Steim frames keep their bytes and half words in order", () => {
  const frame = Buffer.alloc(64);
  frame.writeUInt32LE((1 << 24) | (2 << 22));
  frame.writeInt32LE(10, 4);
  frame.writeInt32LE(712, 8);
  frame.set([0, 1, 0xfe, 3], 12);
  frame.writeInt16LE(1000, 16);
  frame.writeInt16LE(-300, 18);
  expect(decodeSteim(1, frame, 6, true)).toEqual({ samples: Int32Array.of(10, 11, 9, 12, 1012, 712), intact: true });
  // Two differences of 15 bits, the first in the high bits.
  frame.writeInt32LE((2 << 30) | (1000 << 15) | (-300 & 0x7fff), 16);
  expect(decodeSteim(2, frame, 6, true)).toEqual({ samples: Int32Array.of(10, 11, 9, 12, 1012, 712), intact: true });
});

test("a little-endian record reads as the big-endian one", async () => {
  const x = signal([[1, -2, 300000]], { ...station, storedAs: "int32" });
  const record = Buffer.from((await save(x, "a.mseed")).bytes);
  for (const at of [20, 22, 28, 30, 32, 34, 44, 46, 48, 50, 56, 58]) record.subarray(at, at + 2).swap16();
  record.subarray(64).swap32();
  record[53] = 0;
  expect((await load(record)).value).toEqual(x);
});

test("gaps stay gaps unless filling is asked for", async () => {
  const piece = (samples, startTime) => signal([samples], { ...station, sampleRate: 1, startTime });
  const { bytes } = await save([piece([7, 8], 4), piece([1, 1], 0)], "a.mseed");
  const samples = async (options) =>
    [(await load(bytes, options)).value].flat().map(({ startTime, re }) => [startTime, [...re]]);
  expect(await samples({})).toEqual([
    [0, [1, 1]],
    [4, [7, 8]],
  ]);
  expect(await samples({ start: 1, duration: 4 })).toEqual([
    [1, [1]],
    [4, [7]],
  ]);
  expect(await samples({ fillGaps: "zero" })).toEqual([[0, [1, 1, 0, 0, 7, 8]]]);
  expect(await samples({ fillGaps: "hold" })).toEqual([[0, [1, 1, 1, 1, 7, 8]]]);
  expect(await samples({ fillGaps: "linear" })).toEqual([[0, [1, 1, 3, 5, 7, 8]]]);
  await expect(samples({ select: "BHN" })).rejects.toThrow("there are IU.COLA.00.BHZ");
});

test("a damaged record becomes a gap, with a warning that says where", async () => {
  const { bytes } = await save(signal([counts(3000, 20)], station), "a.mseed3", { encoding: "int32" });
  bytes[5000] ^= 1;
  const { value, warnings } = await load(bytes);
  expect(value.map(({ shape }) => shape[0])).toEqual([992, 1016]);
  expect(warnings).toEqual([expect.stringMatching(/^the checksum at byte \d+ does not match/)]);
});

test("SAC puts further traces in numbered files, and keeps rates that float32 cannot", async () => {
  const channels = [{ name: "IU.COLA.00.BHE", unit: "nm/s" }, { name: "IU.COLA.00.BHN" }];
  const { bytes, companions } = await save(
    signal(
      [
        [1, 2],
        [3, 4],
      ],
      { ...station, channels },
    ),
    "a.sac",
  );
  expect((await load(bytes)).value.channels).toEqual([channels[0]]);
  expect((await load(companions["a.2.sac"])).value).toMatchObject({
    channels: [channels[1]],
    re: Float32Array.of(3, 4),
  });
  for (const sampleRate of [360, 44100, 22050, 1 / 60, 1 / 0.3, 256, 62.5])
    expect((await roundTrip(signal([[1]], { sampleRate }), "a.sac")).sampleRate / sampleRate).toBeCloseTo(1, 14);
});

test("version 7 of SAC takes its step and start from the float64 footer", async () => {
  const { bytes } = await save(signal([[1, 2]], { sampleRate: Math.PI }), "a.sac");
  const file = Buffer.concat([
    bytes,
    new Uint8Array(new Float64Array(22).map((_, i) => [1 / Math.PI, 86400.000001][i] ?? -12345).buffer),
  ]);
  file.writeInt32LE(7, 304);
  const { value } = await load(file);
  expect(value).toMatchObject({ startTime: 86400.000001, re: Float32Array.of(1, 2) });
  expect(value.sampleRate).toBeCloseTo(Math.PI, 13);
});
