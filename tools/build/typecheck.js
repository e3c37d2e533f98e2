// Type-checks all source, including what the build only bundles or runs as it is.
import { ensureBuilt } from "../setup/workspace.js";
import { runTool } from "../setup/processes.js";

ensureBuilt();
runTool("typescript7/bin/tsc", ["-b", "tsconfig.json"]);
