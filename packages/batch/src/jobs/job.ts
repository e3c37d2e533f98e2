// One file's work, as plain JSON that goes to a thread or through a queue.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Graph } from "@subband/graph-runtime";
import { isObject } from "@subband/graph-runtime/graph";
import type { Scalar } from "../options.js";

export const { version: VERSION } = JSON.parse(
  readFileSync(new URL("../../package.json", import.meta.url), "utf8"),
) as {
  version: string;
};

/** What all jobs of a batch share. It lies in a file, so that a long filter is not sent with each. */
export interface Recipe {
  graph: Graph;
  inputs: Record<string, unknown>;
  ends: string[];
  measures: [node: string, output: string][];
  blockSize?: number;
}

export interface Job {
  version: string;
  /** The path of the {@link Recipe}. */
  recipe: string;
  /** The paths of the input and of the outputs, by `node.parameter`. */
  set: Record<string, string>;
  /** A hash of everything that the result depends on. */
  key: string;
  /** The path of the file that says that this job is done. */
  receipt: string;
}

export interface Success {
  files: string[];
  results: Record<string, Scalar>;
  warnings: string[];
}

/** `final`: another try would fail in the same way. */
export type Outcome = Success | { error: string; final?: boolean };

/** Runs jobs somewhere, and reports each outcome once. After an abort it resolves without the rest. */
export type Dispatch = (
  jobs: Job[],
  report: (index: number, outcome: Outcome) => void,
  signal?: AbortSignal,
) => Promise<void>;

export function toJson(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) =>
    ArrayBuffer.isView(item) ? Array.from(item as Float64Array) : item,
  );
}

export const hashOf = (value: unknown): string => createHash("sha256").update(toJson(value)).digest("hex").slice(0, 32);

/** Throws unless `given` is a job from a release that differs from this one in its last number at most. */
export function checkJob(given: unknown): Job {
  const { version, recipe, set, key, receipt } = isObject(given) ? given : ({} as Record<string, unknown>);
  const series = (text: string): string => text.split(".").slice(0, 2).join(".");
  if (typeof version === "string" && series(version) !== series(VERSION))
    throw new Error(`the job is from Subband ${version}, but this worker has ${VERSION}; install the same on both`);
  if (!isObject(set) || ![version, recipe, key, receipt, ...Object.values(set)].every((x) => typeof x === "string"))
    throw new Error("this is not a job of subband batch");
  return given as Job;
}
