import { rmSync, statSync } from "node:fs";
import { runBatch } from "@subband/batch";
import { runGraph } from "@subband/nodes";
import { expect, test } from "vitest";
import { ROOT } from "#testing";
import { Archive, gated, HALVE, LENGTH, PLUGIN, wav } from "./fixtures/archive.js";

const batchOf = (archive, options) =>
  runBatch(archive.path("graph.subband.json"), {
    files: ["in"],
    outDir: "out",
    cwd: archive.folder,
    threads: 1,
    ...options,
  });

test("each file's output equals a run of its own, and a bad file is reported while the rest go on", async () => {
  const archive = new Archive(3);
  archive.write('in/bad, "very".wav', "RIFF");
  const { status, stdout, stderr } = archive.batch("in/*.wav", "missing.wav");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^subband: in\/bad, "very".wav: source: cannot read/m);
  expect(stderr).toMatch(/^subband: missing.wav: .*no such file/m);
  expect(stderr).toContain("3 done, 0 up to date, 2 failed");
  expect(stdout).toMatch(/^in\/1.wav +done +\S+ +0.0078125/m);
  expect(archive.list("out")).toEqual(["0.wav", "1.wav", "2.wav", "summary.csv"]);
  const lines = archive.read("out/summary.csv", "utf8").split("\n");
  const rms = lines[0].split(",").indexOf("level.rms");
  for (const i of [0, 1, 2]) {
    await runGraph(archive.path("graph.subband.json"), { set: { "source.path": `in/${i}.wav` }, threads: 0 });
    expect(archive.read(`out/${i}.wav`).equals(archive.read("half.wav"))).toBe(true);
    expect(lines[i + 1]).toMatch(new RegExp(`^in/${i}.wav,done,.*,${i}.wav,$`));
    expect(Number(lines[i + 1].split(",")[rms])).toBeCloseTo((i + 1) / 256, 14);
  }
  expect(lines[4]).toMatch(/^"in\/bad, ""very"".wav",failed,+"source: cannot read/);
});

test("a design is made, warned of and exported once, whichever of its outputs is wired", () => {
  const archive = new Archive(4, (folder) => ({
    source: ["read"],
    design: ["counted-design", { folder }],
    smooth: ["filter", {}, { in: "source", filter: "design" }],
    loud: ["gain", {}, { in: "smooth", gain: "design.gain" }],
    level: ["statistics", {}, { in: "loud" }],
    taps: ["export", { path: "elsewhere/taps.csv" }, { in: "design" }],
  }));
  const { stdout, stderr } = archive.batch("in", "--json", ...PLUGIN);
  expect(JSON.parse(stdout).map(({ results }) => results["level.peak"])).toEqual([3, 6, 9, 12].map((n) => n / 256));
  expect(stderr.match(/warning: design: it is short/g)).toHaveLength(1);
  expect(archive.read("designs", "utf8")).toBe("x");
  expect(archive.read("out/taps.csv", "utf8")).toBe("0.5\n0.5\n");
});

test("outputs are told apart by extension, then by node, and keep their folders below a base", async () => {
  const archive = new Archive(0, {
    ...HALVE,
    copy: ["write", { path: "copy.wav" }, { in: "source" }],
    array: ["write", { path: "x.npy" }, { in: "source" }],
    clip: ["soft-clip", { level: 0.3 }, { in: "source" }],
  });
  archive.write("in/a/take [1].wav", wav([16384, -8192, 16384, -8192], 2));
  archive.write("in/b/IU.ANMO.2024.017", wav([1, 2]));
  const plugins = [`${ROOT}/examples/plugin/soft-clip.js`];
  const { rows } = await batchOf(archive, { files: ["in/a/take [1].wav", "in/**/IU.*"], base: "in", plugins });
  expect(rows.map(({ outputs }) => outputs.toSorted())).toEqual(
    ["a/take [1]", "b/IU.ANMO.2024.017"].map((stem) => [".copy.wav", ".npy", ".save.wav"].map((end) => stem + end)),
  );
  expect(rows[0].results).toMatchObject({ "level.mean": 0.125, "clip.share[1]": 1, "clip.share[2]": 0 });
});

