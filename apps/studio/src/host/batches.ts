import { isAbsolute, resolve } from "node:path";
import { runBatch } from "@subband/batch";
import type { BatchEvent, BatchRequest } from "../protocol.js";
import { Refusal } from "./access.js";
import type { Parts } from "./calls.js";

/** More would only slow the page down. The summary's file has them all. */
const MAX_SHOWN_ROWS = 1000;

/** Runs the page's graph on a folder's files, until it ends or the page lets go. */
export async function runOnFolder(
  { access, documents, plugins }: Parts,
  { graph, path, folder, pattern, outDir, input }: BatchRequest,
  send: (event: BatchEvent) => void,
  signal: AbortSignal,
): Promise<void> {
  const cwd = access.check(folder);
  if (isAbsolute(pattern) || /\.\.|[{,][\\/]/.test(pattern))
    throw new Refusal("the pattern must stay within the folder, as *.wav or **/*.wav do", 400);
  try {
    const { rows, columns, summary } = await runBatch(graph, {
      files: [pattern],
      outDir: access.check(resolve(cwd, outDir)),
      cwd,
      base: cwd,
      input,
      plugins,
      signal,
      directory: documents.folderOf(path),
      roots: [...access.granted],
      onProgress: ({ finished, total }) => send({ type: "progress", finished, total }),
      onWarning: (message) => send({ type: "warning", message }),
    });
    const failed = rows.filter(({ status }) => status === "failed");
    const shown = [...failed, ...rows.filter(({ status }) => status !== "failed")].slice(0, MAX_SHOWN_ROWS);
    const reused = rows.filter((row) => row.reused).length;
    send({ type: "end", rows: shown, columns, summary, total: rows.length, failed: failed.length, reused });
  } catch (error) {
    // On one line, or the page would take its first part for an event.
    if (!signal.aborted) throw new Refusal((error as Error).message.replaceAll("\n", " · "), 400);
  }
}
