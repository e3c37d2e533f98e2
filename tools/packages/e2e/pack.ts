// Packs every package once, into a folder outside the checkout where the tests also make their projects.
import { execFileSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../../setup/processes.js";
import { ensureBuilt } from "../../setup/workspace.js";

export default function pack() {
  ensureBuilt();
  const folder = (process.env.SUBBAND_PACKED = realpathSync(mkdtempSync(join(tmpdir(), "subband-packed-"))));
  const flags = ["--ignore-scripts", "--loglevel=error", "--pack-destination", folder];
  for (const which of [[], ["--workspace", "packages"]])
    execFileSync("npm", ["pack", ...which, ...flags], { cwd: ROOT });
  return () => rmSync(folder, { recursive: true, force: true });
}
