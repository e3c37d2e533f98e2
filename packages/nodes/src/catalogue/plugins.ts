import { definePlugin, type Plugin } from "@subband/graph-runtime";
import { nodesByPlugin } from "../generated/nodes.js";
import { readParameterFile } from "../io/files/read-path.js";

// For worker threads. The same path leads there from the source, the compiled module and the bundle.
const url = new URL("../../dist/node/index.js", import.meta.url).href;

function pluginFor(folder: string, extras: Partial<Plugin> = {}): Plugin {
  const nodes = nodesByPlugin.filter(([plugin]) => plugin === folder).map(([, node]) => node);
  return definePlugin({ name: `@subband/${folder}`, url, nodes, ...extras });
}

/** One plug-in for each library, holding every `*.node.ts` in the folder of its name. */
export const standardPlugins: Plugin[] = [
  pluginFor("core"),
  pluginFor("design"),
  pluginFor("wavelets"),
  pluginFor("multirate"),
  pluginFor("io", { readParameterFile }),
];
