import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { filter, noise } from "@subband/core";
import { windowFir } from "@subband/design";
import { createThreadPool, type Graph, type GraphNode, type RunOptions } from "@subband/graph-runtime";
import { runGraph } from "@subband/nodes";
import { COMMAND, graphOf, peakMemory, wholeProcess } from "../processes.js";
import { inProcess, type Contender, type LimitRow, type Row } from "../row.js";

/** Computed directly, so that its cost is the same in a block as in a whole array. */
const directFilter = (source: string, length: number): GraphNode => ({
  type: "filter",
  params: { filter: windowFir({ length, cutoff: 0.4 }).taps, method: "direct" },
  inputs: { in: source },
});

/** On a pool that is already running, as in the studio or a batch. */
function onThreads(threads: number, graph: Graph, options: RunOptions, last: string): Contender {
  const pool = createThreadPool(threads);
  const run = async (): Promise<ArrayLike<number>> =>
    ((await runGraph(graph, { ...options, pool })).outputs[last].out as { re: Float64Array }).re;
  return {
    name: `${threads} thread${threads === 1 ? "" : "s"}`,
    result: run,
    close: () => pool.close(),
    async time() {
      const start = performance.now();
      await run();
      return performance.now() - start;
    },
  };
}

function twoThreads(title: string, channels: number, nodes: () => Record<string, GraphNode>): Row {
  return {
    title: `Two threads, filters of 4001 taps: ${title}`,
    floor: 1.7,
    prepare() {
      const length = 2 ** 21;
      const source = {
        shape: channels > 1 ? [channels, length] : [length],
        re: noise({ length: channels * length }),
        channels: Array(channels).fill({}),
      };
      const graph = graphOf({ source: { type: "inlet" }, ...nodes() });
      const [ours, peer] = [2, 1].map((threads) => onThreads(threads, graph, { inputs: { source } }, "last"));
      return { ours, peers: [peer], rounds: 7 };
    },
  };
}

const chain: Row = {
  title: "A chain of 10 streaming filters on one thread",
  floor: 1 / 1.15,
  prepare() {
    const source = noise({ length: 2 ** 21 });
    const names = ["source", ...Array.from({ length: 9 }, (_, i) => `stage${i}`), "last"];
    const stages = names.slice(1).map((name, i): [string, GraphNode] => [name, directFilter(names[i], 64)]);
    const options = { filter: windowFir({ length: 64, cutoff: 0.4 }), method: "direct" as const };
    return {
      ours: onThreads(
        1,
        graphOf({ source: { type: "inlet" }, ...Object.fromEntries(stages) }),
        { inputs: { source } },
        "last",
      ),
      peers: [inProcess("the same library calls", () => stages.reduce((x) => filter(x, options), source))],
      rounds: 11,
    };
  },
};

/** Peak resident memory of the command that halves the rate of a 16-bit stereo WAV of this size. */
function streamingMemory(gigabytes: number): LimitRow {
  return {
    title: `Memory to halve the rate of a ${gigabytes} GB WAV`,
    unit: "MB",
    limit: 300,
    measure() {
      const folder = mkdtempSync(join(tmpdir(), "subband-bench-"));
      try {
        const bytes = gigabytes * 2 ** 30 - ((gigabytes * 2 ** 30) % 2 ** 20);
        const header = Buffer.from(
          "RIFF....WAVEfmt \x10\0\0\0\x01\0\x02\0\x80\xbb\0\0\0\xee\x02\0\x04\0\x10\0data....",
          "latin1",
        );
        header.writeUInt32LE(36 + bytes, 4);
        header.writeUInt32LE(bytes, 40);
        const file = openSync(join(folder, "in.wav"), "w");
        const piece = Int16Array.from(noise({ length: 2 ** 19, rms: 3000 }));
        for (const part of [header, ...Array<Int16Array>(bytes / 2 ** 20).fill(piece)]) writeFileSync(file, part);
        closeSync(file);
        const graph = graphOf({
          source: { type: "read", params: { path: "in.wav" } },
          halfband: { type: "maxflat-halfband", params: { order: 30 } },
          halve: { type: "upfirdn", params: { down: 2 }, inputs: { in: "source", filter: "halfband" } },
          save: { type: "write", params: { path: "half.wav" }, inputs: { in: "halve" } },
        });
        writeFileSync(join(folder, "graph.json"), JSON.stringify(graph));
        const peak = peakMemory([COMMAND, "run", "graph.json"], folder).bytes;
        if (statSync(join(folder, "half.wav")).size < bytes) throw new Error("the output is too short");
        return peak / 2 ** 20;
      } finally {
        rmSync(folder, { recursive: true });
      }
    },
  };
}

const start: LimitRow = {
  title: "`subband design maxflat-halfband`, beyond a bare `node` start",
  unit: "ms",
  limit: 150,
  async measure() {
    const [ours, bare] = [
      [COMMAND, "design", "maxflat-halfband"],
      ["-e", ""],
    ].map((args) => wholeProcess("", process.execPath, args));
    const differences: number[] = [];
    for (let round = 0; round < 15; round++) differences.push((await ours.time()) - (await bare.time()));
    return differences.sort((a, b) => a - b)[7];
  },
};

export default [
  twoThreads("two heavy branches", 1, () => ({
    a: directFilter("source", 4001),
    b: directFilter("source", 4003),
    last: { type: "mix", inputs: { in: "a", in2: "b" } },
  })),
  twoThreads("a stereo signal", 2, () => ({ last: directFilter("source", 4001) })),
  twoThreads("a chain of two heavy stages", 1, () => ({
    first: directFilter("source", 4001),
    last: directFilter("first", 4001),
  })),
  chain,
  streamingMemory(0.2),
  streamingMemory(2),
  start,
];
