// Keys, clipboard events and native menus, as commands.
import { MENUS, type CommandId, type MenuItem } from "../../menus.js";
import { shell } from "../host-client.js";
import { select, useDocument } from "../state/document.js";
import { attempt, useWorkspace } from "../state/workspace.js";
import { copyText, pasteText } from "./clipboard.js";
import { perform } from "./commands.js";
import { openPath, receiveFiles } from "./files.js";

const SHORTCUTS = new Map<string, CommandId>([
  ...Object.values<readonly MenuItem[]>(MENUS)
    .flat()
    .flatMap(({ id, keys }) => (keys ? [[keys, id as CommandId] as const] : [])),
  ["CmdOrCtrl+Y", "redo"],
  ["Backspace", "delete"],
]);
/** Left to the browser, which turns them into clipboard events that need no permission. */
const CLIPBOARD: CommandId[] = ["cut", "copy", "paste"];
/** These mean the same in a text field. */
const EVERYWHERE: CommandId[] = ["save", "saveAs", "open", "commands", "write", "addFile"];

const isTyping = (): boolean =>
  document.activeElement?.matches("textarea, select, input:not([type=range], [type=checkbox])") ?? false;
const isBusy = (): boolean => useWorkspace.getState().dialog !== undefined;

function keysOf({ ctrlKey, metaKey, altKey, shiftKey, key, code }: KeyboardEvent): string {
  // With Alt, macOS gives another character.
  const name = altKey && code.startsWith("Key") ? code.slice(3) : key.length === 1 ? key.toUpperCase() : key;
  return [(ctrlKey || metaKey) && "CmdOrCtrl", altKey && "Alt", shiftKey && "Shift", name].filter(Boolean).join("+");
}

function onKey(event: KeyboardEvent): void {
  if (isBusy() || event.defaultPrevented) return;
  const focused = document.activeElement as HTMLElement | null;
  if (event.key === "Escape" && isTyping()) focused?.blur();
  else if (event.key === "Escape") select([]);
  const id = SHORTCUTS.get(keysOf(event));
  if (id === undefined || CLIPBOARD.includes(id)) return;
  // Undo belongs to a field only while that holds text which is not in the document yet.
  const undoesDocument = (id === "undo" || id === "redo") && focused?.dataset.draft === undefined;
  if (isTyping() && !EVERYWHERE.includes(id) && !undoesDocument) return;
  event.preventDefault();
  if (isTyping()) focused?.blur();
  perform(id);
}

function onClipboard(event: ClipboardEvent): void {
  if (isBusy() || isTyping()) return;
  if (event.type === "paste") {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    void attempt(() => pasteText(text));
  } else if (getSelection()?.isCollapsed !== false && useDocument.getState().selection.length > 0) {
    event.clipboardData?.setData("text/plain", copyText());
    event.preventDefault();
    if (event.type === "cut") perform("delete");
  }
}

export function listenForInput(): void {
  addEventListener("keydown", onKey);
  for (const type of ["cut", "copy", "paste"] as const) document.addEventListener(type, onClipboard);
  // A file that misses the canvas must not make the browser leave the page.
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (event.defaultPrevented || files.length === 0) return;
    event.preventDefault();
    void attempt(() => receiveFiles(files));
  });
  shell?.onCommand((id) => {
    const field = document.activeElement;
    if (id === "selectAll" && (field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement))
      field.select();
    else if (!isBusy()) perform(id);
  });
  shell?.onOpen((path) => void attempt(() => openPath(path)));
}
