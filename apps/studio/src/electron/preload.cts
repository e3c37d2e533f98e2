// CommonJS, and importing nothing but Electron: a sandboxed preload script can do no more.
import electron = require("electron");

const { contextBridge, ipcRenderer, webUtils } = electron;

const shell: import("../menus.js").Shell = {
  onCommand: (listener) => void ipcRenderer.on("command", (_event, id: Parameters<typeof listener>[0]) => listener(id)),
  onOpen: (listener) => void ipcRenderer.on("open", (_event, path: string) => listener(path)),
  admitFile: (file) => ipcRenderer.invoke("admit", webUtils.getPathForFile(file as File)) as Promise<string>,
};

contextBridge.exposeInMainWorld("subbandShell", shell);
