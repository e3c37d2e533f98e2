import { existsSync, rmSync } from "node:fs";
import { relative } from "node:path";
import { reasonOf, type Graph } from "@subband/graph-runtime";
import { realPath, writeAtomically } from "@subband/graph-runtime/internal";
import { toJson, type Dispatch, type Outcome } from "./jobs/job.js";
import { localDispatch } from "./jobs/lanes.js";
import { readReceipt } from "./jobs/receipts.js";
import type { BatchOptions, BatchResult, BatchRow } from "./options.js";
import { removePartialFiles } from "./partial-files.js";
import { planBatch } from "./plan/plan-batch.js";
import { makeRecipe } from "./plan/recipe.js";
import { columnsOf, summaryCsv } from "./summary.js";

async function save(path: string, text: string, blamed = path): Promise<void> {
  await writeAtomically(path, text).catch((error: unknown) => {
    throw new Error(`cannot write ${blamed}: ${reasonOf(error)}`, { cause: error });
  });
}

/** {@link runBatch}, with the jobs run by `dispatch`. */
export async function runBatchOn(
  dispatch: Dispatch,
  graph: Graph | string,
  options: BatchOptions,
): Promise<BatchResult> {
  const { signal, onProgress } = options;
  const { split, runOptions, labels, jobs, outDir, recipe, summary, targets } = await planBatch(graph, options);
  const rowOf = (index: number, outcome: Outcome | undefined, reused = false): BatchRow => {
    const row: BatchRow = { file: labels[index], status: "pending", reused, outputs: [], results: {}, warnings: [] };
    if (!outcome) return { ...row, reused: false };
    if ("error" in outcome) return { ...row, status: "failed", error: outcome.error };
    const outputs = outcome.files.map((file) => relative(realPath(outDir), realPath(file)));
    return { ...row, status: "done", outputs, results: outcome.results, warnings: outcome.warnings };
  };
  const rows = jobs.map((job, index) => rowOf(index, options.force ? undefined : readReceipt(job), true));
  const pending = [...rows.keys()].filter((index) => rows[index].status === "pending");
  let finished = rows.length - pending.length;
  onProgress?.({ finished, total: rows.length });

  if (pending.length > 0 || !Object.values(runOptions.set).every((path) => existsSync(path)))
    await save(recipe, toJson(await makeRecipe(split, runOptions, options.onWarning)), `in ${outDir}`);
  if (options.force) for (const { receipt } of jobs) rmSync(receipt, { force: true });
  const report = (position: number, outcome: Outcome): void => {
    const row = (rows[pending[position]] = rowOf(pending[position], outcome));
    onProgress?.({ finished: ++finished, total: rows.length, row });
  };
  const left = pending.map((index) => jobs[index]);
  try {
    if (left.length > 0) await dispatch(left, report, signal);
  } finally {
    await removePartialFiles(targets);
    await save(summary, summaryCsv(rows, columnsOf(rows)));
  }
  signal?.throwIfAborted();
  return { rows, columns: columnsOf(rows), summary };
}

/**
 * Runs a graph, or the graph file at a path, once for each file that is not up to date. A file that fails has that
 * status in its row. A faulty graph or a clash of names rejects with a `GraphError` before any work.
 * @example
 * const { rows } = await runBatch("halve.subband.json", { files: ["recordings/*.wav"], outDir: "halved" });
 */
export function runBatch(graph: Graph | string, options: BatchOptions): Promise<BatchResult> {
  return runBatchOn(localDispatch(options), graph, options);
}
