import { Menu, type MenuItemConstructorOptions } from "electron";
import { MENUS, type CommandId, type MenuItem } from "../menus.js";

/** These act on text in a field, and reach the canvas as clipboard events, which the page handles. */
const ROLES = ["cut", "copy", "paste"] as const;

export function installMenu(send: (id: CommandId) => void): void {
  const isMac = process.platform === "darwin";
  const entriesOf = ({ id, label, keys, separated }: MenuItem): MenuItemConstructorOptions[] => {
    const role = ROLES.find((name) => name === id);
    // The page handles the keys. Only those that cannot be typing are shown, since macOS always registers them.
    const accelerator = keys?.includes("CmdOrCtrl") ? keys : undefined;
    const entry = role
      ? { role }
      : { label, accelerator, registerAccelerator: false, click: () => send(id as CommandId) };
    return separated ? [{ type: "separator" }, entry] : [entry];
  };
  const extras: Partial<Record<string, MenuItemConstructorOptions[]>> = {
    File: [
      { type: "separator" },
      isMac ? { role: "recentDocuments", submenu: [{ role: "clearRecentDocuments" }] } : { role: "quit" },
    ],
    View: [
      { type: "separator" },
      { role: "zoomIn" },
      { role: "zoomOut" },
      { role: "resetZoom" },
      { role: "togglefullscreen" },
    ],
  };
  const menus = Object.entries<readonly MenuItem[]>(MENUS).map(([label, items]) => ({
    label,
    submenu: [...items.flatMap(entriesOf), ...(extras[label] ?? [])],
  }));
  const appMenu: MenuItemConstructorOptions[] = isMac ? [{ role: "appMenu" }] : [];
  Menu.setApplicationMenu(Menu.buildFromTemplate([...appMenu, ...menus, { role: "windowMenu" }]));
}
