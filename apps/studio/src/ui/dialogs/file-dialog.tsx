import { useEffect, useState, type ReactNode } from "react";
import type { Folder, PickRequest } from "../../protocol.js";
import { admitFiles, call } from "../host-client.js";
import { useDocument } from "../state/document.js";
import { attempt } from "../state/workspace.js";
import { Modal } from "./modal.js";

/** The project folder's files, for a browser, which has no dialog that gives a path. */
export function FileDialog({ request, answer }: { request: PickRequest; answer: (path?: string) => void }): ReactNode {
  const { purpose, graphsOnly } = request;
  const [folder, setFolder] = useState<Folder>();
  const [name, setName] = useState(purpose === "save" ? (request.name ?? "") : "");
  const enter = (path?: string): void => void attempt(async () => setFolder(await call("listFolder", { path })));
  useEffect(() => enter(useDocument.getState().path?.replace(/[\\/][^\\/]*$/, "")), []);

  const entries =
    folder?.entries.filter((entry) => entry.isFolder || !graphsOnly || entry.name.endsWith(".subband.json")) ?? [];
  const fullName = graphsOnly && !name.endsWith(".json") ? `${name}.subband.json` : name;
  // A name may be typed and entered before the folder's listing has come.
  const [entered, setEntered] = useState(false);
  useEffect(() => {
    if (entered && folder) answer(/^([\\/]|[A-Z]:)/.test(fullName) ? fullName : `${folder.path}/${fullName}`);
  }, [entered, folder]);
  const replaces = purpose === "save" && folder?.entries.some((entry) => entry.name === fullName);
  const title =
    purpose === "save"
      ? "Save as"
      : graphsOnly
        ? "Open a graph"
        : request.name
          ? `Locate ${request.name}`
          : "Choose a file";
  return (
    <Modal title={title} className="files" dismiss={answer}>
      <p className="faint clipped">{folder?.path}</p>
      <div className="list">
        {folder?.parent !== undefined && <button onClick={() => enter(folder.parent)}>↰ Up one folder</button>}
        {entries.map((entry) => (
          <button
            key={entry.name}
            onClick={() =>
              entry.isFolder ? enter(entry.path) : purpose === "open" ? answer(entry.path) : setName(entry.name)
            }
          >
            {entry.isFolder ? <b>{entry.name}/</b> : entry.name}
          </button>
        ))}
        {folder && entries.length === 0 && <p className="empty">No {graphsOnly ? "graphs" : "files"} here.</p>}
      </div>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          setEntered(true);
        }}
      >
        <input
          data-first
          aria-label="File name"
          placeholder="File name"
          value={name}
          onFocus={(event) => event.target.select()}
          onChange={(event) => setName(event.target.value)}
        />
        <footer>
          {purpose === "open" && !graphsOnly && (
            <label className="button">
              From elsewhere…
              <input
                type="file"
                multiple
                className="unseen"
                onChange={(event) =>
                  void attempt(async () => answer((await admitFiles([...(event.target.files ?? [])])).at(0)))
                }
              />
            </label>
          )}
          <span className="spacer warning">{replaces && "A file of that name exists."}</span>
          <button type="button" onClick={() => answer()}>
            Cancel
          </button>
          <button className="primary" disabled={name === ""}>
            {replaces ? "Replace" : purpose === "save" ? "Save" : "Open"}
          </button>
        </footer>
      </form>
    </Modal>
  );
}
