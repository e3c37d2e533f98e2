import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectClose, randomSamples, ROOT, runProgram, scratchFolder, subband, testWithPrograms } from "#testing";
import { runGraph } from "../index.js";

const run = (nodes, inputs = {}, more = {}) =>
  runGraph({ format: "subband-graph", version: 1, nodes }, { inputs, keep: "all", threads: 0, ...more });
const store = (value, path, params = {}) =>
  run(
    { source: { type: "tones" }, save: { type: "write", params: { path, ...params }, inputs: { in: "source" } } },
    { source: value },
  );
const fetchFile = async (path, params = {}) =>
  (await run({ source: { type: "read", params: { path, ...params } } })).outputs.source.out;
const level = (length, startTime) => ({
  kind: "signal",
  shape: [length],
  re: new Float64Array(length).fill(1000),
  sampleRate: 100,
  startTime,
  epoch: 1e9,
  channels: [{ name: "XX.A..BHZ" }],
});
const stereo = {
  kind: "signal",
  shape: [2, 500],
  re: randomSamples(1000),
  sampleRate: 8000,
  startTime: 0,
  channels: [{ name: "left" }, { name: "right" }],
};

test("a record with a gap is filtered segment by segment, so that no event is invented", async () => {
  const [before, after] = ["a.mseed", "b.mseed"].map((name) => join(scratchFolder(), name));
  // scipy.signal.butter(4, 1, "high", fs=100, output="sos")
  const sos = [
    [0.9211709934999417, -1.8423419869998834, 0.9211709934999417, 1, -1.8866095826215064, 0.8903397362840242],
    [1, -2, 1, 1, -1.9492159580258417, 0.9530698953278909],
  ];
  await store([level(100, 0), level(150, 1.5)], before, { encoding: "steim2" });
  await run({
    source: { type: "read", params: { path: before } },
    highpass: { type: "filter", params: { filter: { kind: "iir", sos }, zeroPhase: true }, inputs: { in: "source" } },
    save: { type: "write", params: { path: after }, inputs: { in: "highpass" } },
  });
  const segments = await fetchFile(after);
  expect(
    segments.map(({ shape, startTime, epoch, channels }) => [shape[0], epoch + startTime, channels[0].name]),
  ).toEqual([
    [100, 1e9, "XX.A..BHZ"],
    [150, 1e9 + 1.5, "XX.A..BHZ"],
  ]);
  for (const { re } of segments) expectClose(re, new Float64Array(re.length), 1e-6);
});

test.each(["wav", "flac", "npy", "mseed", "csv", "sigmf-data"])(
  "a stream written as %s does not depend on the block size",
  async (extension) => {
    const folder = scratchFolder();
    await store(stereo, join(folder, "in.wav"), { encoding: "float64" });
    const files = [];
    for (const blockSize of [7, 4096]) {
      const path = join(folder, `${blockSize}.${extension}`);
      const encoding = ["wav", "flac"].includes(extension) ? "pcm16" : "float64";
      await run(
        {
          source: { type: "read", params: { path: join(folder, "in.wav") } },
          save: { type: "write", params: { path, encoding }, inputs: { in: "source" } },
        },
        {},
        { blockSize, keep: [] },
      );
      files.push(await fetchFile(path));
    }
    expect(files[0]).toEqual(files[1]);
    expectClose(files[0].re, stereo.re, files[0].storedAs === "pcm16" ? 1.5 / 32768 : 0);
  },
);

test("further inputs become arrays, and the file then stands for its main one", async () => {
  const path = join(scratchFolder(), "a.npz");
  await run(
    {
      a: { type: "tones" },
      b: { type: "tones" },
      save: { type: "write", params: { path }, inputs: { in: "a", other: "b" } },
    },
    { a: stereo, b: { ...stereo, re: stereo.re.toReversed() } },
  );
  const copy = (from) => ({ type: "upfirdn", params: { filter: [1] }, inputs: { in: from } });
  const { outputs } = await run({
    source: { type: "read", params: { path } },
    main: copy("source"),
    other: copy("source.other"),
  });
  expect(outputs.main.out).toEqual(stereo);
  expect(outputs.other.out.re).toEqual(stereo.re.toReversed());
});

