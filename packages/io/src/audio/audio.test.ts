import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectClose, randomSamples, runProgram, runPython, scratchFolder, testWithPrograms } from "#testing";
import { pack } from "../bytes/fields.js";
import { inPieces, load, loadFile, roundTrip, save, saveFile, signal } from "../fixtures/files.js";
import { read } from "../index.js";
import { wavHeader } from "./wav-write.js";

const sound = (length, channels = 2) =>
  signal(
    Array.from({ length: channels }, (_, c) =>
      randomSamples(length, c + 1).map((noise, n) => 0.6 * Math.sin(n / 9) + 0.01 * noise),
    ),
    { sampleRate: 44100 },
  );
const interleaved = ({ re, channels }) =>
  re.map((_, i) => re[(i % channels.length) * (re.length / channels.length) + Math.floor(i / channels.length)]);
const soxSamples = (path) =>
  new Float64Array(new Uint8Array(runProgram("sox", [path, "-t", "f64", "-"], { encoding: "buffer" })).buffer);

test("an odd-sized chunk and its pad byte do not hide the data", async () => {
  const format = pack([
    [1, 2],
    [1, 2],
    [8000, 4],
    [16000, 4],
    [2, 2],
    [16, 2],
  ]);
  const bytes = pack([
    "RIFF",
    [54, 4],
    "WAVEfmt ",
    [16, 4],
    format,
    "JUNK",
    [3, 4],
    "abc",
    [0, 1],
    "data",
    [6, 4],
    [0, 2],
    [16384, 2],
    [32768, 2],
  ]);
  expect([...(await load(bytes)).value.re]).toEqual([0, 0.5, -1]);
});

test("odd-sized data gets a pad byte that its size does not count", async () => {
  const { bytes } = await save(signal([[0, 0.5, -1]], { sampleRate: 8000 }), "a.wav", {
    encoding: "pcm8",
    dither: false,
  });
  expect([...bytes.subarray(40)]).toEqual([3, 0, 0, 0, 128, 192, 0, 0]);
  expect(bytes[4]).toBe(bytes.length - 8);
});

testWithPrograms(["sox", "python:scipy"], "SoX and SciPy read each WAV encoding", async () => {
  const [folder, x] = [scratchFolder(), sound(101, 3)];
  const steps = {
    pcm8: 2 ** -7,
    pcm16: 2 ** -15,
    pcm24: 2 ** -23,
    pcm32: 2 ** -31,
    float32: 2 ** -23,
    float64: 2 ** -31,
    pcm64: 2 ** -52,
  };
  const paths = Object.keys(steps).map((encoding) => join(folder, `${encoding}.wav`));
  for (const [i, [encoding, step]] of Object.entries(steps).entries()) {
    await saveFile(x, paths[i], { encoding, dither: false });
    expectClose((await loadFile(paths[i])).value.re, x.re, step / 2);
    // SoX works in 32-bit integers, and has no 64-bit ones.
    if (encoding !== "pcm64") expectClose(soxSamples(paths[i]), interleaved(x), step);
  }
  const script = `from scipy.io import wavfile
def scaled(x): return x.astype(float) if x.dtype.kind == "f" else x / 128 - 1 if x.dtype.kind == "u" else x / 2.0 ** (8 * x.itemsize - 1)
result = [scaled(wavfile.read(path)[1]).T for path in given]`;
  runPython(script, paths).forEach((rows, i) => expectClose(rows, x.re, Object.values(steps)[i] / 2));
});

test("a file over 4 GB gets an RF64 header as long as the one it replaces", async () => {
  const layout = { rate: 48000, channels: 2, width: 2, float: false, mask: 3, mayBeLong: true };
  const header = wavHeader(layout, 2e9);
  expect([Buffer.from(header).toString("latin1", 0, 4), header.length]).toEqual(["RF64", wavHeader(layout).length]);
  const source = {
    size: header.length + 8e9,
    read: async (offset, length) =>
      offset < header.length ? header.subarray(offset, offset + length) : new Uint8Array(length),
  };
  expect((await read(source)).segments[0].info.length).toBe(2e9);
  expect((await load(source, { start: 40000, duration: 0.5 })).value).toMatchObject({
    shape: [2, 24000],
    startTime: 40000,
  });
});

test("clipped samples are counted, and full scale itself is not one", async () => {
  const { bytes, warnings } = await save(signal([[1, -1, 1.5, -2, 0]], { sampleRate: 8000 }), "a.wav", {
    encoding: "int16",
    dither: false,
  });
  expect(warnings).toEqual(["2 samples were clipped to the range -1 to 1; the peak is -2"]);
  expect([...(await load(bytes)).value.re].map((value) => value * 32768)).toEqual([32767, -32768, 32767, -32768, 0]);
});

