import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tools/setup/browser-options.js";

export default defineConfig({
  testDir: "apps/studio/e2e",
  fullyParallel: true,
  workers: 2,
  reporter: "list",
  timeout: 90_000,
  expect: { timeout: 15_000 },
  use: { launchOptions, viewport: { width: 1600, height: 1000 }, permissions: ["clipboard-read", "clipboard-write"] },
});
