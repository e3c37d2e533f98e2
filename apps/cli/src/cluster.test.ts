// Each test has a redis-server of its own, on a free loopback port.
import { once } from "node:events";
import { rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { connectQueue } from "@subband/queue";
import { expect, onTestFinished, test } from "vitest";
import { freePort, readJson, ROOT, scratchFolder, testWithPrograms } from "#testing";
import { Archive, gated, HALVE, PLUGIN, startProgram, until } from "./fixtures/archive.js";

const PASSWORD = "open/sesame";
const addressOf = (port, password = PASSWORD) => `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;
const withRedis = (title, body) => testWithPrograms(["redis-server"], title, body);

async function startRedis(persistent = false) {
  const port = await freePort();
  const flags = ["--bind", "127.0.0.1", "--port", String(port), "--dir", scratchFolder(), "--requirepass", PASSWORD];
  let server;
  const start = async () => {
    server = startProgram("redis-server", [...flags, "--save", "", "--appendonly", persistent ? "yes" : "no"]);
    await until(() => server.text.includes("Ready to accept connections"));
  };
  const kill = () => server.child.kill("SIGKILL") && server.ended;
  await start();
  return { port, address: addressOf(port), start, kill };
}

async function startWorker(archive, address, flags = []) {
  const worker = archive.start(["worker", "--queue", address, "--threads", "1", "--stall-timeout", "2", ...flags]);
  await until(() => worker.text.includes("The worker is ready"));
  return worker;
}

const batchArgs = (outDir) => ["batch", "graph.subband.json", "in/*.wav", "--out-dir", outDir, "--block-size", "2000"];

withRedis("200 files come out as in a local run, though a worker is killed in mid-job and Redis restarts", async () => {
  const archive = new Archive(200, gated);
  expect(archive.run([...batchArgs("local"), ...PLUGIN]).status).toBe(0);
  const redis = await startRedis(true);
  const workers = await Promise.all([1, 2, 3].map(() => startWorker(archive, redis.address, PLUGIN)));
  const [first, second] = [archive.hold(30), archive.hold(100)];
  const batch = archive.start([...batchArgs("out"), "--queue", redis.address, ...PLUGIN]);

  const pid = await first.reached();
  const victim = workers.find(({ child }) => child.pid === pid);
  expect(archive.list("out")).toContainEqual(expect.stringMatching(/^\.30\.wav\..*partial$/));
  victim.child.kill("SIGKILL");
  await victim.ended;
  rmSync(first.file);

  await second.reached();
  await redis.kill();
  await until(() => batch.text.includes("lost Redis"));
  rmSync(second.file);
  await redis.start();

  expect([await batch.ended, batch.text]).toEqual([0, expect.stringContaining("200 done, 0 up to date, 0 failed")]);
  expect(archive.list("out")).toHaveLength(201);
  expect(archive.contents("out")).toEqual(archive.contents("local"));
  const survivors = workers.filter((worker) => worker !== victim);
  for (const { child } of survivors) child.kill("SIGTERM");
  expect(await Promise.all(survivors.map(({ ended }) => ended))).toEqual([0, 0]);
  for (const { text } of [batch, ...workers]) expect(text).not.toContain("sesame");
});

withRedis("jobs that Redis forgets are sent again, and a bad file fails after its retries", async () => {
  const archive = new Archive(2);
  archive.write("in/bad.wav", "RIFF");
  const redis = await startRedis();
  const env = { ...process.env, SUBBAND_REDIS_PASSWORD: PASSWORD };
  const batch = archive.start([...batchArgs("out"), "--queue", `redis://127.0.0.1:${redis.port}`], { env });
  await until(() => batch.text.includes("no worker is on the queue"));
  await redis.kill();
  await redis.start();
  const worker = await startWorker(archive, redis.address);
  expect([await batch.ended, batch.text]).toEqual([1, expect.stringContaining("2 done, 0 up to date, 1 failed")]);
  expect(archive.read("out/summary.csv", "utf8")).toMatch(/in\/bad.wav,failed,.*cannot read/);
  expect(worker.text.match(/cannot read/g).length).toBeGreaterThanOrEqual(3);
});