test("dither keeps a level below one step, with an error of variance 1/4", async () => {
  const { re } = await roundTrip(signal([new Array(40000).fill(0.3 / 32768)], { sampleRate: 8000 }), "a.wav", {
    encoding: "pcm16",
  });
  const errors = re.map((value) => value * 32768 - 0.3);
  // Four standard errors.
  expect(Math.abs(errors.reduce((sum, error) => sum + error) / 40000)).toBeLessThan(0.01);
  expect(Math.abs(errors.reduce((sum, error) => sum + error ** 2, 0) / 40000 - 0.25)).toBeLessThan(0.01);
});

test("what a sound file cannot hold is refused or warned of", async () => {
  const x = sound(10, 1);
  await expect(save({ ...x, im: x.re }, "a.wav")).rejects.toThrow("cannot hold complex");
  await expect(save([x, x], "a.flac")).rejects.toThrow("several segments");
  await expect(save({ ...x, sampleRate: undefined }, "a.wav")).rejects.toThrow("--sample-rate");
  await expect(save({ ...x, sampleRate: 2.5 }, "a.wav")).rejects.toThrow("not 2.5 Hz");
  await expect(save(signal([[NaN]], { sampleRate: 8 }), "a.flac")).rejects.toThrow("NaN");
  expect((await save({ ...x, sampleRate: 5512.5 }, "a.wav")).warnings[0]).toContain("5512.5 Hz was stored as 5513 Hz");
});

test.each(["wav", "flac"])(
  "%s seeks, reads from a pipe, and is read as far as it goes when cut short",
  async (format) => {
    const { bytes } = await save(sound(100000), `a.${format}`, { encoding: "pcm16" });
    const whole = (await load(bytes)).value;
    for (const source of [bytes, inPieces(bytes, 1001)]) {
      const { value } = await load(source, { start: 1.5, duration: 0.01, blockSize: 100, select: "right" });
      expect(value).toMatchObject({ startTime: 1.5, channels: [{ name: "right" }] });
      expect(value.re).toEqual(whole.re.slice(166150, 166591));
    }
    const cut = await load(bytes.subarray(0, 50001));
    expect(cut.warnings[0]).toMatch(/at byte \d+/);
    expect(cut.value.re.subarray(0, 8192)).toEqual(whole.re.subarray(0, 8192));
    await expect(load(bytes, { start: 3 })).rejects.toThrow("2.267574 s long");
  },
);

testWithPrograms(["flac", "sox"], "the reference decoder accepts our FLAC, digest and all", async () => {
  const path = join(scratchFolder(), "a.flac");
  const loud = signal([randomSamples(5000), new Float64Array(5000)], { sampleRate: 12345 });
  const cases = [
    [sound(9000), "pcm16"],
    [sound(4097, 1), "pcm8"],
    [sound(3, 6), "pcm24"],
    [sound(5000), "pcm32"],
    [loud, "pcm32"],
    [loud, "pcm24"],
    [sound(530000, 1), "pcm8"],
  ];
  for (const [x, encoding] of cases) {
    await saveFile(x, path, { encoding, dither: false });
    runProgram("flac", ["--test", "--warnings-as-errors", path]);
    const half = 2 ** -Number(encoding.slice(3));
    expectClose((await loadFile(path)).value.re, x.re, half);
    if (x.re.length < 20000 && encoding !== "pcm32") expectClose(soxSamples(path), interleaved(x), half);
  }
  expect((await save(sound(9000), "a.flac", { encoding: "pcm16" })).bytes.length).toBeLessThan(0.75 * 36000);
});

testWithPrograms(["flac"], "FLAC from the reference encoder decodes exactly", async () => {
  const [wav, flac] = ["a.wav", "a.flac"].map((name) => join(scratchFolder(), name));
  const coarse = { ...sound(7000), re: sound(7000).re.map((value) => Math.round(value * 512) / 512) };
  for (const [x, encoding, flags] of [
    [sound(9000), "pcm16", "-8"],
    [sound(9000), "pcm24", "-8 -b 1000"],
    [coarse, "pcm16", "-1"],
    [sound(500), "pcm32", "-5 --lax -l 32"],
    [sound(700, 1), "pcm8", "-0 -b 192"],
  ]) {
    await saveFile(x, wav, { encoding, dither: false });
    runProgram("flac", ["-f", ...flags.split(" "), "-o", flac, wav]);
    const tagged = Buffer.concat([pack(["ID3", [4, 3], [0x03000000, 4], "tag"]), readFileSync(flac)]);
    expect((await load(tagged)).value).toEqual((await loadFile(wav)).value);
  }
});
