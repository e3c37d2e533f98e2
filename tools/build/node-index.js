// Lists every `src/<plug-in>/**/<id>.node.ts` in `src/generated/nodes.ts`, so that adding a node edits no other file.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** @param {string} packageFolder */
export function buildNodeIndex(packageFolder) {
  const source = join(packageFolder, "src");
  if (!existsSync(source)) return;
  const files = readdirSync(source, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".node.ts"))
    .map((file) => file.replaceAll("\\", "/"))
    .sort();
  if (files.length === 0) return;
  const imports = files.map((file, i) => `import node${String(i)} from "../${file.replace(/ts$/, "js")}";`);
  const entries = files.map((file, i) => `  ["${file.split("/")[0]}", node${String(i)}],`);
  const text = [
    "// Generated from the *.node.ts files.",
    'import type { NodeDefinition } from "@subband/graph-runtime";',
    ...imports,
    "export const nodesByPlugin: [plugin: string, node: NodeDefinition][] = [",
    ...entries,
    "];\n",
  ].join("\n");
  const target = join(source, "generated/nodes.ts");
  mkdirSync(join(source, "generated"), { recursive: true });
  if (!existsSync(target) || readFileSync(target, "utf8") !== text) writeFileSync(target, text);
}
