// The desktop shell. It starts the same host and loads the same page as a browser does, and adds only what is native.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { app, ipcMain, type BrowserWindow } from "electron";
import { startHost, type Host } from "../host/host.js";
import { pickFile } from "./dialogs.js";
import { installMenu } from "./menu.js";
import { createWindow } from "./window.js";

let window: BrowserWindow | undefined;
let host: Host | undefined;
let first = graphIn(process.argv, process.cwd());

function graphIn(args: string[], folder: string): string | undefined {
  const graph = args.slice(1).findLast((arg) => !arg.startsWith("-") && /\.json$/i.test(arg));
  return graph === undefined ? undefined : resolve(folder, graph);
}

function flagValues(name: string): string[] {
  return process.argv.filter((arg) => arg.startsWith(`--${name}=`)).map((arg) => arg.slice(name.length + 3));
}

function openGraph(path: string | undefined): void {
  if (!host || !window) {
    first = path ?? first;
    return;
  }
  if (window.isMinimized()) window.restore();
  window.focus();
  if (path === undefined) return;
  host.access.grantGraph(path);
  window.webContents.send("open", path);
}

async function start(): Promise<void> {
  await app.whenReady();
  const started = await startHost({
    graph: first,
    // An installed app has no meaningful working directory.
    project: app.isPackaged && first === undefined ? app.getPath("documents") : undefined,
    plugins: flagValues("plugin"),
    allow: flagValues("allow"),
    pick: (request) => pickFile(window as BrowserWindow, request),
    onDocument: (path) => app.addRecentDocument(path),
  });
  host = started;
  ipcMain.handle("admit", (event, path: unknown) => {
    const fromPage = event.senderFrame?.origin === new URL(started.url).origin;
    if (fromPage && typeof path === "string" && existsSync(path)) {
      if (path.endsWith(".subband.json")) started.access.grantGraph(path);
      else started.access.grant(path);
    }
    return path;
  });
  installMenu((id) => window?.webContents.send("command", id));
  window = createWindow(started.url);
}

if (app.requestSingleInstanceLock()) {
  app.enableSandbox();
  app.on("second-instance", (_event, args, folder) => openGraph(graphIn(args, folder)));
  // macOS hands over associated files this way, possibly before the app is ready.
  app.on("open-file", (event, path) => {
    event.preventDefault();
    openGraph(path);
  });
  app.on("window-all-closed", () => void (host?.close() ?? Promise.resolve()).finally(() => app.quit()));
  // Not awaited: Electron becomes ready only after an ES module's top level has finished.
  start().catch((error: unknown) => {
    console.error(`subband: ${error instanceof Error ? error.message : String(error)}`);
    app.exit(1);
  });
} else {
  app.quit();
}
