import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { GraphError, reasonOf, RunError, runGraph, type RunOptions, type Value } from "@subband/graph-runtime";
import type { Scalar } from "../options.js";
import { checkJob, type Job, type Outcome, type Recipe, type Success } from "./job.js";
import { readReceipt, writeReceipt } from "./receipts.js";

export type JobOptions = Pick<RunOptions, "plugins" | "pool"> & { allowPath?: (path: string) => void };

/** Of one output. A record with thousands of gaps must not give thousands of columns. */
const MAX_SCALARS = 64;

function scalarsOf(name: string, value: unknown): [string, Scalar][] {
  if (typeof value === "number") return [[name, Number.isFinite(value) ? value : String(value)]];
  if (typeof value === "string" || typeof value === "boolean") return [[name, value]];
  if (Array.isArray(value)) return value.flatMap((item, i) => scalarsOf(`${name}[${i + 1}]`, item));
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return [];
  return Object.entries(value).flatMap(([key, item]) => scalarsOf(`${name}.${key}`, item));
}

/** A recipe's name holds the hash of what it was made from, so the last one read stays right. */
let last: { path: string; recipe: Recipe } | undefined;

function recipeAt(path: string): Recipe {
  try {
    if (last?.path !== path) last = { path, recipe: JSON.parse(readFileSync(path, "utf8")) as Recipe };
    return last.recipe;
  } catch (error) {
    const reason = error instanceof SyntaxError ? "it is not JSON" : reasonOf(error);
    throw new Error(`cannot read ${path}: ${reason}; a worker must see the files under the same paths`, {
      cause: error,
    });
  }
}

async function execute(job: Job, options: JobOptions): Promise<Success> {
  const { graph, inputs, ends, measures, blockSize } = recipeAt(job.recipe);
  const measured = new Map<string, Record<string, Value>>();
  const { nodes } = await runGraph(graph, {
    ...options,
    inputs,
    blockSize,
    set: job.set,
    directory: dirname(job.recipe),
    only: ends,
    // Keeping a node would gather its streams too. Its numbers come with its last progress report.
    keep: [],
    onProgress({ node, outputs }) {
      if (outputs && ends.includes(node)) measured.set(node, outputs);
    },
  });
  const warnings = Object.entries(nodes)
    .filter(([name]) => !Object.hasOwn(inputs, name))
    .flatMap(([name, report]) => report.warnings.map((warning) => `${name}: ${warning}`));
  const results = measures.flatMap(([node, output]) => {
    const scalars = scalarsOf(`${node}.${output}`, measured.get(node)?.[output]);
    if (scalars.length > MAX_SCALARS)
      warnings.push(`${node}: the summary has only the first ${MAX_SCALARS} of ${scalars.length} values of ${output}`);
    return scalars.slice(0, MAX_SCALARS);
  });
  const files = Object.values(nodes).flatMap((report) => report.files);
  const success = { files, results: Object.fromEntries(results), warnings };
  writeReceipt(job, success);
  return success;
}

/** Runs a job from anywhere, unless its receipt says that it is done. It never rejects. */
export async function runJob(given: unknown, options: JobOptions): Promise<Outcome> {
  let job: Job | undefined;
  try {
    const checked = checkJob(given);
    for (const path of [checked.recipe, checked.receipt, ...Object.values(checked.set)]) options.allowPath?.(path);
    job = checked;
    return readReceipt(job, options.allowPath) ?? (await execute(job, options));
  } catch (error) {
    const isBadRequest = error instanceof RunError && error.failures.every((failure) => failure.badRequest);
    const final = job === undefined || error instanceof GraphError || isBadRequest;
    return { error: (error as Error).message.replaceAll("\n", "; "), final };
  }
}