test("a failed write leaves nothing, and no companion file replaces an input", async () => {
  const cwd = scratchFolder();
  await expect(store([level(9, 0), level(9, 1)], join(cwd, "a.wav"))).rejects.toThrow("several segments");
  expect(readdirSync(cwd)).toEqual([]);
  await store(stereo, join(cwd, "a.sigmf-meta"));
  expect(subband(["convert", "a.sigmf-meta", "a.sigmf-data"], { cwd }).stderr).toContain("is an input of this run");
  await store({ ...level(9, 0), channels: [{}] }, join(cwd, "b.sac"));
  writeFileSync(join(cwd, "b.2.sac"), "1.5 2\n3.5 1\n");
  expect(
    subband(["convert", "b.2.sac", "b.sac", "--input-format", "csv", "--sample-rate", 1], { cwd }).stderr,
  ).toContain("is an input of this run");
  expect(readFileSync(join(cwd, "b.2.sac"), "utf8")).toBe("1.5 2\n3.5 1\n");
});

test("samples leave a live pipe before it ends", async () => {
  const child = spawn(process.execPath, [
    join(ROOT, "bin/subband.js"),
    ..."apply filter - -o - --sample-type cf32_le --filter [2]".split(" "),
  ]);
  child.stdin.write(new Uint8Array(Float32Array.of(1, 2, 3, 4).buffer));
  const [first] = await once(child.stdout, "data");
  child.stdin.end();
  expect(new Float32Array(new Uint8Array(first).buffer)).toEqual(Float32Array.of(2, 4, 6, 8));
  expect((await once(child, "close"))[0]).toBe(0);
});

test("the command describes files, exports designs and takes coefficients from files", async () => {
  const cwd = scratchFolder();
  await store(stereo, join(cwd, "misnamed.png"), { format: "wav" });
  expect(JSON.parse(subband(["info", "misnamed.png", "--json"], { cwd }).stdout)).toMatchObject({
    format: "wav",
    sampleRate: 8000,
    length: 500,
    channels: stereo.channels,
  });
  expect(subband(["info", "none.wav"], { cwd })).toMatchObject({
    status: 1,
    stderr: "subband: cannot read none.wav: there is no such file or folder\n",
  });
  expect(
    subband(["design", "maxflat-halfband", "--order", 2, "-o", "h.coe", "--number-type", "q15"], { cwd }).status,
  ).toBe(0);
  const { stdout } = subband(["apply", "upfirdn", "-", "--filter", "h.coe", "-o", "-", "--output-format", "csv"], {
    cwd,
    input: "4\n0\n",
  });
  expect(stdout).toBe("1\n2\n1\n0\n");
  if (existsSync("/dev/full"))
    expect(subband(["convert", "misnamed.png", "/dev/full"], { cwd }).stderr).toContain("the disk is full");
});

testWithPrograms(["ffmpeg"], "other sound formats go through ffmpeg, or say that they need it", async () => {
  const cwd = scratchFolder();
  await store(stereo, join(cwd, "a.wav"), { encoding: "pcm16" });
  runProgram("ffmpeg", ["-i", "a.wav", "a.aiff", "a.mp3", "-c:a", "pcm_mulaw", "law.wav"], { cwd });
  const { re } = await fetchFile(join(cwd, "a.wav"));
  expectClose((await fetchFile(join(cwd, "a.aiff"))).re, re, 0);
  // The largest step of mu-law is 1/32.
  expectClose((await fetchFile(join(cwd, "law.wav"))).re, re, 1 / 32);
  expect(
    JSON.parse(subband(["info", "-", "--json"], { input: readFileSync(join(cwd, "a.mp3")) }).stdout).sampleRate,
  ).toBe(8000);
  expect(subband(["info", "a.mp3"], { cwd, env: { PATH: "" } }).stderr).toContain("ffmpeg is not on the PATH");
  writeFileSync(join(cwd, "bad.ogg"), "OggS and nothing else");
  await expect(fetchFile(join(cwd, "bad.ogg"))).rejects.toThrow("ffmpeg could not decode it");
});
