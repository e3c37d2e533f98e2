import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { _electron } from "@playwright/test";
import { findElectron } from "../dist/host/index.js";
import { expect, graphOf, ROOT, test } from "./studio.js";

test("the desktop shell opens a graph in a sandboxed window with native menus", async ({ studio }) => {
  const executablePath = findElectron();
  test.skip(!executablePath, "Electron's binary is not installed; `npx install-electron` downloads it");
  const graph = join(studio.folder, "tone.subband.json");
  writeFileSync(graph, JSON.stringify(graphOf({ source: ["tones"] })));
  const args = [
    join(ROOT, "apps/studio/dist/electron/main.js"),
    `--user-data-dir=${join(studio.scratch, "profile")}`,
    graph,
  ];
  const app = await _electron.launch({
    executablePath,
    args,
    env: { ...process.env, SUBBAND_STATE: join(studio.scratch, "state") },
  });
  const window = await app.firstWindow();
  await expect(window.locator(".pane [data-view=waveform]")).toBeVisible();
  expect(await window.evaluate(() => [typeof require, typeof process, typeof window.subbandShell])).toEqual([
    "undefined",
    "undefined",
    "object",
  ]);

  await app.evaluate(({ Menu }) => {
    const view = Menu.getApplicationMenu().items.find((item) => item.label === "View");
    view.submenu.items.find((item) => item.label === "Minimap").click();
  });
  await expect(window.locator(".react-flow__minimap")).toBeVisible();
  const address = window.url();
  await window.evaluate(() => void (location.href = "/elsewhere"));
  await window.waitForTimeout(500);
  expect(window.url()).toBe(address);
  await app.close();
});
