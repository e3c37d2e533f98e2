import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "#testing";
import { Archive, gated, HALVE, LENGTH, PLUGIN } from "./fixtures/archive.js";

const RUN = ["run", "graph.subband.json", "--set", "source.path=in/0.wav", "--set", "save.path=out/0.wav", ...PLUGIN];
const BATCH = ["batch", "graph.subband.json", "in", "--out-dir", "out"];

function withEarlierOutput(nodes) {
  const archive = new Archive(1, nodes);
  archive.write("out/0.wav", "earlier");
  return archive;
}

function expectFailure(archive, { status, stderr }, message) {
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(stderr.trimEnd().split("\n").length).toBeLessThanOrEqual(2);
  expect(archive.list("out").filter((name) => name !== "summary.csv")).toEqual(["0.wav"]);
  expect(archive.read("out/0.wav", "utf8")).toBe("earlier");
}

test.each([[RUN], [BATCH]])("a disk that takes no more is named, and the earlier output stays (%#)", (args) => {
  const archive = withEarlierOutput();
  const command = ["-c", 'ulimit -f 16 && exec "$@"', "sh", process.execPath, join(ROOT, "bin/subband.js"), ...args];
  const result = spawnSync("sh", command, { cwd: archive.folder, encoding: "utf8" });
  expectFailure(archive, result, /save: cannot write \S+out\/0.wav: the file is too large for this disk/);
});

test.for([[RUN], [BATCH]])("a folder without write permission is named (%#)", ([args], { skip }) => {
  const archive = withEarlierOutput();
  // Permissions do not hold root back.
  const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
  chmodSync(archive.folder, 0o755);
  if (archive.run(["--version"], user).status !== 0) skip("only root can read this checkout");
  chmodSync(archive.path("out"), 0o555);
  const result = archive.run(args, user);
  chmodSync(archive.path("out"), 0o755);
  expectFailure(archive, result, /cannot write .*\/out\S*: permission denied/);
});

test("a file in the place of the output folder is named", () => {
  const archive = new Archive(1);
  archive.write("out", "a file");
  for (const args of [RUN, BATCH])
    expect(archive.run(args)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/out.*: a part of its path is not a folder\n$/),
    });
  rmSync(archive.path("out"));
  mkdirSync(archive.path("out"));
  expect(archive.run(RUN).status).toBe(0);
});

test("a kill in mid-write leaves the earlier output", async () => {
  const archive = withEarlierOutput(gated);
  const hold = archive.hold(0);
  const run = archive.start([...RUN, "--block-size", "1000"]);
  await hold.reached();
  await expect.poll(() => archive.list("out"), { timeout: 60_000 }).toHaveLength(2);
  run.child.kill("SIGKILL");
  await run.ended;
  expect(archive.read("out/0.wav", "utf8")).toBe("earlier");
});

test.each([false, true])("a node that runs out of memory is named (typed array: %s)", (typed) => {
  const archive = withEarlierOutput({ ...HALVE, halve: ["hog", { samples: LENGTH, typed }, { in: "source" }] });
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=96" };
  expectFailure(archive, archive.run(RUN, { env }), /^subband: halve: .*it ran out of memory/);
});
