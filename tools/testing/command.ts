import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { ROOT } from "../setup/processes.js";

export { ROOT };

/** An empty folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "subband-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the `subband` command and returns `{ status, stdout, stderr }`. */
export function subband(args, options = {}) {
  const command = [join(ROOT, "bin/subband.js"), ...args.map(String)];
  return spawnSync(process.execPath, command, { encoding: "utf8", maxBuffer: 2 ** 30, ...options });
}

/** For fixtures: `readJson(new URL("fixtures/name.json", import.meta.url))`. */
export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
