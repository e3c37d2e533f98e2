import { sortNodes } from "@subband/graph-runtime/graph";
import { MENUS, type CommandId, type MenuItem } from "../../menus.js";
import { BatchDialog } from "../dialogs/batch-dialog.js";
import { Picker, type Choice } from "../dialogs/picker.js";
import { arrange } from "../edits/arrange.js";
import { addNote, fragmentOf, group, makeSubgraph, nodesIn, paste } from "../edits/fragments.js";
import { remove, toggleBypass } from "../edits/nodes.js";
import { bodyOf, noteId } from "../edits/patch.js";
import { sourcesOf } from "../edits/ports.js";
import { download } from "../host-client.js";
import { edit, goTo, isUnsaved, redo, select, undo, useDocument } from "../state/document.js";
import { cancelRun, runNow, writeFiles } from "../state/runs.js";
import { catalogue, session } from "../state/session.js";
import { ask, attempt, notify, switchTheme, useWorkspace } from "../state/workspace.js";
import { add, addPicked, addReaders, nodeChoice } from "./adding.js";
import { copyText, pasteText } from "./clipboard.js";
import { documentName, openGraph, openPath, pickDataPath, save } from "./files.js";
import { commandFor, scriptFor } from "./scripts.js";
import { fitView, middleOfView, revealSelection } from "./view-port.js";

const current = useDocument.getState;
const isMac = navigator.userAgent.includes("Mac");

export const showKeys = (keys = ""): string => keys.replace("CmdOrCtrl", isMac ? "⌘" : "Ctrl");

function selectNode(name: string): void {
  select([name]);
  revealSelection([name]);
}

function stepThroughNodes(step: number): void {
  const { patch, selection } = current();
  const { order } = sortNodes(new Map(Object.keys(patch.nodes).map((name) => [name, sourcesOf(patch, name)])));
  const at = order.indexOf(selection[0]);
  const next = order.at(at < 0 ? Math.min(0, step) : (at + step) % order.length);
  if (next !== undefined) selectNode(next);
}

export function enterSubgraph(name: string): void {
  const { patch, scope } = current();
  if (bodyOf(patch.nodes[name])) goTo([...scope, name]);
  else notify("Select a subgraph that is stored in this graph. One that lies in a file is opened as that file.");
}

async function copyCommand(): Promise<void> {
  const command = (): string | undefined =>
    commandFor(current().patch.nodes, current().selection, isUnsaved(current()) ? undefined : current().path);
  if (command() === undefined && !(await save())) return;
  await navigator.clipboard.writeText(command() ?? "");
  notify(`Copied: ${command() ?? ""}`);
}

async function showCommands(): Promise<void> {
  const commands = Object.values<readonly MenuItem[]>(MENUS)
    .flat()
    .filter(({ id }) => id !== "commands");
  const choices: Choice<() => void>[] = [
    ...commands.map(({ id, label, keys }) => ({ label, hint: showKeys(keys), value: () => perform(id as CommandId) })),
    ...Object.keys(current().patch.nodes).map((name) => ({ label: `Go to ${name}`, value: () => selectNode(name) })),
    ...[...catalogue.values()].map((node) => ({
      ...nodeChoice(node),
      label: `Add ${node.id}`,
      value: () => add(node.id),
    })),
  ];
  (await ask<() => void>((answer) => <Picker title="Commands" choices={choices} answer={answer} />))?.();
}

const toggle = (key: "showsStart" | "showsMinimap" | "showsProblems") => (): void =>
  useWorkspace.setState((state) => ({ [key]: !state[key] }));

const COMMANDS: Record<CommandId, () => unknown> = {
  new: () => openGraph(),
  open: () => openPath(),
  start: toggle("showsStart"),
  save: () => save(),
  saveAs: () => save(true),
  async addFile() {
    const path = await pickDataPath("open");
    if (path !== undefined) addReaders([path]);
  },
  write: () => writeFiles(),
  batch: () => ask((answer) => <BatchDialog close={() => answer()} />),
  copyCommand,
  exportScript() {
    const { graph, path } = current();
    download(`${documentName()}.ts`, scriptFor(graph, path?.replace(/[\\/][^\\/]*$/, "") ?? session.project));
  },
  undo,
  redo,
  async cut() {
    await navigator.clipboard.writeText(copyText());
    COMMANDS.delete();
  },
  copy: () => navigator.clipboard.writeText(copyText()),
  paste: async () => pasteText(await navigator.clipboard.readText()),
  duplicate() {
    edit((patch) => paste(patch, fragmentOf(patch, current().selection, true)));
    revealSelection(current().selection);
  },
  delete: () => edit((patch) => remove(patch, current().selection, current().selectedWires)),
  selectAll: () => select([...Object.keys(current().patch.nodes), ...Object.keys(current().patch.notes).map(noteId)]),
  addNode: () => addPicked(),
  addNote: () => edit((patch) => addNote(patch, middleOfView())),
  bypass: () => edit((patch) => toggleBypass(patch, nodesIn(patch, current().selection))),
  group: () => edit((patch) => group(patch, current().selection)),
  makeSubgraph: () => edit((patch) => makeSubgraph(patch, current().selection)),
  enterSubgraph: () => enterSubgraph(current().selection[0]),
  leaveSubgraph: () => goTo(current().scope.slice(0, -1), current().scope.slice(-1)),
  arrange() {
    edit(arrange);
    fitView();
  },
  rerun: runNow,
  cancel: cancelRun,
  commands: showCommands,
  nextNode: () => stepThroughNodes(1),
  previousNode: () => stepThroughNodes(-1),
  editParameters: () => document.querySelector<HTMLElement>(".inspector .field :is(input, select, textarea)")?.focus(),
  fit: fitView,
  minimap: toggle("showsMinimap"),
  problems: toggle("showsProblems"),
  theme: switchTheme,
};

export function perform(id: CommandId): void {
  void attempt(COMMANDS[id]);
}
