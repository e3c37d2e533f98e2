import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../setup/processes.js";

/** @typedef {{ name: string, dependencies?: Record<string, string>, exports: Record<string, { types: string }> }} Manifest */

/** @returns {(Manifest & { folder: string })[]} the workspace packages that are published */
export function publishedPackages() {
  return ["packages", "apps"].flatMap((parent) =>
    readdirSync(join(ROOT, parent)).map((name) => {
      const folder = join(ROOT, parent, name);
      /** @type {unknown} */
      const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      return { .../** @type {Manifest} */ (manifest), folder };
    }),
  );
}
