// The root package, installed as users install it.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../setup/processes.js";
import { expect, tarballOf, test } from "./project.js";

const CURRENT_NODE = "26.10.0";
const EXAMPLE = "node_modules/subband/examples/halve-the-rate.subband.json";

async function expectWorkingCommand(project, page) {
  await project.subband("run", EXAMPLE);
  // A PNG needs a worker thread, a WebAssembly file and a font, each found by its path.
  await project.subband(
    "design",
    "equiripple",
    "--edges",
    "0,0.3,0.4,1",
    "--gains",
    "1,0",
    "--length",
    "31",
    "--plot",
    "h.png",
  );
  expect(project.read("h.png")).toContain("IHDR");
  await page.goto(await project.startStudio(EXAMPLE));
  await expect(page.getByText("Up to date")).toBeVisible();
  await expect(page.locator(".pane .drawing").first()).toBeVisible();
}

async function expectWorkingPlugin(project) {
  cpSync(project.path("node_modules/subband/examples/plugin"), project.folder, { recursive: true });
  const commands = [...project.read("README.md").matchAll(/^npx subband (.*)$/gm)].map(([, line]) => line.split(" "));
  const [make, run, batch, studio] = commands;
  await project.subband(...make);
  // The tone reaches 1, which becomes 0.5 tanh(2).
  const peak = 0.5 * Math.tanh(2);
  expect(JSON.parse(await project.subband(...run, "--json")).level.peak).toBeCloseTo(peak, 6);
  expect(JSON.parse(await project.subband(...batch, "--json"))[0].results["level.peak"]).toBeCloseTo(peak, 6);
  expect(project.read("clipped/tone.wav") === project.read("clipped.wav")).toBe(true);
  return { batch, studio };
}

test("an install from a git URL runs an example and serves the studio", async ({ project, page }) => {
  // A repository of the files as they are now, committed or not.
  const source = project.path("source");
  const listed = execFileSync("git", ["ls-files", "-coz", "--exclude-standard"], { cwd: ROOT, encoding: "utf8" });
  for (const file of listed.split("\0"))
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(source, file));
  const git = ["-C", source, "-c", "user.name=test", "-c", "user.email=test@example.org"];
  for (const step of [["init"], ["add", "."], ["commit", "-m", "All"]]) await project.run("git", ...git, ...step);
  await project.install(`git+${pathToFileURL(source).href}`);
  await expectWorkingCommand(project, page);
});

test("the tarball runs an example, a script and a plug-in, serves the studio, and takes the queue", async ({
  project,
  page,
}) => {
  await project.install(tarballOf("subband"));
  await expectWorkingCommand(project, page);

  project.write(
    "script.js",
    `import { runGraph } from "subband";
import { runBatch } from "subband/batch";
import { filter } from "subband/core";
import { maxflatHalfband } from "subband/design";
import { read } from "subband/io";
import { resample } from "subband/multirate";
import { dwt } from "subband/wavelets";
const { outputs } = await runGraph({ format: "subband-graph", version: 1, nodes: { one: { type: "constant", params: { value: 7 } } } });
console.log(outputs.one.value, filter([4, 0], { filter: maxflatHalfband({ order: 2 }) }).join(), [runBatch, read, resample, dwt].length);`,
  );
  await project.typeCheck("script.js");
  expect(await project.run(project.node, "script.js")).toBe("7 1,2 4\n");

  const { batch, studio } = await expectWorkingPlugin(project);
  await page.goto(await project.startStudio(...studio.slice(1)));
  await expect(page.getByText("Up to date")).toBeVisible();
  await expect(page.getByRole("complementary", { name: "Palette" })).toContainText("soft-clip");
  await page.locator('.react-flow__node[data-id="level"] header').click();
  await expect(page.getByRole("region", { name: "Result" })).toContainText("0.482");

  const queued = [...batch, "--force", "--queue", await project.startRedis()];
  await expect(project.subband(...queued)).rejects.toThrow("npm install @subband/queue");
  expect(["node_modules/bullmq", "node_modules/subband/node_modules/bullmq"].map(project.path).some(existsSync)).toBe(
    false,
  );
  await project.install(tarballOf("@subband/queue"));
  await project.startSubband(/ready/, "worker", "--queue", queued.at(-1), "--plugin", "./soft-clip.js");
  expect(await project.subband(...queued)).toMatch(/tone.wav +done/);
});

test(`the tarball works on Node ${CURRENT_NODE} too`, async ({ project, page }) => {
  await project.install(tarballOf("subband"), `node@${CURRENT_NODE}`);
  project.node = realpathSync(project.path("node_modules/.bin/node"));
  expect(await project.run(project.node, "--version")).toBe(`v${CURRENT_NODE}\n`);
  await expectWorkingCommand(project, page);
  await expectWorkingPlugin(project);
});
