import { ensureBrowser } from "./browser.js";
import { runTool } from "./processes.js";
import { ensureBuilt } from "./workspace.js";

ensureBuilt();
// Arguments pick unit tests, and leave the browser out: `npm test -- packages/core`.
const args = process.argv.slice(2);
if (!process.stdout.isTTY) process.env.NO_COLOR = "1";
runTool("vitest/vitest.mjs", ["run", ...args]);
if (args.length === 0) {
  ensureBrowser();
  runTool("@playwright/test/cli.js", ["test"]);
}
