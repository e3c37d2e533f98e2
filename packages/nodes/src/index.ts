import {
  runGraph as runWithPlugins,
  type Graph,
  type Plugin,
  type RunOptions,
  type RunResult,
} from "@subband/graph-runtime";
import { plugins } from "./generated/plugins.js";

/** One plug-in for each library. */
export const standardPlugins: Plugin[] = plugins;
export default standardPlugins;

/** `runGraph` of `@subband/graph-runtime`, with the standard nodes loaded beside any `plugins`. */
export function runGraph(graph: Graph | string | URL, options: RunOptions = {}): Promise<RunResult> {
  return runWithPlugins(graph, { ...options, plugins: [...standardPlugins, ...(options.plugins ?? [])] });
}
export { readPath } from "./io/files/read-path.js";
// What a plug-in and a script need of the runtime, so that one import serves them.
export { defineNode, definePlugin, GraphError, input, output, param, RunError, signalOf } from "@subband/graph-runtime";
export type { Graph, NodeDefinition, Plugin, RunOptions, RunResult } from "@subband/graph-runtime";
