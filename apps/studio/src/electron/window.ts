import { fileURLToPath } from "node:url";
import { BrowserWindow } from "electron";
import { confirmDiscard } from "./dialogs.js";

const PERMISSIONS = ["clipboard-read", "clipboard-sanitized-write"];

/** A sandboxed window that can show nothing but the studio's page. The host sends the content security policy. */
export function createWindow(url: string): BrowserWindow {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 1000,
    minHeight: 640,
    title: "Subband",
    webPreferences: {
      preload: fileURLToPath(new URL("preload.cjs", import.meta.url)),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
    },
  });
  const { webContents } = window;
  webContents.on("will-navigate", (event) => event.preventDefault());
  webContents.setWindowOpenHandler(() => ({ action: "deny" }));
  webContents.session.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(PERMISSIONS.includes(permission)),
  );
  // The page objects to closing while it has unsaved changes. Preventing this event overrules it.
  webContents.on("will-prevent-unload", (event) => {
    if (confirmDiscard(window)) event.preventDefault();
  });
  void window.loadURL(url);
  return window;
}