withRedis("a worker keeps to its root, loads no code from a job, and refuses other versions", async () => {
  const archive = new Archive(1, { ...HALVE, save: ["write", { path: "x.sigmf-meta" }, { in: "halve" }] });
  const redis = await startRedis();
  archive.write("root/in.wav", archive.read("in/0.wav"));
  archive.write("kept", "earlier");
  archive.write(
    "root/code.mjs",
    `(await import("node:fs")).writeFileSync(${JSON.stringify(archive.path("ran"))}, "");`,
  );
  symlinkSync(archive.folder, archive.path("root/link"));
  symlinkSync(archive.path("kept"), archive.path("root/linked.sigmf-data"));
  await startWorker(archive, redis.address, ["--root", "root"]);

  const { version } = readJson(`${ROOT}/package.json`);
  const graph = readJson(archive.path("graph.subband.json"));
  let count = 0;
  const job = ({ nodes, set, ...rest } = {}) => {
    const name = `root/job-${count++}`;
    const recipe = {
      graph: { ...graph, nodes: { ...graph.nodes, ...nodes } },
      inputs: {},
      ends: ["save"],
      measures: [],
    };
    archive.write(`${name}.json`, JSON.stringify({ ...recipe, plugins: [archive.path("root/code.mjs")] }));
    const paths = { "source.path": archive.path("root/in.wav"), "save.path": archive.path(`${name}.wav`), ...set };
    return {
      version,
      key: name,
      recipe: archive.path(`${name}.json`),
      receipt: archive.path(`${name}.done`),
      set: paths,
      ...rest,
    };
  };
  const outside = /is outside the root/;
  const refused = [
    [job({ set: { "source.path": archive.path("in/0.wav") } }), outside],
    [job({ set: { "source.path": archive.path("root/link/in/0.wav") } }), outside],
    [job({ set: { "save.path": `${archive.folder}/root/../x.wav` } }), outside],
    [job({ set: { "save.path": archive.path("root/linked.sigmf-meta") } }), outside],
    [job({ receipt: archive.path("kept") }), outside],
    [job({ nodes: { halfband: { type: "read", params: { path: "../in/0.wav" } } } }), outside],
    [job({ nodes: { halfband: { type: archive.path("root/code.mjs") } } }), /unknown node type/],
    [job({ version: "99.0.0" }), new RegExp(`from Subband 99.0.0, but this worker has ${version}`)],
    [{ hello: 1 }, /not a job of subband batch/],
  ];
  const results = [];
  const jobs = [job({ plugins: [archive.path("root/code.mjs")] }), ...refused.map(([given]) => given)];
  await (await connectQueue(redis.address)).run(jobs, (index, result) => (results[index] = result));
  expect(results).toMatchObject([
    { files: [jobs[0].set["save.path"]] },
    ...refused.map(([, message]) => ({ error: expect.stringMatching(message) })),
  ]);
  expect(archive.list(".")).toEqual(["graph.subband.json", "in", "kept", "root"]);
  expect(archive.read("kept", "utf8")).toBe("earlier");
});

withRedis("a wrong or missing password is an error that shows neither", async () => {
  const { port } = await startRedis();
  const start = `cannot reach Redis at redis://127.0.0.1:${port}`;
  await expect(connectQueue(addressOf(port, "guess"))).rejects.toThrow(
    `${start}: it refused the user name or password`,
  );
  await expect(connectQueue(`redis://127.0.0.1:${port}`)).rejects.toThrow(`${start}: it needs a password`);
});

test("a server that never answers is given up", async () => {
  const server = createServer((socket) => socket.resume());
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  await expect(connectQueue(addressOf(server.address().port))).rejects.toThrow("it does not answer");
});

test("an unreachable Redis is an error, and no message holds the password", async () => {
  const archive = new Archive(1);
  const port = await freePort();
  const address = addressOf(port);
  const unreachable = `subband: cannot reach Redis at redis://127.0.0.1:${port}: nothing is listening there\n`;
  for (const [args, status, message] of [
    [[...batchArgs("out"), "--queue", address, "--debug"], 1, unreachable],
    [["worker", "--queue", address], 1, unreachable],
    [["worker", "--queue", `redis://:${PASSWORD}@127.0.0.1:${port}`, "--debug"], 2, "percent-encode"],
    [[...batchArgs("out"), `--queu=${address}`], 2, "unknown option"],
    [[...batchArgs("out"), address], 2, "goes after --queue"],
  ]) {
    const result = archive.run(args);
    expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
    expect(result.stderr).not.toContain("sesame");
  }
  expect(archive.has("out")).toBe(false);
});
