import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { GraphError } from "../graph/faults.js";
import type { NodeDefinition } from "./define-node.js";
import type { Value } from "./ports.js";
import { structurePlugin } from "./structure.js";

export interface Plugin {
  name: string;
  nodes: NodeDefinition[];
  /**
   * A module whose default export holds this plug-in, for worker threads to import: usually `import.meta.url`.
   * Set for you when the plug-in is named by its path. Without it the nodes run on the scheduler's thread.
   */
  url?: string;
  /** Reads a list or a design from a file that is not JSON, for a parameter given as a path. */
  readParameterFile?: (path: string, wanted: "list" | "design") => Promise<Value>;
}

/** A plug-in, or the path, URL or package name of a module whose default export is a plug-in, a node or a list of them. */
export type PluginSource = Plugin | string | URL;

export interface Catalogue {
  plugins: Plugin[];
  nodes: Map<string, NodeDefinition & { plugin: Plugin }>;
}

export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}

function urlOf(source: string | URL): string {
  if (source instanceof URL || source.startsWith("file:")) return String(source);
  if (existsSync(source) || /^[./]/.test(source)) return pathToFileURL(source).href;
  try {
    return pathToFileURL(createRequire(resolve("package.json")).resolve(source)).href;
  } catch {
    return source;
  }
}

export async function importPlugins(url: string): Promise<Plugin[]> {
  const module = (await import(url)) as { default?: unknown };
  return [module.default].flat().map((item): Plugin => {
    if (typeof item === "object" && item !== null) {
      if ("nodes" in item) return { ...(item as Plugin), url };
      if ("id" in item) return { name: String(item.id), nodes: [item as NodeDefinition], url };
    }
    throw new TypeError("its default export must be a plug-in, a node or a list of them");
  });
}

async function load(source: PluginSource): Promise<Plugin[]> {
  if (typeof source === "object" && "nodes" in source) return [source];
  try {
    return await importPlugins(urlOf(source));
  } catch (error) {
    const reason = error instanceof Error ? error.message.replace(/ imported from .*/, "") : String(error);
    const hint = reason.includes("package 'subband'") ? "; install subband in the plug-in's project" : "";
    throw new GraphError([{ message: `cannot load the plug-in ${String(source)}: ${reason}${hint}` }]);
  }
}

/** Loads plug-ins and indexes their nodes. Two different nodes with one id are an error. */
export async function loadCatalogue(sources: readonly PluginSource[]): Promise<Catalogue> {
  const plugins = [...new Set([structurePlugin, ...(await Promise.all(sources.map(load))).flat()])];
  const nodes: Catalogue["nodes"] = new Map();
  for (const plugin of plugins) {
    for (const node of plugin.nodes) {
      const owner = nodes.get(node.id)?.plugin;
      if (owner && !owner.nodes.includes(node)) {
        throw new GraphError([{ message: `the plug-ins ${owner.name} and ${plugin.name} both define "${node.id}"` }]);
      }
      nodes.set(node.id, { ...node, plugin });
    }
  }
  return { plugins, nodes };
}
