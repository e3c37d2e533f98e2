import { dialog, type BrowserWindow } from "electron";
import type { PickRequest } from "../protocol.js";

export async function pickFile(
  window: BrowserWindow,
  { purpose, graphsOnly, name }: PickRequest,
): Promise<string | undefined> {
  const options = { defaultPath: name, filters: graphsOnly ? [{ name: "Subband graphs", extensions: ["json"] }] : [] };
  if (purpose === "folder")
    return (await dialog.showOpenDialog(window, { properties: ["openDirectory"] })).filePaths.at(0);
  if (purpose === "open")
    return (await dialog.showOpenDialog(window, { ...options, properties: ["openFile"] })).filePaths.at(0);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    ...options,
    properties: ["showOverwriteConfirmation"],
  });
  return canceled ? undefined : filePath;
}

export function confirmDiscard(window: BrowserWindow): boolean {
  const buttons = ["Keep editing", "Close without saving"];
  return (
    dialog.showMessageBoxSync(window, {
      type: "warning",
      message: "This graph has unsaved changes.",
      buttons,
      defaultId: 0,
      cancelId: 0,
    }) === 1
  );
}
