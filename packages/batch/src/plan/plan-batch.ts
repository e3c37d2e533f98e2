// Everything that happens before any work. It writes nothing.
import { readFileSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { GraphError, loadCatalogue, type Graph, type RunOptions } from "@subband/graph-runtime";
import { isWithin, versionOf } from "@subband/graph-runtime/internal";
import { standardPlugins } from "@subband/nodes";
import { confineTo } from "../jobs/confine.js";
import { hashOf, VERSION, type Job } from "../jobs/job.js";
import type { BatchOptions } from "../options.js";
import { findFiles } from "./find-files.js";
import { nameOutputs, refuseClashes } from "./output-names.js";
import { graphFor } from "./recipe.js";
import { splitGraph, type SplitGraph } from "./split-graph.js";

export interface BatchPlan {
  split: SplitGraph;
  /** For the shared part of the graph. */
  runOptions: RunOptions & { set: Record<string, string> };
  /** Each file as the user knows it. */
  labels: string[];
  jobs: Job[];
  outDir: string;
  recipe: string;
  summary: string;
  /** Every output that is known by name. */
  targets: string[];
}

/** A hash of all that every file's result depends on. A plug-in counts by the text of its main module. */
function keyOf(split: SplitGraph, blockSize?: number): string {
  const graph = graphFor(split, [...split.ends, ...split.sharedWriters.map(({ node }) => node)]);
  const used = [...split.nodes.values()].filter(({ name }) => Object.hasOwn(graph.nodes, name));
  const modules = new Set(used.flatMap(({ definition }) => definition.plugin.url ?? []));
  const code = [...modules]
    .filter((url) => url.startsWith("file:") && !standardPlugins.some((plugin) => plugin.url === url))
    .map((url) => readFileSync(new URL(url), "utf8"));
  const versions = used.flatMap(({ reads }) => reads.map(({ path }) => versionOf(path)));
  return hashOf([VERSION, graph, code, versions, blockSize]);
}

export async function planBatch(graph: Graph | string, options: BatchOptions): Promise<BatchPlan> {
  const { threads, blockSize, signal, set, directory } = options;
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= 256))
    throw new GraphError([{ message: `threads must be an integer from 1 to 256, got ${threads}` }]);
  const cwd = resolve(options.cwd ?? "");
  const outDir = resolve(cwd, options.outDir);
  const records = join(outDir, ".subband");
  const summary = join(outDir, "summary.csv");
  const allowPath = confineTo(options.roots);
  for (const path of [outDir, records, summary]) allowPath?.(path);

  const { plugins } = await loadCatalogue([...standardPlugins, ...(options.plugins ?? [])]);
  const common = { plugins, blockSize, allowPath };
  const split = await splitGraph(graph, options.input, join(records, "input"), { ...common, set, directory });
  if (split.reads.some(({ path }) => path === "-"))
    throw new GraphError([{ message: "a batch cannot read standard input; name a file" }]);
  const files = await findFiles(options.files, cwd, outDir);
  const labels = files.map((file) => (isWithin(file, cwd) ? relative(cwd, file) : file));
  const base = options.base === undefined ? undefined : resolve(cwd, options.base);
  const outputs = nameOutputs(files, split.writers, outDir, base);
  const shared = split.sharedWriters.map((writer) => ({ ...writer, path: join(outDir, basename(writer.path)) }));

  const { name, definition, params } = split.input;
  const parts = files.map((path) => [path, ...(definition.alsoReads?.({ ...params, path }) ?? [])]);
  const writes = [
    { node: "the summary", path: summary },
    ...shared,
    ...outputs.flatMap((paths, i) => Object.values(paths).map((path) => ({ node: labels[i], path }))),
  ];
  refuseClashes([...split.reads, ...parts.flat().map((path) => ({ node: name, path }))], writes);

  const key = keyOf(split, blockSize);
  const recipe = join(records, `recipe-${key}.json`);
  allowPath?.(recipe);
  const jobs = files.map((file, i) => ({
    version: VERSION,
    recipe,
    set: { [`${name}.path`]: file, ...outputs[i] },
    key: hashOf([key, outputs[i], parts[i].map(versionOf)]),
    receipt: join(records, `${hashOf([file, outputs[i]])}.json`),
  }));
  const sharedPaths = Object.fromEntries(shared.map(({ node, field, path }) => [`${node}.${field}`, path]));
  const runOptions = { ...common, threads, signal, set: sharedPaths };
  const targets = [recipe, ...writes.map(({ path }) => path), ...jobs.map(({ receipt }) => receipt)];
  return { split, runOptions, labels, jobs, outDir, recipe, summary, targets };
}
