import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./processes.js";
import { ensureBuilt } from "./workspace.js";

ensureBuilt();
// npm moves to the package's root; paths on the command line are meant from where the user typed it.
process.chdir(process.env.INIT_CWD ?? process.cwd());
const args = process.argv.slice(2);
if (args.every((arg) => /^(--browser|--no-open|--port(=\d+)?|\d+)$/.test(arg))) {
  process.argv.splice(2, 0, "studio", join(ROOT, "examples/halve-the-rate.subband.json"));
}
await import(pathToFileURL(join(ROOT, "bin/subband.js")).href);
