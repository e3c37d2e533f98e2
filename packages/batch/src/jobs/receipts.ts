// A receipt is written after a file's outputs, by whoever made them. Without a valid one, the file is done again.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { reasonOf } from "@subband/graph-runtime";
import { versionOf } from "@subband/graph-runtime/internal";
import type { Job, Success } from "./job.js";

interface Receipt extends Success {
  key: string;
  versions: (string | undefined)[];
}

export function writeReceipt({ receipt, key }: Job, success: Success): void {
  const content: Receipt = { ...success, key, versions: success.files.map(versionOf) };
  try {
    // Removed first, so that a link is not written through. One that a kill cuts short does not parse.
    rmSync(receipt, { force: true });
    writeFileSync(receipt, JSON.stringify(content));
  } catch (error) {
    throw new Error(`cannot write ${receipt}: ${reasonOf(error)}`, { cause: error });
  }
}

/** The outcome of an earlier run of this job, if its outputs are still as it left them. */
export function readReceipt(job: Job, allowPath?: (path: string) => void): Success | undefined {
  try {
    const { key, versions, files, results, warnings } = JSON.parse(readFileSync(job.receipt, "utf8")) as Receipt;
    for (const file of files) allowPath?.(file);
    const fresh = key === job.key && files.every((file, i) => versionOf(file) === versions[i]);
    return fresh ? { files, results, warnings } : undefined;
  } catch {
    return undefined;
  }
}
