import type { NodeDefinition, Plugin } from "@subband/graph-runtime";

const readParameterFile: Plugin["readParameterFile"] = async (path, wanted) =>
  (await import("../io/files/read-path.js")).readParameterFile(path, wanted);

/** The plug-in for one library. Each is a module of its own, so that a thread loads only what it runs. */
export function standardPlugin(library: string, nodes: NodeDefinition[]): Plugin {
  // The same path leads there from the source, the compiled module and the bundle.
  const url = new URL(`../../dist/node/${library}.plugin.js`, import.meta.url).href;
  return { name: `@subband/${library}`, url, nodes, ...(library === "io" && { readParameterFile }) };
}
