// Runs the manual's samples, in the order of their page, in a folder that holds stand-ins for the files they name.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { runGraph } from "@subband/nodes";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROOT, scratchFolder } from "#testing";
import { generatedPages } from "./generated-pages.js";

const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((file) => file.endsWith(".md"))
    .map((file) => join(folder, file));
const PAGES = ["README.md", ...pagesIn("docs")].filter((page) => page !== "docs/nodes.md");
const blocksOf = (page) =>
  [...readFileSync(join(ROOT, page), "utf8").matchAll(/^```(js|sh|json)(?: (\S+))?\n(.*?)^```/gms)].map(
    ([, language, name, code]) => ({ language, name, code }),
  );

const STAND_INS = {
  sound: [
    { type: "chirp", params: { sampleRate: 48000, duration: 0.5, amplitude: 0.3 } },
    ["speech.wav", "song.wav", "noisy.wav", "input.wav", "recording.wav", "takes/a.wav", "takes/b.wav", "signal.npy"],
  ],
  picture: [{ type: "test-image", params: { width: 64 } }, ["image.npy", "image.png", "photo.png"]],
  volume: [{ type: "test-volume" }, ["volume.npy"]],
  quake: [{ type: "seismic-arrival" }, ["quake.mseed", "quake.sac"]],
};
const standIns = mkdtempSync(join(tmpdir(), "subband-"));

beforeAll(async () => {
  const nodes = Object.entries(STAND_INS).flatMap(([name, [node, paths]]) => [
    [name, node],
    ...paths.map((path, i) => [`${name} ${i}`, { type: "write", params: { path }, inputs: { in: name } }]),
  ]);
  await runGraph(
    { format: "subband-graph", version: 1, nodes: Object.fromEntries(nodes) },
    { directory: standIns, threads: 0 },
  );
  mkdirSync(join(standIns, "bin"));
  writeFileSync(
    join(standIns, "bin/subband"),
    `#!/bin/sh\nexec "${process.execPath}" "${join(ROOT, "bin/subband.js")}" "$@"\n`,
    { mode: 0o755 },
  );
});
afterAll(() => rmSync(standIns, { recursive: true }));

test("the generated pages are current; `npm run docs` writes them", async () => {
  for (const [path, text] of Object.entries(await generatedPages()))
    expect(readFileSync(join(ROOT, path), "utf8") === text, path).toBe(true);
});

test("every link in the manual leads to a file, and the README lists every page", () => {
  const linksOf = (page) =>
    [...readFileSync(join(ROOT, page), "utf8").matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) =>
      join(dirname(page), target),
    );
  expect(PAGES.flatMap(linksOf).filter((target) => !existsSync(join(ROOT, target)))).toEqual([]);
  const listed = [...linksOf("README.md"), ...linksOf("docs/choosing.md")];
  expect(pagesIn("docs").filter((page) => !listed.includes(page))).toEqual([]);
});

/** Commands that serve or wait, or need a device or another machine. */
const NOT_RUN = /^subband( studio| worker|$)|--queue/;

test.each(PAGES.filter((page) => blocksOf(page).length > 0))("the samples of %s run", (page) => {
  const cwd = scratchFolder();
  cpSync(standIns, cwd, { recursive: true });
  // As after installing the root package and the libraries.
  mkdirSync(join(cwd, "node_modules"));
  const links = { examples: "examples", "node_modules/@subband": "node_modules/@subband", "node_modules/subband": "." };
  for (const [link, target] of Object.entries(links)) symlinkSync(join(ROOT, target), join(cwd, link), "junction");
  const env = { ...process.env, PATH: join(cwd, "bin") + delimiter + process.env.PATH };
  const failures = [];
  const run = (label, program, args) => {
    const { status, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8", maxBuffer: 2 ** 28 });
    if (status !== 0) failures.push(`${label}\n${stderr.slice(0, 600)}`);
  };
  for (const { language, name, code } of blocksOf(page)) {
    // A block with a name after its language is a file for the samples after it.
    if (name) writeFileSync(join(cwd, name), code);
    else if (language === "js") run(code, process.execPath, ["--input-type=module", "-e", code]);
    else if (language === "sh") {
      const lines = code
        .replace(/\\\n/g, "")
        .split("\n")
        .map((line) => line.replace(/\s+#.*/, ""));
      for (const line of lines.filter((one) => one.startsWith("subband") && !NOT_RUN.test(one)))
        run(line, "sh", ["-c", line]);
    }
  }
  expect(failures).toEqual([]);
});
