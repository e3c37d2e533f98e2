// Makes a plug-in of each folder's `src/<plug-in>/**/<id>.node.ts`, so that adding a node edits no other file.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

const HEADER = "// Generated from the *.node.ts files.";

/**
 * @param {string} folder
 * @param {string[]} files
 */
function pluginModule(folder, files) {
  return [
    'import type { Plugin } from "@subband/graph-runtime";',
    'import { standardPlugin } from "../catalogue/standard-plugin.js";',
    ...files.map((file, i) => `import node${String(i)} from "../${file.replace(/ts$/, "js")}";`),
    `const plugin: Plugin = standardPlugin("${folder}", [${files.map((_, i) => `node${String(i)}`).join(", ")}]);`,
    "export default plugin;",
  ];
}

/** @param {string} packageFolder */
export function buildNodeIndex(packageFolder) {
  const source = join(packageFolder, "src");
  const files = readdirSync(source, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".node.ts"))
    .map((file) => file.replaceAll("\\", "/"))
    .sort();
  if (files.length === 0) return;
  const folders = [...new Set(files.map((file) => file.split("/")[0]))];
  const filesOf = (/** @type {string} */ folder) => files.filter((file) => file.startsWith(`${folder}/`));
  const modules = new Map(folders.map((folder) => [`${folder}.plugin.ts`, pluginModule(folder, filesOf(folder))]));
  modules.set("plugins.ts", [
    'import type { Plugin } from "@subband/graph-runtime";',
    ...folders.map((folder) => `import ${folder} from "./${folder}.plugin.js";`),
    `export const plugins: Plugin[] = [${folders.join(", ")}];`,
  ]);
  modules.set("loaders.ts", [
    'import type { Plugin } from "@subband/graph-runtime";',
    "export const loaders: { ids: string[]; load: () => Promise<{ default: Plugin }> }[] = [",
    ...folders.map((folder) => {
      const ids = filesOf(folder).map((file) => basename(file, ".node.ts"));
      return `  { ids: ${JSON.stringify(ids)}, load: () => import("./${folder}.plugin.js") },`;
    }),
    "];",
  ]);
  const generated = join(source, "generated");
  mkdirSync(generated, { recursive: true });
  for (const name of readdirSync(generated)) if (!modules.has(name)) rmSync(join(generated, name));
  for (const [name, lines] of modules) {
    const [target, text] = [join(generated, name), [HEADER, ...lines, ""].join("\n")];
    if (!existsSync(target) || readFileSync(target, "utf8") !== text) writeFileSync(target, text);
  }
}
