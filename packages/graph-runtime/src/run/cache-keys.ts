import { createHash } from "node:crypto";
import { own } from "../graph/wiring.js";
import { forEachArray } from "../values/rows.js";
import { versionOf } from "./files.js";
import { writesFiles, type PlannedNode } from "./plan.js";

/** A hash of everything that a node's result depends on. A node that writes, or reads a pipe, has none. */
export function cacheKeys(nodes: PlannedNode[], blockSize: number): Map<string, string> {
  const keys = new Map<string, string>();
  for (const node of nodes) {
    const versions = node.reads.map(({ path }) => versionOf(path));
    const sources = Object.entries(node.sources).map(([name, { node: from, output, array }]) => [
      keys.get(from),
      name,
      output,
      array,
    ]);
    const wiredPath = Object.keys(node.sources).some((name) => own(node.definition.params, name)?.type === "path");
    if (writesFiles(node) || wiredPath || versions.includes(undefined) || sources.some(([key]) => key === undefined))
      continue;
    const content = [
      node.type,
      node.definition.plugin.name,
      node.bypass,
      node.params,
      node.supplied,
      sources,
      versions,
      blockSize,
    ];
    const hash = createHash("sha1").update(
      JSON.stringify(content, (_key, value: unknown) => (ArrayBuffer.isView(value) ? value.constructor.name : value)),
    );
    forEachArray(content, (array) => hash.update(new Uint8Array(array.buffer, array.byteOffset, array.byteLength)));
    keys.set(node.name, hash.digest("base64"));
  }
  return keys;
}
