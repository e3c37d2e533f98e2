import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { COMMAND, expect, ROOT, test } from "./studio.js";

const subband = (folder, ...args) =>
  execFileSync(process.execPath, [COMMAND, ...args], { cwd: folder, encoding: "utf8", stdio: "pipe" });

test("the start screen opens an example, which runs and writes nothing", async ({ studio, page }) => {
  await studio.open();
  await page.getByRole("button", { name: "Halve a sample rate" }).click();
  await expect(studio.result.locator("[data-view=spectrogram]")).toBeVisible();
  await expect(studio.canvas).toContainText("folds back");
  expect(readdirSync(studio.folder)).toEqual([]);
});

test("unsaved changes are asked about, and a saved graph is among the recent ones", async ({ studio, page }) => {
  await studio.open({ source: ["tones"] });
  await studio.command("Add noise");
  await expect(page).toHaveTitle("patch • – Subband");
  await studio.command("New graph");
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(studio.cards).toHaveCount(2);
  await studio.command("New graph");
  await page.getByRole("dialog").getByRole("button", { name: "Save" }).click();
  await expect(studio.cards).toHaveCount(0);
  await studio.command("Examples and recent");
  await page.getByRole("region", { name: "Start" }).getByRole("button", { name: "patch", exact: true }).click();
  await expect(studio.cards).toHaveCount(2);
  expect(readdirSync(studio.folder)).toEqual(["patch.subband.json"]);
});

test("saving into another folder keeps paths pointing at their files", async ({ studio, page }) => {
  subband(studio.folder, "apply", "tones", "-o", "tone.wav");
  mkdirSync(join(studio.folder, "graphs"));
  await studio.open({ source: ["read", { path: "tone.wav" }] });
  await page.keyboard.press("Control+Shift+s");
  await page.getByRole("button", { name: "graphs/" }).click();
  await expect(page.getByText("No graphs here")).toBeVisible();
  await page.getByRole("dialog").getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("Saved patch.subband.json")).toBeVisible();
  expect((await studio.saved("graphs/patch.subband.json")).nodes.source.params.path).toBe("../tone.wav");
  await page.keyboard.press("Control+o");
  await page.getByRole("button", { name: "Up one folder" }).click();
  await expect(page.getByRole("button", { name: "graphs/" })).toBeVisible();
  await page.getByRole("button", { name: "patch.subband.json" }).click();
  // Both graphs have this card, and a selection in the one that is closing is dropped.
  await expect(async () => {
    await studio.select("source");
    await expect(studio.field("path")).toHaveValue("tone.wav", { timeout: 1000 });
  }).toPass({ timeout: 15_000 });
});

test("work survives a crash of the host", async ({ studio, page, context }) => {
  await studio.open({ source: ["tones"] });
  await Promise.all([
    page.waitForResponse((response) => /backUp/.test(response.url()) && /noise/.test(response.request().postData())),
    studio.command("Add noise"),
  ]);
  studio.host.kill("SIGKILL");
  await once(studio.host, "exit");
  await studio.startHost(["patch.subband.json"]);
  const next = await context.newPage();
  await next.goto(studio.url);
  await next.getByRole("button", { name: "Recover" }).click();
  await expect(next.locator(".react-flow__node-card")).toHaveCount(2);
  await expect(next).toHaveTitle("patch • – Subband");
});

test("a node of unknown type is kept, with its parameters and wires", async ({ studio }) => {
  const alien = ["from-a-plug-in", { depth: { of: [1, 2] } }, { feed: "source" }];
  await studio.open({ source: ["tones"], alien, view: ["plot", {}, { in: "alien.left" }] });
  await expect(studio.card("alien")).toContainText("unknown type");
  await expect(studio.wires).toHaveCount(2);
  await studio.command("Add noise");
  const { nodes } = await studio.saved();
  expect([nodes.alien, nodes.view.inputs]).toEqual([
    { type: alien[0], params: alien[1], inputs: alien[2] },
    { in: "alien.left" },
  ]);
});

test("a missing file asks to be located", async ({ studio, page }) => {
  subband(studio.folder, "apply", "tones", "-o", "moved.wav");
  await studio.open({ source: ["read", { path: "gone.wav" }] });
  await studio.select("source");
  await page.getByRole("button", { name: "Locate…" }).click();
  await page.getByRole("button", { name: "moved.wav" }).click();
  await expect(studio.result.locator("[data-view=waveform]")).toBeVisible();
});

test("the copied command and the exported script give the graph's result", async ({ studio, page }) => {
  await studio.open({
    source: ["noise", { seed: 4 }],
    design: ["window-fir", { cutoff: [0.1, 0.2], response: "bandpass", length: 31 }],
    band: ["filter", {}, { in: "source", filter: "design" }],
    save: ["write", { path: "it's.npy" }, { in: "band" }],
  });
  const copied = async () => {
    await page.evaluate(() => navigator.clipboard.writeText(""));
    await studio.command("Copy as command");
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).not.toBe("");
    return page.evaluate(() => navigator.clipboard.readText());
  };
  const shell = (line) =>
    execFileSync("sh", ["-c", line.replace("subband", `"${process.execPath}" "${COMMAND}"`)], {
      encoding: "utf8",
      stdio: "pipe",
    });
  shell(await copied());
  const byCommand = readFileSync(join(studio.folder, "it's.npy"));
  await studio.select("design");
  expect(shell(await copied())).toContain("FIR filter, 31 taps");

  const [download] = await Promise.all([page.waitForEvent("download"), studio.command("Export as script")]);
  writeFileSync(join(studio.folder, "it's.npy"), "");
  mkdirSync(join(studio.scratch, "node_modules"));
  symlinkSync(ROOT, join(studio.scratch, "node_modules/subband"), "junction");
  await download.saveAs(join(studio.scratch, "script.mjs"));
  execFileSync(process.execPath, [join(studio.scratch, "script.mjs")]);
  expect(readFileSync(join(studio.folder, "it's.npy")).equals(byCommand)).toBe(true);
});
