import { findBrowser } from "./browser.js";

/** For Playwright. The flags keep Chromium off the network. */
export const launchOptions = {
  executablePath: findBrowser(),
  args: ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
};
