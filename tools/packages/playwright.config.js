import { defineConfig } from "@playwright/test";
import { launchOptions } from "../setup/browser-options.js";

export default defineConfig({
  testDir: "e2e",
  outputDir: "../../test-results/packages",
  globalSetup: "./e2e/pack.ts",
  fullyParallel: true,
  workers: 2,
  reporter: "list",
  timeout: 600_000,
  expect: { timeout: 60_000 },
  use: { launchOptions, viewport: { width: 1600, height: 1000 } },
});
