// What tests use from outside the repository: real recordings and other people's programs.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { findProgram } from "../setup/processes.js";
import { ROOT } from "./command.js";

const SHARED = join(ROOT, "../shared");
// Debian's Python modules are visible only to Debian's interpreter.
const PYTHON = existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3";
const found = new Map();

export const sharedData = (path = "") => join(SHARED, "data", path);

function skip(title, reason) {
  console.warn(`Skipped "${title}": ${reason}.`);
  test.skip(title, () => undefined);
}

/** A test that reads the recordings in ../shared/data, and may need `programs` too. */
export function testWithSharedData(title, body, programs = []) {
  if (existsSync(SHARED)) testWithPrograms(programs, title, body);
  else skip(title, "there is no ../shared folder");
}

/** A test that needs outside programs: names on the PATH, or Python modules as `python:scipy`. */
export function testWithPrograms(programs, title, body) {
  const missing = programs.filter((program) => !isPresent(program));
  if (missing.length === 0 || process.env.SUBBAND_REQUIRE_PROGRAMS) test(title, body);
  else skip(title, `${missing.join(", ")} is not installed`);
}

function isPresent(program) {
  if (!program.startsWith("python:")) return findProgram(program) !== undefined;
  if (!found.has(program)) found.set(program, spawnSync(PYTHON, ["-c", `import ${program.slice(7)}`]).status === 0);
  return found.get(program);
}

export function runProgram(program, args, options = {}) {
  return execFileSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 30, stdio: "pipe", ...options });
}

/** Runs Python with `given` as a variable of that name, and returns what the script leaves in `result`. */
export function runPython(script, given = null) {
  const program = [
    "import json, sys",
    "given = json.load(sys.stdin)",
    script,
    "print(json.dumps(result, default=lambda value: value.tolist()))",
  ].join("\n");
  const input = JSON.stringify(given, (_key, value) => (ArrayBuffer.isView(value) ? Array.from(value) : value));
  return JSON.parse(runProgram(PYTHON, ["-c", program], { input }));
}
