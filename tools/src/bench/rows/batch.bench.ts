// Whole commands on an archive of short recordings, with their start-up.
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { noise } from "@subband/core";
import { memorySink, write } from "@subband/io";
import { COMMAND, graphOf, wholeProcess } from "../processes.js";
import { MissingPeer, type LimitRow } from "../row.js";

const FILES = 400;
const GRAPH = graphOf({
  source: { type: "read" },
  convert: { type: "resample", params: { to: 16000 }, inputs: { in: "source" } },
  level: { type: "statistics", inputs: { in: "convert" } },
  save: { type: "write", params: { path: "out.wav", encoding: "pcm16" }, inputs: { in: "convert" } },
});

async function makeArchive(folder: string): Promise<void> {
  const re = noise({ length: 441_000, rms: 0.1 });
  const sink = memorySink();
  const signal = { kind: "signal" as const, shape: [re.length], re, sampleRate: 44100, startTime: 0, channels: [{}] };
  await write(signal, sink, { format: "wav", encoding: "pcm16" });
  mkdirSync(join(folder, "in"));
  for (let i = 0; i < FILES; i++) writeFileSync(join(folder, `in/${i}.wav`), sink.bytes());
  writeFileSync(join(folder, "graph.json"), JSON.stringify(GRAPH));
}

/** Starts Redis and workers of one thread each, adds them to `children`, and returns the queue's address. */
async function startCluster(workers: number, cwd: string, children: ChildProcess[]): Promise<string> {
  const start = (program: string, args: string[]): Promise<void> =>
    new Promise((resolve, reject) => {
      const child = spawn(program, args, { cwd });
      children.push(child);
      child.on("error", () => reject(new MissingPeer(`${program} is not installed`)));
      child.on("exit", () => reject(new Error(`${program} ended`)));
      for (const stream of [child.stdout, child.stderr])
        stream.on("data", (text) => /Ready to accept|worker is ready/.test(String(text)) && resolve());
    });
  const probe = createServer();
  await once(probe.listen(0, "127.0.0.1"), "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  await start("redis-server", ["--bind", "127.0.0.1", "--port", String(port), "--save", "", "--appendonly", "yes"]);
  const address = `redis://127.0.0.1:${port}`;
  for (let i = 0; i < workers; i++)
    await start(process.execPath, [COMMAND, "worker", "--queue", address, "--threads", "1"]);
  return address;
}

function filesPerSecond(count: number, queued: boolean): LimitRow {
  return {
    title: `Batch of ${FILES} WAVs of 10 s, 44.1 to 16 kHz: ${count} ${queued ? "queue worker" : "thread"}${count > 1 ? "s" : ""}`,
    unit: "files/s",
    async measure() {
      const folder = mkdtempSync(join(tmpdir(), "subband-bench-"));
      const children: ChildProcess[] = [];
      try {
        await makeArchive(folder);
        const where = queued ? ["--queue", await startCluster(count, folder, children)] : ["--threads", String(count)];
        const [graph, files, outDir] = ["graph.json", "in", "out"].map((name) => join(folder, name));
        const batch = wholeProcess("batch", process.execPath, [
          COMMAND,
          "batch",
          graph,
          files,
          "--out-dir",
          outDir,
          ...where,
        ]);
        return (1000 * FILES) / (await batch.time());
      } finally {
        for (const child of children) if (child.kill("SIGKILL")) await once(child, "exit");
        rmSync(folder, { recursive: true });
      }
    },
  };
}

export default [false, true].flatMap((queued) => [1, 2].map((count) => filesPerSecond(count, queued)));
