import { basename, dirname, extname, join, relative } from "node:path";
import { GraphError, type Fault } from "@subband/graph-runtime";
import { fileFaults, isWithin, type Plan } from "@subband/graph-runtime/internal";
import { formatByExtension } from "@subband/io/internal";
import type { Writer } from "./split-graph.js";

const MAX_LISTED = 10;

/** The name without its extension. The end of IU.ANMO.00.BHZ or of station.2024.017 is no extension. */
function stemOf(file: string): string {
  const extension = extname(file);
  const isExtension = formatByExtension(file) !== undefined || /^\.[a-z][a-z0-9]*$/.test(extension);
  return basename(file, isExtension ? extension : "");
}

/** What each writer adds to an input's stem: its extension, after its node's name if another writer has that too. */
function suffixesOf(writers: Writer[]): string[] {
  return writers.map(({ node, field, path }) => {
    const alike = writers.filter((other) => extname(other.path).toLowerCase() === extname(path).toLowerCase());
    const label = (field === "path" ? node : `${node}-${field}`).replace(/[^\p{L}\p{N}_-]+/gu, "-");
    return (alike.length > 1 ? `.${label}` : "") + extname(path);
  });
}

/** For each file, the path of each writer's output, by `node.parameter`. */
export function nameOutputs(
  files: string[],
  writers: Writer[],
  outDir: string,
  base?: string,
): Record<string, string>[] {
  const suffixes = suffixesOf(writers);
  return files.map((file) => {
    if (base !== undefined && !isWithin(file, base))
      throw new GraphError([{ message: `${file} is not in the base folder, ${base}` }]);
    const stem = join(outDir, base === undefined ? "" : relative(base, dirname(file)), stemOf(file));
    return Object.fromEntries(writers.map(({ node, field }, i) => [`${node}.${field}`, stem + suffixes[i]]));
  });
}

/** Throws if two outputs have one name, or if one would replace a file that the batch reads. `node` says whose it is. */
export function refuseClashes(reads: Plan["reads"], writes: Plan["reads"]): void {
  // Elsewhere the usual file systems ignore case.
  const fold = (path: string): string => (process.platform === "linux" ? path : path.toLowerCase());
  const owners = new Map<string, string>();
  const twins = writes.flatMap(({ node, path }): Fault[] => {
    const owner = owners.get(fold(path));
    owners.set(fold(path), owner ?? node);
    if (owner === undefined) return [];
    const hint = dirname(owner) === dirname(node) ? "rename one" : "rename one, or keep the subfolders with --base";
    return [{ message: `${owner} and ${node} would both be written to ${path}; ${hint}` }];
  });
  const faults = twins.length > 0 ? twins : fileFaults(reads, writes).map(({ message }) => ({ message }));
  if (faults.length === 0) return;
  const rest = faults.length > MAX_LISTED ? [{ message: `and ${faults.length - MAX_LISTED} more clashes` }] : [];
  throw new GraphError([...faults.slice(0, MAX_LISTED), ...rest]);
}
