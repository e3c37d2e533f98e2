import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Graph, GraphNode } from "@subband/graph-runtime";
import type { Contender } from "./row.js";

export const COMMAND = fileURLToPath(new URL("../../../bin/subband.js", import.meta.url));

export const graphOf = (nodes: Record<string, GraphNode>): Graph => ({ format: "subband-graph", version: 1, nodes });

/** A program, timed from its start to its end. */
export function wholeProcess(name: string, program: string, args: string[]): Contender {
  return {
    name,
    time() {
      const start = performance.now();
      const { status, stderr } = spawnSync(program, args, { encoding: "utf8" });
      if (status !== 0) throw new Error(`${name} failed: ${stderr}`);
      return performance.now() - start;
    },
  };
}

/** In kB. On Linux, the figure that Node gives would include the peak of the process that started it. */
const PRINT_PEAK = `import fs from "node:fs";
const linuxPeak = () => /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync("/proc/self/status", "utf8"))[1];
process.on("exit", () => console.log(process.platform === "linux" ? linuxPeak() : process.resourceUsage().maxRSS));`;

/** The peak resident memory of `node` with these arguments, and the lines that it printed. */
export function peakMemory(args: string[], cwd?: string): { bytes: number; printed: string[] } {
  // Without the benchmark's allocator settings, which keep freed memory.
  const env = { ...process.env, MALLOC_MMAP_THRESHOLD_: undefined, MALLOC_TRIM_THRESHOLD_: undefined };
  const watcher = `data:text/javascript,${encodeURIComponent(PRINT_PEAK)}`;
  const output = execFileSync(process.execPath, ["--import", watcher, ...args], {
    cwd,
    env,
    encoding: "utf8",
    stdio: "pipe",
  });
  const printed = output.trim().split("\n");
  return { bytes: Number(printed.pop()) * 1024, printed };
}
