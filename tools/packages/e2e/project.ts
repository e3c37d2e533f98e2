// A user's empty project, outside the checkout.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { test as base, expect } from "@playwright/test";
import { ROOT } from "../../setup/processes.js";
import { freePort } from "../../testing/free-port.js";

const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

export const tarballOf = (name) =>
  join(process.env.SUBBAND_PACKED, `${name.replace("@subband/", "subband-")}-${manifest.version}.tgz`);

class Project {
  folder = mkdtempSync(join(process.env.SUBBAND_PACKED, "project-"));
  children = [];
  node = process.execPath;
  /** Without what `npm run` adds, which leads back to the checkout. */
  env = {
    ...Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle|config_local)|FORCE_COLOR)/.test(name)),
    ),
    PATH: process.env.PATH.split(delimiter)
      .filter((folder) => !folder.includes("node_modules"))
      .join(delimiter),
    SUBBAND_STATE: join(this.folder, "state"),
  };

  constructor() {
    this.write("package.json", '{ "private": true, "type": "module" }');
  }

  path = (name) => join(this.folder, name);
  read = (name) => readFileSync(this.path(name), "utf8");
  write = (name, text) => writeFileSync(this.path(name), text);
  install = (...what) =>
    this.run("npm", "install", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error", ...what);
  subband = (...args) => this.run(this.node, "node_modules/.bin/subband", ...args);

  async run(program, ...args) {
    const running = promisify(execFile)(program, args, { cwd: this.folder, env: this.env, maxBuffer: 2 ** 28 });
    const { stdout } = await running.catch((error) => {
      throw new Error(error.message + error.stdout, { cause: error });
    });
    return stdout;
  }

  /** Against the installed declarations. Only the compiler and Node's own types come from the checkout. */
  typeCheck(file) {
    const flags = ["--noEmit", "--strict", "--allowJs", "--checkJs", "--module", "nodenext", "--target", "es2023"];
    const nodeTypes = ["--typeRoots", join(ROOT, "node_modules/@types"), "--types", "node"];
    return this.run(process.execPath, join(ROOT, "node_modules/typescript7/bin/tsc"), ...flags, ...nodeTypes, file);
  }

  /** Starts a program that runs until the test ends, and returns what it has printed once that matches `ready`. */
  async start(ready, program, ...args) {
    const child = spawn(program, args, { cwd: this.folder, env: this.env });
    this.children.push(child);
    let text = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (text += data));
    await expect.poll(() => text).toMatch(ready);
    return ready.exec(text)[0];
  }

  startSubband = (ready, ...args) => this.start(ready, this.node, "node_modules/.bin/subband", ...args);
  startStudio = (...args) => this.startSubband(/http:\S+/, "studio", ...args, "--browser", "--no-open");

  async startRedis() {
    const port = String(await freePort());
    await this.start(/Ready to accept/, "redis-server", "--bind", "127.0.0.1", "--port", port, "--save", "");
    return `redis://127.0.0.1:${port}`;
  }
}

export const test = base.extend({
  project: async ({ browserName: _ }, use) => {
    const project = new Project();
    await use(project);
    for (const child of project.children) if (child.kill("SIGKILL")) await once(child, "exit");
  },
});

export { expect };
