import { resolve } from "node:path";
import type { Graph } from "@subband/graph-runtime";
import { isObject, namesFile, own, parseParamText, splitReference } from "@subband/graph-runtime/graph";
import { Option } from "commander";
import { BadRequest } from "../output/errors.js";
import type { Session } from "../session.js";

export function setOption(): Option {
  return new Option("--set <node.param=value>", "replace a parameter; may be repeated").argParser(
    (text: string, earlier: string[] | undefined) => [...(earlier ?? []), text],
  );
}

/** `--set` flags as the `set` of a run. Paths in them start from the working directory, not from the graph. */
export function parseSettings({ catalogue }: Session, graph: Graph, texts: string[] = []): Record<string, unknown> {
  const entries = texts.map((text): [string, unknown] => {
    const [, key, given] = /^([^=]+\.[^=]+)=(.*)$/s.exec(text) ?? [];
    if (!key) throw new BadRequest(`--set takes node.param=value, got "${text}"`);
    const [name, field = ""] = splitReference(key);
    const node = own(graph.nodes, name);
    const spec = isObject(node) ? own(catalogue.nodes.get(node.type)?.params, field) : undefined;
    const value = parseParamText(given, spec);
    const isPath =
      spec &&
      typeof value === "string" &&
      !["", "-"].includes(value) &&
      (spec.type === "path" || namesFile(spec, value));
    return [key, isPath ? resolve(value) : value];
  });
  return Object.fromEntries(entries);
}
