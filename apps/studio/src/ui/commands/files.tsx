// Opening, saving and recovering documents.
import { parseGraph } from "@subband/graph-runtime/graph";
import type { Document, PickRequest, Recovery } from "../../protocol.js";
import { Confirm } from "../dialogs/confirm.js";
import { FileDialog } from "../dialogs/file-dialog.js";
import type { Point } from "../edits/patch.js";
import { admitFiles, call, shell } from "../host-client.js";
import { emptyGraph, graphToSave, isUnsaved, load, markSaved, useDocument } from "../state/document.js";
import { fileNameOf, session } from "../state/session.js";
import { ask, notify, useWorkspace } from "../state/workspace.js";
import { addReaders } from "./adding.js";

const EXTENSION = ".subband.json";
const BACKUP_DELAY_MS = 700;

export function documentName(path = useDocument.getState().path): string {
  return path === undefined ? "Untitled" : fileNameOf(path).replace(/(\.subband)?\.json$/, "");
}

async function pickPath(request: PickRequest): Promise<string | undefined> {
  if (session.nativeDialogs) return (await call("pick", request)).path;
  return ask((answer) => <FileDialog request={request} answer={answer} />);
}

/** A data file, as this document should name it. */
export async function pickDataPath(purpose: "open" | "save", name?: string): Promise<string | undefined> {
  const path = await pickPath({ purpose, graphsOnly: false, name });
  return path === undefined
    ? undefined
    : (await call("relativePath", { path, graphPath: useDocument.getState().path })).path;
}

/** Resolves to whether it was saved. */
export async function save(askWhere = false): Promise<boolean> {
  const { path, id } = useDocument.getState();
  const picked =
    askWhere || path === undefined
      ? await pickPath({ purpose: "save", graphsOnly: true, name: documentName() + EXTENSION })
      : path;
  if (picked === undefined) return false;
  const { graph } = useDocument.getState();
  const laidOut = graphToSave();
  const saved = await call("save", {
    graph: laidOut,
    path,
    to: picked.endsWith(".json") ? picked : picked + EXTENSION,
  });
  markSaved(graph, saved, JSON.stringify(laidOut.nodes) !== JSON.stringify(saved.graph.nodes));
  await call("backUp", { id });
  notify(`Saved ${fileNameOf(saved.path ?? "")}.`);
  return true;
}

/** Asks about unsaved changes, then shows the next document, if there is one. */
async function replaceDocument(next: () => Promise<Document | undefined>, isSaved = true): Promise<boolean> {
  const { id } = useDocument.getState();
  if (isUnsaved(useDocument.getState())) {
    const choice = await ask<string>((answer) => (
      <Confirm
        title={`Save the changes to ${documentName()}?`}
        text="They will be lost otherwise."
        buttons={["Discard", "Save"]}
        answer={answer}
      />
    ));
    if (choice === undefined || (choice === "Save" && !(await save()))) return false;
  }
  const document = await next();
  if (!document) return false;
  load(document, isSaved);
  useWorkspace.setState({ showsStart: false });
  await call("backUp", { id });
  return true;
}

export const openGraph = (graph = emptyGraph()): Promise<boolean> => replaceDocument(() => Promise.resolve({ graph }));

export function openPath(given?: string): Promise<boolean> {
  return replaceDocument(async () => {
    const path = given ?? (await pickPath({ purpose: "open", graphsOnly: true }));
    return path === undefined ? undefined : call("open", { path });
  });
}

export async function recover({ id, graph, path }: Recovery): Promise<void> {
  if (!(await replaceDocument(() => Promise.resolve({ graph, path }), false))) return;
  await call("backUp", { id: useDocument.getState().id, document: { graph, path } });
  await call("backUp", { id });
}

/** A dropped graph is opened, and any other file gets a `read` node. */
export async function receiveFiles(files: File[], place?: Point): Promise<void> {
  const graph = files.find((file) => file.name.endsWith(EXTENSION));
  if (graph && shell) await openPath(await shell.admitFile(graph));
  else if (graph) await openGraph(parseGraph(new Uint8Array(await graph.arrayBuffer())));
  else {
    const graphPath = useDocument.getState().path;
    const paths = await Promise.all(
      (await admitFiles(files)).map(async (path) => (await call("relativePath", { path, graphPath })).path),
    );
    addReaders(paths, place);
  }
}

/** Keeps a backup of unsaved work with the host, and has the browser ask before the page is closed. */
export function guardUnsavedWork(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const backUp = (): void => {
    timer = undefined;
    const state = useDocument.getState();
    const document = isUnsaved(state) ? { graph: state.graph, path: state.path } : undefined;
    // A host that has stopped is reported by the run that the same edit starts.
    call("backUp", { id: state.id, document }).catch(() => undefined);
  };
  useDocument.subscribe((state, before) => {
    if (state.graph !== before.graph && state.id === before.id) timer ??= setTimeout(backUp, BACKUP_DELAY_MS);
  });
  addEventListener("beforeunload", (event) => isUnsaved(useDocument.getState()) && event.preventDefault());
}
