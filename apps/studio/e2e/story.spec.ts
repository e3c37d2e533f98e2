import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { COMMAND, expect, hasSharedData, middleOf, SPEECH, test } from "./studio.js";

/** The level of a series of an exported spectrum, at the point nearest to a frequency. */
function levelAt(csv, series, frequency) {
  const rows = csv
    .split(/\r?\n/)
    .map((line) => line.split(","))
    .filter(([name]) => name === series);
  return Number(rows.sort((a, b) => Math.abs(a[1] - frequency) - Math.abs(b[1] - frequency))[0][2]);
}

test("a newcomer drops a recording, filters it, drags the cutoff, listens and exports C", async ({ studio, page }) => {
  const recording = join(studio.scratch, "take.wav");
  execFileSync(process.execPath, [
    COMMAND,
    "apply",
    "noise",
    "--sample-rate",
    "16000",
    "--duration",
    "8",
    "--rms",
    "0.1",
    "-o",
    recording,
  ]);
  await page.addInitScript(() => {
    const { start } = AudioBufferSourceNode.prototype;
    window.played = [];
    AudioBufferSourceNode.prototype.start = function (...args) {
      const samples = this.buffer.getChannelData(0);
      window.played.push(Math.sqrt(samples.reduce((sum, x) => sum + x * x, 0) / samples.length));
      start.apply(this, args);
    };
  });
  await studio.open();
  await studio.dropFile(recording);
  await expect(studio.result.locator("[data-view=waveform]")).toBeVisible();

  await studio.palette.getByRole("button", { name: "filter", exact: true }).dblclick();
  const handle = studio.design.getByRole("slider", { name: "Drag cutoff" });
  await expect(handle).toHaveAttribute("aria-valuenow", "2000");
  await expect(studio.result.locator("[data-view=spectrum]")).toBeVisible();
  const before = await studio.exported(studio.result, "Plot as CSV");
  expect(levelAt(before, "filter", 3000)).toBeLessThan(levelAt(before, "take", 3000) - 45);

  const spectrum = () => studio.result.locator(".drawing").innerHTML();
  const [shown, from] = [await spectrum(), await middleOf(handle)];
  // The spectrum follows while the button is still down.
  await studio.drag(from, { x: from.x + 130, y: from.y }, () => expect.poll(spectrum).not.toBe(shown));
  await studio.settled();
  const cutoff = Number(await studio.field("cutoff").inputValue());
  expect(cutoff).toBeGreaterThan(3500);
  const after = await studio.exported(studio.result, "Plot as CSV");
  expect(Math.abs(levelAt(after, "filter", 3000) - levelAt(after, "take", 3000))).toBeLessThan(3);

  await studio.result.getByRole("button", { name: "Play" }).click();
  await expect.poll(() => page.evaluate(() => window.played.length)).toBe(2);
  const [a, b] = await page.evaluate(() => window.played);
  // White noise keeps the fraction of its power that lies in the passband.
  expect((b / a) ** 2).toBeCloseTo(cutoff / 8000, 1);
  await studio.result.getByRole("button", { name: "A: take" }).click();
  await expect(studio.result.getByRole("button", { name: "A: take" })).toHaveAttribute("aria-pressed", "true");

  const header = await studio.exported(studio.design, "C header");
  const flags = ["--length", "101", "--cutoff", String(cutoff), "--sample-rate", "16000"];
  const { taps } = JSON.parse(
    execFileSync(process.execPath, [COMMAND, "design", "window-fir", ...flags, "--format", "json"], {
      encoding: "utf8",
    }),
  );
  expect(header).toContain("#ifndef");
  expect(header.match(/\d\.\d+(e-\d+)?/g).some((number) => Math.abs(number - taps[50]) < 1e-7)).toBe(true);
  expect(readdirSync(studio.folder)).toEqual([]);

  // The whole drag is one step.
  await page.keyboard.press("Control+z");
  await expect(studio.field("cutoff")).toHaveValue("2000");

  await page.keyboard.press("Control+s");
  await page.getByLabel("File name").fill("mine");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Saved mine.subband.json")).toBeVisible();
  expect(JSON.parse(readFileSync(join(studio.folder, "mine.subband.json"), "utf8")).nodes.take.params.path).toBe(
    "take.wav",
  );
  expect(readFileSync(join(studio.folder, "take.wav")).equals(readFileSync(recording))).toBe(true);
});

test("a graph that halves a recording's rate is wired by mouse, and writes what the command writes", async ({
  studio,
  page,
}) => {
  test.skip(!hasSharedData, "there is no ../shared folder");
  copyFileSync(SPEECH, join(studio.folder, "speech.wav"));
  await studio.open({
    source: ["read", { path: "speech.wav" }],
    halfband: ["maxflat-halfband", { order: 10 }],
    halve: ["upfirdn", { down: 2 }, { in: "source" }],
  });
  await studio.drag(studio.port("halfband", "output", "out"), studio.port("halve", "input", "filter"));
  await studio.drag(studio.port("halve", "output", "out"), await studio.spot(0.85, 0.6));
  await page.keyboard.type("write");
  await page.keyboard.press("Enter");
  await studio.type("path", "half.wav");

  await studio.select("halfband");
  await expect(studio.design.locator("[data-view=magnitude]")).toBeVisible();
  const plot = await studio.design.locator(".drawing").innerHTML();
  await studio.type("order", "30");
  await expect.poll(() => studio.design.locator(".drawing").innerHTML()).not.toBe(plot);
  await expect(studio.wires.filter({ hasText: "8 kHz" })).toContainText("111296");
  expect((await studio.saved()).nodes.halve.inputs).toEqual({ in: "source", filter: "halfband" });
  expect(readdirSync(studio.folder)).toEqual(["patch.subband.json", "speech.wav"]);

  await page.getByRole("button", { name: "Write files" }).click();
  await expect(page.getByText("Wrote half.wav")).toBeVisible();
  execFileSync(process.execPath, [COMMAND, "run", "patch.subband.json", "--set", "write.path=again.wav"], {
    cwd: studio.folder,
    stdio: "ignore",
  });
  expect(readFileSync(join(studio.folder, "half.wav")).equals(readFileSync(join(studio.folder, "again.wav")))).toBe(
    true,
  );
});
