// Joins a library's compiled modules into a few files under `dist/node`, which Node takes by the "node" condition of
// its exports. Node spends about a millisecond on each module, in every process and every worker thread. Bundlers
// for browsers take the separate modules, which they can leave out one by one.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, isAbsolute, join } from "node:path";

/** @param {string} packageFolder */
export async function bundleForNode(packageFolder) {
  /** @type {unknown} */
  const manifest = JSON.parse(readFileSync(join(packageFolder, "package.json"), "utf8"));
  const { exports = {} } = /** @type {{ exports?: Record<string, { node?: string, default: string }> }} */ (manifest);
  const entries = Object.values(exports).flatMap(({ node, default: plain }) =>
    node ? [[basename(node, ".js"), join(packageFolder, plain)]] : [],
  );
  if (entries.length === 0) return;
  // Threads start on these, or import them, by their paths.
  const modules = readdirSync(join(packageFolder, "dist"), { recursive: true, encoding: "utf8" });
  for (const file of modules.filter((name) => /^(threads.worker|generated.\w+\.plugin)\.js$/.test(name))) {
    entries.push([basename(file, ".js"), join(packageFolder, "dist", file)]);
  }
  const { build } = await import("rolldown");
  const dir = join(packageFolder, "dist/node");
  rmSync(dir, { recursive: true, force: true });
  await build({
    input: Object.fromEntries(entries.map(([name, path]) => [name, path])),
    platform: "node",
    external: (id) => !id.startsWith(".") && !isAbsolute(id),
    output: { dir, format: "esm", comments: false, minifyInternalExports: false },
  });
}
