// What the studio keeps between starts, outside any project: recent files, unsaved work, and dropped files.
import { createWriteStream } from "node:fs";
import { mkdir, readdir, readFile, rm, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { writeAtomically } from "@subband/graph-runtime/internal";
import type { Document, Recovery } from "../protocol.js";
import { Refusal } from "./access.js";

const MAX_RECENT = 12;
const DROPPED_LIFE_MS = 30 * 24 * 3600 * 1000;

async function readJson<T>(path: string): Promise<T | undefined> {
  try {
    return JSON.parse(await readFile(path, "utf8")) as T;
  } catch {
    return undefined;
  }
}

function defaultFolder(): string {
  const { SUBBAND_STATE, XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === "darwin" ? "Library/Application Support" : ".local/state";
  return SUBBAND_STATE ?? join(XDG_STATE_HOME ?? LOCALAPPDATA ?? join(homedir(), usual), "subband");
}

export class StateFolder {
  readonly dropped: string;

  constructor(private readonly folder = defaultFolder()) {
    this.dropped = join(folder, "dropped");
  }

  async recent(): Promise<string[]> {
    return (await readJson<string[]>(join(this.folder, "recent.json"))) ?? [];
  }

  async addRecent(path: string): Promise<void> {
    const paths = [...new Set([path, ...(await this.recent())])].slice(0, MAX_RECENT);
    // A read-only home must not stop a graph from opening.
    await writeAtomically(join(this.folder, "recent.json"), JSON.stringify(paths)).catch(() => undefined);
  }

  async backUp(id: string, project: string, document?: Document): Promise<void> {
    if (!/^[\w-]{1,64}$/.test(id)) throw new Refusal("not a backup's id", 400);
    const path = join(this.folder, "unsaved", `${id}.json`);
    if (document) await writeAtomically(path, JSON.stringify({ ...document, id, project, time: Date.now() }));
    else await rm(path, { force: true });
  }

  /** The newest first. */
  async recoveries(): Promise<(Recovery & { project: string })[]> {
    const folder = join(this.folder, "unsaved");
    const names = await readdir(folder).catch(() => []);
    const found = await Promise.all(
      names
        .filter((name) => name.endsWith(".json"))
        .map((name) => readJson<Recovery & { project: string }>(join(folder, name))),
    );
    return found.filter((recovery) => recovery !== undefined).sort((a, b) => b.time - a.time);
  }

  /** A browser gives a dropped file's content but not its place, so it is kept here until its graph is saved. */
  async keepDropped(drop: string, name: string, content: Readable): Promise<string> {
    if (!/^[\w-]{1,64}$/.test(drop) || /^\.*$|[\\/\0]/.test(name)) throw new Refusal("not a file's name", 400);
    const path = join(this.dropped, drop, name);
    await mkdir(dirname(path), { recursive: true });
    await pipeline(content, createWriteStream(path)).catch(async (error: unknown) => {
      await rm(path, { force: true });
      throw error;
    });
    return path;
  }

  async forgetOldDrops(): Promise<void> {
    for (const name of await readdir(this.dropped).catch(() => [])) {
      const path = join(this.dropped, name);
      if (Date.now() - (await stat(path)).mtimeMs > DROPPED_LIFE_MS) await rm(path, { recursive: true, force: true });
    }
  }
}
