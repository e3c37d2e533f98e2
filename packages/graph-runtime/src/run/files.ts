// The files that a graph reads and writes.
import { realpathSync, statSync, type BigIntStats } from "node:fs";
import { mkdir, readFile, rename, rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { ParamSpec } from "../definition/params.js";
import type { Plugin } from "../definition/plugins.js";
import type { Fault } from "../graph/faults.js";
import { parseJson } from "../graph/file.js";

export interface FileUse {
  node: string;
  field?: string;
  path: string;
}

const REASONS: Partial<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is too large for this disk",
  EROFS: "the disk is read-only",
  EPIPE: "the reader closed the pipe",
};

/** A system error in plain words. */
export function reasonOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Size and modification time, for a cache key. Undefined for a pipe or a missing file. */
export function versionOf(path: string): string | undefined {
  const stats = path === "-" ? undefined : statOf(path);
  return stats?.isFile() ? `${stats.size} ${stats.mtimeNs}` : undefined;
}

/** Equal for two paths to one file, through links too. */
function identityOf(path: string): string {
  const stats = statOf(path);
  if (stats && stats.ino !== 0n) return `${stats.dev}:${stats.ino}`;
  return statOf(dirname(path)) ? join(realpathSync(dirname(path)), basename(path)) : path;
}

export function fileFaults(reads: FileUse[], writes: FileUse[]): Fault[] {
  const readers = new Map(reads.filter(({ path }) => path !== "-").map((use) => [identityOf(use.path), use.node]));
  const writers = new Map<string, string>();
  return writes.flatMap(({ node, field, path }) => {
    const identity = path === "-" ? path : identityOf(path);
    const [reader, writer] = [readers.get(identity), writers.get(identity)];
    writers.set(identity, node);
    if (reader !== undefined)
      return [{ node, field, message: `${path} is an input of this run (${reader}); write to another file` }];
    if (writer !== undefined)
      return [{ node, field, message: `${path} is written by "${writer}" too; give each its own file` }];
    return path !== "-" && statOf(path)?.isDirectory()
      ? [{ node, field, message: `${path} is a folder; name a file` }]
      : [];
  });
}

export async function readParameterFile(path: string, spec: ParamSpec, plugins: Plugin[]): Promise<unknown> {
  try {
    const read = plugins.find((plugin) => plugin.readParameterFile)?.readParameterFile;
    if (/\.json$/i.test(path) || !read) return parseJson(await readFile(path));
    return await read(path, spec.type === "design" ? "design" : "list");
  } catch (error) {
    const reason = reasonOf(error);
    throw new Error(reason.includes(path) ? reason : `cannot read ${path}: ${reason}`, { cause: error });
  }
}

/** A node's output files, which appear whole or not at all. */
export class StagedFiles {
  private readonly targets = new Map<string, string>();

  add(path: string, temporary: string): void {
    this.targets.set(temporary, path);
  }

  /** `message` with the names that the user knows. */
  rename(message: string): string {
    return [...this.targets].reduce((text, [temporary, path]) => text.replaceAll(temporary, path), message);
  }

  async makeFolders(paths: string[]): Promise<void> {
    for (const path of paths) {
      await mkdir(dirname(path), { recursive: true }).catch((error: unknown) => {
        throw new Error(`cannot write ${path}: ${reasonOf(error)}`);
      });
    }
  }

  async commit(inputs: FileUse[]): Promise<string[]> {
    const paths = [...this.targets.values()];
    if (paths.length === 0) return paths;
    // A writer may make files that no parameter names, such as a header beside its data.
    const clash = fileFaults(
      inputs,
      paths.map((path) => ({ node: "", path })),
    ).at(0);
    if (clash) throw new Error(clash.message);
    for (const [temporary, path] of this.targets) await rename(temporary, path);
    this.targets.clear();
    return paths;
  }

  async discard(): Promise<void> {
    await Promise.allSettled([...this.targets.keys()].map((temporary) => rm(temporary, { force: true })));
  }
}
