import { statSync, type Stats } from "node:fs";
import { resolve } from "node:path";
import { GraphError } from "@subband/graph-runtime";
import { isWithin } from "@subband/graph-runtime/internal";
import { glob, isDynamicPattern } from "tinyglobby";

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

async function expand(given: string, cwd: string, outDir: string): Promise<string[]> {
  const path = resolve(cwd, given);
  const stats = statOf(path);
  const isFolder = stats?.isDirectory() === true;
  const pattern = process.platform === "win32" ? given.replaceAll("\\", "/") : given;
  // A file's real name may hold brackets. A missing file fails on its own, like any bad one.
  if (!isFolder && (stats !== undefined || !isDynamicPattern(pattern))) return [path];
  const matches = await glob(isFolder ? "*" : pattern, {
    cwd: isFolder ? path : cwd,
    absolute: true,
    expandDirectories: false,
  });
  // A second run of `**/*.wav` must not take the first one's outputs for inputs.
  const start = isFolder ? path : resolve(cwd, pattern.replace(/[^/]*[*?[{].*$/s, ""));
  const files = matches
    .map((match) => resolve(match))
    .filter((file) => !file.endsWith(".subband.json") && (isWithin(start, outDir) || !isWithin(file, outDir)));
  if (files.length > 0) return files.sort(new Intl.Collator("en", { numeric: true }).compare);
  throw new GraphError([{ message: isFolder ? `the folder ${given} holds no files` : `no file matches ${given}` }]);
}

/** The absolute paths that files, folders and patterns stand for, each once. Hidden files and graphs never match. */
export async function findFiles(given: readonly string[], cwd: string, outDir: string): Promise<string[]> {
  if (given.length === 0) throw new GraphError([{ message: "a batch needs at least one file" }]);
  const files = new Set<string>();
  for (const item of given) for (const file of await expand(item, cwd, outDir)) files.add(file);
  // The two halves of a SigMF recording are one input.
  return [...files].filter((file) => !file.endsWith(".sigmf-data") || !files.has(file.replace(/data$/, "meta")));
}
