// Installs and builds when needed. Progress goes to stderr, so that `npm start -- design ...` can be piped.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run, runTool } from "./processes.js";

const INSTALL_STAMP = join(ROOT, "node_modules/.subband-installed");
const BUILD_STAMP = join(ROOT, "node_modules/.subband-built");

/** @param {string} path */
const stampAt = (path) => (existsSync(path) ? readFileSync(path, "utf8") : "");

function lockHash() {
  const lock = join(ROOT, "package-lock.json");
  return createHash("sha256").update(stampAt(lock)).digest("hex");
}

export function markInstalled() {
  writeFileSync(INSTALL_STAMP, lockHash());
}

function ensureInstalled() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Subband needs Node 20.19 or later; this is ${process.versions.node}.`);
    process.exit(1);
  }
  if (stampAt(INSTALL_STAMP) === lockHash()) return;
  console.error("Installing dependencies...");
  const flags = ["--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  run("npm", ["ci", ...flags], { stdio: ["ignore", 2, 2], shell: process.platform === "win32" });
  markInstalled();
}

/** Name, size and time of every source and built file: far quicker than asking nx whether anything changed. */
function treeHash() {
  const hash = createHash("sha256").update(lockHash());
  /** @param {string} path */
  const visit = (path) => {
    const stats = statSync(path);
    if (!stats.isDirectory()) hash.update(`${path} ${String(stats.size)} ${String(stats.mtimeMs)}\n`);
    else for (const name of readdirSync(path)) if (!IGNORED.test(name)) visit(join(path, name));
  };
  for (const part of ["packages", "apps", "tools", "tsconfig.base.json"]) visit(join(ROOT, part));
  return hash.digest("hex");
}

const IGNORED = /^(node_modules|release|fixtures|__pycache__)$|\.(test\.ts|spec\.ts|md|tsbuildinfo)$/;

export function ensureBuilt() {
  ensureInstalled();
  if (stampAt(BUILD_STAMP) === treeHash()) return;
  console.error("Building...");
  const env = { ...process.env, NX_DAEMON: "false" };
  runTool(nxScript(), ["run-many", "-t", "build", "--outputStyle=static"], { stdio: ["ignore", "pipe", 2], env });
  writeFileSync(BUILD_STAMP, treeHash());
}

function nxScript() {
  /** @type {unknown} */
  const manifest = JSON.parse(readFileSync(join(ROOT, "node_modules/nx/package.json"), "utf8"));
  return join("nx", /** @type {{ bin: { nx: string } }} */ (manifest).bin.nx);
}
