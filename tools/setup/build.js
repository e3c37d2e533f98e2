import { ensureBuilt, markInstalled } from "./workspace.js";

// npm's `prepare` passes --installed: npm has just installed, and must not be started again from inside itself.
if (process.argv.includes("--installed")) markInstalled();
ensureBuilt();
