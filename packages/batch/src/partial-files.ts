import { readdir, rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";

const PARTIAL = /^\.(.+)\.[0-9a-f]{8}\.partial$/s;

/** A temporary name holds the last 100 characters of its file's. The halves of a SigMF recording go together. */
const markOf = (name: string): string => name.slice(-100).replace(/\.sigmf-data$/, ".sigmf-meta");

/** Removes what killed writers left beside `targets`. Another batch's temporary files in the same folder stay. */
export async function removePartialFiles(targets: string[]): Promise<void> {
  const marks = new Set(targets.map((path) => join(dirname(path), markOf(basename(path)))));
  for (const folder of new Set(targets.map((path) => dirname(path)))) {
    for (const name of await readdir(folder).catch(() => [])) {
      const target = PARTIAL.exec(name)?.[1];
      if (target !== undefined && marks.has(join(folder, markOf(target))))
        await rm(join(folder, name), { force: true });
    }
  }
}
