import { spawnSync } from "node:child_process";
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
