// The studio's commands, for the page's menus, shortcuts and command palette, and for the native menus.

/** `keys` is written as Electron writes accelerators. */
export interface MenuItem {
  id: string;
  label: string;
  keys?: string;
  /** Starts a new section of its menu. */
  separated?: boolean;
}

export const MENUS = {
  File: [
    { id: "new", label: "New graph", keys: "Alt+N" },
    { id: "open", label: "Open…", keys: "CmdOrCtrl+O" },
    { id: "start", label: "Examples and recent files" },
    { id: "save", label: "Save", keys: "CmdOrCtrl+S", separated: true },
    { id: "saveAs", label: "Save as…", keys: "CmdOrCtrl+Shift+S" },
    { id: "addFile", label: "Add a recording or image…", keys: "CmdOrCtrl+I", separated: true },
    { id: "write", label: "Run the exporters", keys: "CmdOrCtrl+Enter" },
    { id: "batch", label: "Run on a folder…" },
    { id: "copyCommand", label: "Copy as command", separated: true },
    { id: "exportScript", label: "Export as script" },
  ],
  Edit: [
    { id: "undo", label: "Undo", keys: "CmdOrCtrl+Z" },
    { id: "redo", label: "Redo", keys: "CmdOrCtrl+Shift+Z" },
    { id: "cut", label: "Cut", keys: "CmdOrCtrl+X", separated: true },
    { id: "copy", label: "Copy", keys: "CmdOrCtrl+C" },
    { id: "paste", label: "Paste", keys: "CmdOrCtrl+V" },
    { id: "duplicate", label: "Duplicate", keys: "CmdOrCtrl+D" },
    { id: "delete", label: "Delete", keys: "Delete" },
    { id: "selectAll", label: "Select all", keys: "CmdOrCtrl+A", separated: true },
  ],
  Graph: [
    { id: "addNode", label: "Add a node…", keys: "A" },
    { id: "addNote", label: "Add a note", keys: "N" },
    { id: "bypass", label: "Bypass", keys: "B", separated: true },
    { id: "group", label: "Group", keys: "G" },
    { id: "makeSubgraph", label: "Make a subgraph", keys: "Shift+G" },
    { id: "enterSubgraph", label: "Open the subgraph" },
    { id: "leaveSubgraph", label: "Leave the subgraph" },
    { id: "arrange", label: "Arrange automatically", keys: "L", separated: true },
    { id: "rerun", label: "Run again", keys: "R" },
    { id: "cancel", label: "Cancel the run" },
  ],
  View: [
    { id: "commands", label: "Command palette…", keys: "CmdOrCtrl+K" },
    { id: "nextNode", label: "Select the next node", keys: "]", separated: true },
    { id: "previousNode", label: "Select the previous node", keys: "[" },
    { id: "editParameters", label: "Go to the parameters", keys: "P" },
    { id: "fit", label: "Fit the graph to the window", keys: "F", separated: true },
    { id: "minimap", label: "Minimap", keys: "M" },
    { id: "problems", label: "Problems", keys: "Shift+P" },
    { id: "theme", label: "Switch light and dark" },
  ],
} as const satisfies Record<string, readonly MenuItem[]>;

export type CommandId = (typeof MENUS)[keyof typeof MENUS][number]["id"];

/** What the Electron shell adds to the page, as `window.subbandShell`. */
export interface Shell {
  onCommand(listener: (id: CommandId) => void): void;
  onOpen(listener: (path: string) => void): void;
  /** Lets the host read a file that the user dropped, and gives its path. */
  admitFile(file: unknown): Promise<string>;
}