test.each([
  [
    "two inputs of one name",
    {},
    { files: ["in/0.wav", "other/0.flac"] },
    /in\/0.wav and other\/0.flac would both be written to .*--base/,
  ],
  ["an output over its input", {}, { outDir: "in" }, /0.wav is an input of this run/],
  [
    "an output over the summary",
    { save: ["write", { path: "x.csv" }, { in: "halve" }] },
    { files: ["summary.wav"] },
    /the summary and summary.wav/,
  ],
  ["a pattern that matches nothing", {}, { files: ["in/*.flac"] }, /no file matches in\/\*.flac/],
  ["a file outside the base", {}, { base: "other" }, /is not in the base folder/],
  ["several read nodes", { second: ["read", { path: "x.wav" }] }, {}, /several read nodes \(source, second\).*--input/],
  ["an unknown input node", {}, { input: "sorce" }, /did you mean "source"/],
  ["standard output", { save: ["write", { path: "-" }, { in: "halve" }] }, {}, /save: .*standard output/],
  ["a graph with no result", { save: ["tones"], level: ["tones"] }, {}, /nothing that follows "source"/],
  ["a faulty graph", {}, { set: { "halfband.order": 7 } }, /order must be an even integer/],
])("%s is refused before any work", async (_title, nodes, options, message) => {
  const archive = new Archive(1, { ...HALVE, ...nodes });
  await expect(batchOf(archive, options)).rejects.toMatchObject({
    name: "GraphError",
    message: expect.stringMatching(message),
  });
  expect([archive.list("."), archive.list("in")]).toEqual([["graph.subband.json", "in"], ["0.wav"]]);
});

test("only what is missing or stale is done again", async () => {
  const nodes = {
    ...HALVE,
    halve: ["upfirdn", { filter: "taps.json" }, { in: "source" }],
    reference: ["read", { path: "reference.wav" }],
    sum: ["mix", {}, { in: "halve", in2: "reference" }],
    save: ["write", { path: "x.wav" }, { in: "sum" }],
  };
  const archive = new Archive(4, nodes);
  archive.write("taps.json", "[1, 1]");
  archive.write("reference.wav", wav([1]));
  const redone = async (options) => {
    const { rows } = await batchOf(archive, { files: ["**/?.wav"], input: "source", ...options });
    expect(rows.map(({ status }) => status)).toEqual(Array(4).fill("done"));
    return rows.flatMap(({ reused }, i) => (reused ? [] : [i])).join("");
  };
  expect(await redone()).toBe("0123");
  const summary = archive.read("out/summary.csv", "utf8");
  archive.setGraph({ ...nodes, shown: ["plot", {}, { in: "sum" }] });
  expect(await redone()).toBe("");
  expect(archive.read("out/summary.csv", "utf8")).toBe(summary);
  rmSync(archive.path("out/0.wav"));
  archive.write("out/1.wav", "cut short");
  archive.write("in/3.wav", wav([1, 2]));
  expect(await redone()).toBe("013");
  archive.write("taps.json", "[1, 2]");
  expect(await redone()).toBe("0123");
  archive.write("reference.wav", wav([1, 2]));
  expect(await redone()).toBe("0123");
  expect(await redone({ force: true })).toBe("0123");
  expect(await redone({ set: { "halve.filter": [1, 3] } })).toBe("0123");
});

test.each([
  ["SIGKILL", null, [expect.stringMatching(/^\.2\.wav\.\w+\.partial$/), "0.wav", "1.wav"]],
  ["SIGINT", 130, ["0.wav", "1.wav", "summary.csv"]],
])("after %s in mid-write, the same command finishes the rest", async (signal, status, left) => {
  const archive = new Archive(4, gated);
  const args = [
    "batch",
    "graph.subband.json",
    "in",
    "--out-dir",
    "out",
    "--threads",
    "1",
    "--block-size",
    "1000",
    ...PLUGIN,
  ];
  const hold = archive.hold(2);
  const batch = archive.start(args);
  await hold.reached();
  batch.child.kill(signal);
  expect(await batch.ended).toBe(status);
  expect(archive.list("out")).toEqual(left);
  const { mtimeMs } = statSync(archive.path("out/1.wav"));
  rmSync(hold.file);
  expect(archive.run(args)).toMatchObject({ status: 0, stderr: expect.stringContaining("2 done, 2 up to date") });
  expect(archive.list("out")).toEqual(["0.wav", "1.wav", "2.wav", "3.wav", "summary.csv"]);
  expect(statSync(archive.path("out/1.wav")).mtimeMs).toBe(mtimeMs);
});

test("files run side by side: the rest finish while one is stuck", async () => {
  const archive = new Archive(4, gated);
  const hold = archive.hold(0);
  const order = [];
  const onProgress = ({ row }) => row && order.push(row.file) === 3 && rmSync(hold.file);
  await batchOf(archive, { threads: 2, plugins: [PLUGIN[1]], onProgress });
  expect(order).toEqual([1, 2, 3, 0].map((i) => `in/${i}.wav`));
});

test("a file that runs its thread out of memory fails alone", () => {
  const archive = new Archive(3, { ...HALVE, halve: ["hog", { samples: LENGTH + 2 }, { in: "source" }] });
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=96" };
  const { status, stderr } = archive.run(
    ["batch", "graph.subband.json", "in", "--out-dir", "out", "--threads", 1, ...PLUGIN],
    { env },
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining("in/1.wav: its thread died (it ran out of memory)")]);
  expect(archive.list("out")).toEqual(["0.wav", "2.wav", "summary.csv"]);
});
