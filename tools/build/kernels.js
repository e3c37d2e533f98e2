// Compiles each `assembly/<name>.ts` of a package to `src/generated/<name>.ts`, which holds the module as base64.
// Files in subfolders of `assembly` are shared code and make no module of their own.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

// Imported by a variable, since the compiler's own declarations would replace the type of `console`.
const COMPILER = "assemblyscript/asc";
/**
 * @typedef {{ stderr: unknown, writeFile(name: string, contents: Uint8Array | string): void }} CompilerHooks
 * @typedef {{ main: (args: string[], hooks: CompilerHooks) => Promise<{ error: Error | null }> }} Compiler
 */
const FLAGS = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--initialMemory", "1", "--use", "abort="];
// It warns of vectors in the exports of shared files, which never leave the module.
const QUIET = ["--disableWarning", "112"];

/** @param {string} packageFolder */
export async function buildKernels(packageFolder) {
  const folder = join(packageFolder, "assembly");
  if (!existsSync(folder)) return;
  const sources = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".ts"));
  const shared = sources.filter((file) => /[\\/]/.test(file)).sort();
  mkdirSync(join(packageFolder, "src/generated"), { recursive: true });
  for (const file of sources.filter((source) => !shared.includes(source))) {
    const hash = createHash("sha256").update(FLAGS.join(" "));
    for (const part of [file, ...shared]) hash.update(readFileSync(join(folder, part)));
    const header = `// Generated from assembly/${file} (${hash.digest("hex").slice(0, 16)}).\n`;
    const target = join(packageFolder, "src/generated", file);
    if (existsSync(target) && readFileSync(target, "utf8").startsWith(header)) continue;
    const binary = Buffer.from(await compile(folder, file)).toString("base64");
    writeFileSync(target, `${header}export const binary: string = "${binary}";\n`);
  }
}

/**
 * @param {string} folder
 * @param {string} file
 * @returns {Promise<Uint8Array>}
 */
async function compile(folder, file) {
  /** @type {unknown} */
  const compiler = await import(COMPILER);
  const { main } = /** @type {Compiler} */ (compiler);
  let binary = new Uint8Array();
  const { error } = await main([file, "--baseDir", folder, "--outFile", "kernel.wasm", ...FLAGS, ...QUIET], {
    stderr: process.stderr,
    writeFile(_name, contents) {
      if (typeof contents !== "string") binary = Uint8Array.from(contents);
    },
  });
  if (error) throw error;
  return binary;
}
