// Joins a library's compiled modules into a few files under `dist/node`, which Node takes by the "node" condition of
// its exports. Node spends about a millisecond on each module, in every process and every worker thread. Bundlers
// for browsers take the separate modules, which they can leave out one by one.
import { existsSync, readFileSync, rmSync } from "node:fs";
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
  const worker = join(packageFolder, "dist/threads/worker.js");
  if (existsSync(worker)) entries.push(["worker", worker]);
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
