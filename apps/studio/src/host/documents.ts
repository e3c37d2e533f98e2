import { constants, existsSync } from "node:fs";
import { copyFile, mkdir, readdir, readFile, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { readGraphFile, type Catalogue } from "@subband/graph-runtime";
import {
  GraphError,
  isObject,
  malformation,
  namesFile,
  own,
  stringifyGraph,
  type Graph,
} from "@subband/graph-runtime/graph";
import { isWithin, writeAtomically } from "@subband/graph-runtime/internal";
import type { Document, Example, Folder } from "../protocol.js";
import { Refusal, type Access } from "./access.js";
import type { StateFolder } from "./state-folder.js";

/** `examples` lies in the root package, which is a different number of folders up in a checkout and when installed. */
function examplesFolder(): string | undefined {
  for (let folder = fileURLToPath(import.meta.url); dirname(folder) !== folder; folder = dirname(folder)) {
    if (existsSync(join(folder, "examples/halve-the-rate.subband.json"))) return join(folder, "examples");
  }
  return undefined;
}

export async function listExamples(): Promise<Example[]> {
  const folder = examplesFolder();
  if (!folder) return [];
  const files = (await readdir(folder)).filter((file) => file.endsWith(".subband.json")).sort();
  return Promise.all(
    files.map(async (file) => {
      const graph = await readGraphFile(join(folder, file));
      const { title = file, description = "" } = (graph.layout ?? {}) as Partial<Example>;
      return { name: file.replace(".subband.json", ""), title, description, graph };
    }),
  );
}

/** Opens and saves graph files. */
export class Documents {
  constructor(
    private readonly access: Access,
    private readonly state: StateFolder,
    private readonly catalogue: Catalogue,
  ) {}

  folderOf(graphPath?: string): string {
    return graphPath === undefined ? this.access.project : dirname(this.access.check(graphPath));
  }

  async open(given: string): Promise<Document> {
    const path = this.access.check(given);
    const graph = await readGraphFile(path);
    const faults = Object.entries(graph.nodes).flatMap(([node, content]) =>
      [malformation(node, content) ?? []].flat().map((message) => ({ node, message })),
    );
    if (faults.length > 0) throw new GraphError(faults);
    await this.state.addRecent(path);
    return { graph, path };
  }

  async save({ graph, path: from }: Document, to: string): Promise<Document> {
    const path = this.access.check(to);
    if (!/\.json$/i.test(path)) throw new Refusal("a graph's file name must end in .json", 400);
    const moved = structuredClone(graph);
    await this.rebase(moved.nodes, this.folderOf(from), dirname(path));
    await writeAtomically(path, stringifyGraph(moved));
    await this.state.addRecent(path);
    return { graph: moved, path };
  }

  relativePath(path: string, folder: string): string {
    return isWithin(path, this.state.dropped) ? path : relative(folder, path).replaceAll("\\", "/");
  }

  async listFolder(given = this.access.project): Promise<Folder> {
    const path = this.access.check(given);
    const names = (await readdir(path)).filter((name) => !name.startsWith(".") && name !== "node_modules");
    const entries = await Promise.all(
      names.map(async (name) => ({
        name,
        path: join(path, name),
        isFolder: (await stat(join(path, name)).catch(() => undefined))?.isDirectory() ?? false,
      })),
    );
    entries.sort(
      (a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name, "en", { numeric: true }),
    );
    return {
      path,
      entries,
      parent: dirname(path) !== path && this.access.allows(dirname(path)) ? dirname(path) : undefined,
    };
  }

  /** Keeps each relative path pointing at its file, and brings dropped files beside the graph. */
  private async rebase(nodes: Graph["nodes"], from: string, to: string): Promise<void> {
    for (const { type, params = {} } of Object.values(nodes)) {
      for (const [name, value] of Object.entries(params)) {
        const spec = own(this.catalogue.nodes.get(type)?.params, name);
        if (type === "subgraph" && isObject(value) && isObject(value.nodes))
          await this.rebase(value.nodes as Graph["nodes"], from, to);
        if (
          !spec ||
          typeof value !== "string" ||
          ["", "-"].includes(value) ||
          !(spec.type === "path" || namesFile(spec, value))
        )
          continue;
        if (isWithin(resolve(from, value), this.state.dropped) && existsSync(resolve(from, value)))
          params[name] = await this.adopt(resolve(from, value), to);
        else if (!isAbsolute(value) && from !== to) params[name] = this.relativePath(resolve(from, value), to);
      }
    }
  }

  /** Copies a dropped file, and those dropped with it, into `folder`, replacing nothing. */
  private async adopt(path: string, folder: string): Promise<string> {
    const names = await readdir(dirname(this.access.check(path)));
    const differs = async (a: string, b: string): Promise<boolean> =>
      existsSync(b) &&
      ((await stat(a)).size !== (await stat(b)).size || !(await readFile(a)).equals(await readFile(b)));
    const clashes = await Promise.all(names.map((name) => differs(join(dirname(path), name), join(folder, name))));
    const target = clashes.includes(true) ? join(folder, `dropped-${basename(dirname(path)).slice(0, 8)}`) : folder;
    await mkdir(target, { recursive: true });
    for (const name of names) {
      if (!existsSync(join(target, name)))
        await copyFile(join(dirname(path), name), join(target, name), constants.COPYFILE_EXCL);
    }
    return this.relativePath(join(target, basename(path)), folder);
  }
}
