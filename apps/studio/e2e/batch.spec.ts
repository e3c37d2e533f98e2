import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, ROOT, test } from "./studio.js";

/** Records `in/<n>.csv`, each of n samples of the value n. */
async function openOnRecords(studio) {
  mkdirSync(join(studio.folder, "in"));
  for (const n of [2, 3, 4]) writeFileSync(join(studio.folder, `in/${n}.csv`), `${n}\n`.repeat(n));
  const nodes = {
    source: ["read", { path: "in/2.csv" }],
    twice: ["gain", { gain: 2 }, { in: "source" }],
    gate: ["gate", { folder: studio.folder }, { in: "twice" }],
    level: ["statistics", {}, { in: "gate" }],
    save: ["write", { path: "twice.npy" }, { in: "gate" }],
  };
  await studio.open(nodes, ["--plugin", join(ROOT, "apps/cli/src/fixtures/plugin.js")]);
  await studio.command("Run on a folder");
  const dialog = studio.page.getByRole("dialog", { name: "Run on a folder" });
  await dialog.getByRole("button", { name: "in/", exact: true }).click();
  await expect(dialog).toContainText("files: 3");
  return { dialog, press: (name) => dialog.getByRole("button", { name, exact: true }).click() };
}

test("a batch on a folder shows its progress, can be stopped and finished, and ends in a table", async ({
  studio,
  page,
}) => {
  const { dialog, press } = await openOnRecords(studio);
  writeFileSync(join(studio.folder, "in/1.wav"), "RIFF");
  writeFileSync(join(studio.folder, "hold-4"), "");
  await press("Run");
  await expect(dialog).toContainText("3 of 4 files");
  await press("Hide");
  await studio.command("Run on a folder");
  await expect(dialog.getByRole("progressbar")).toHaveAttribute("value", "3");
  await press("Stop");
  await expect(dialog.getByRole("alert")).toContainText("Stopped");
  await expect.poll(() => existsSync(join(studio.folder, "in/results/summary.csv"))).toBe(true);

  rmSync(join(studio.folder, "hold-4"));
  await press("Run");
  await expect(dialog.getByRole("status")).toContainText("1 done, 2 up to date, 1 failed");
  const rows = page.getByRole("table", { name: "Results by file" }).getByRole("row");
  await expect(rows).toHaveText([
    /^filestatuslevel.mean/,
    /^1.wavfailed.*cannot read/,
    /^2.csvdone4/,
    /^3.csvdone6/,
    /^4.csvdone8/,
  ]);
  expect(readdirSync(join(studio.folder, "in/results"))).toEqual([
    ".subband",
    "2.npy",
    "3.npy",
    "4.npy",
    "summary.csv",
  ]);
});

test("a batch that would leave the project, or has no files, is refused in words", async ({ studio }) => {
  const { dialog, press } = await openOnRecords(studio);
  for (const [pattern, outDir, message] of [
    ["*", "../../elsewhere", "outside the project folder"],
    ["../../*", "results", "must stay within the folder"],
    ["*.flac", "results", "no file matches *.flac"],
  ]) {
    await dialog.getByLabel("Files").fill(pattern);
    await dialog.getByLabel("Output folder").fill(outDir);
    await press("Run");
    await expect(dialog.getByRole("alert")).toContainText(message);
  }
  expect(existsSync(join(studio.scratch, "elsewhere"))).toBe(false);
});
