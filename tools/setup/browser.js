import { existsSync } from "node:fs";
import { findProgram, isExecutable, run, runTool } from "./processes.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];
const PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Google\\Chrome\\Application\\chrome.exe",
];

/** @returns {string | undefined} Chromium or Chrome; undefined leaves the choice to Playwright */
export function findBrowser() {
  return process.env.SUBBAND_BROWSER ?? NAMES.map(findProgram).find(Boolean) ?? PLACES.find(isExecutable);
}

export function ensureBrowser() {
  if (findBrowser()) return;
  console.error("Installing Chromium for the studio's tests...");
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    run("apt-get", ["update", "-qq"], { env });
    run("apt-get", ["install", "-y", "-qq", "chromium"], { env });
  } else {
    runTool("@playwright/test/cli.js", ["install", "chromium"]);
  }
}
