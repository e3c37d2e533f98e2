import { useEffect, useState, type ReactNode } from "react";
import type { Folder } from "../../protocol.js";
import { call } from "../host-client.js";
import { startBatch, useBatch } from "../state/batch.js";
import { useDocument } from "../state/document.js";
import { session } from "../state/session.js";
import { BatchTable } from "./batch-table.js";
import { Modal } from "./modal.js";

/** A folder to walk into and out of, with a count of its files. */
function FolderChoice({ onChange }: { onChange: (path: string) => void }): ReactNode {
  const [folder, setFolder] = useState<Folder>();
  const enter = async (path?: string): Promise<void> => {
    try {
      const listed = await call("listFolder", { path });
      setFolder(listed);
      onChange(listed.path);
    } catch (error) {
      useBatch.setState({ problem: (error as Error).message });
      if (!folder && path !== undefined) await enter();
    }
  };
  const pickElsewhere = async (): Promise<void> => {
    const { path } = await call("pick", { purpose: "folder", graphsOnly: false });
    if (path !== undefined) await enter(path);
  };
  useEffect(() => void enter(useBatch.getState().folder), []);
  if (!folder) return null;
  const inner = folder.entries.filter((entry) => entry.isFolder);
  return (
    <>
      <p className="clipped">
        {folder.path} <span className="faint">· files: {folder.entries.length - inner.length}</span>
      </p>
      <div className="batch-folders" role="group" aria-label="Folders">
        {folder.parent !== undefined && (
          <button type="button" onClick={() => void enter(folder.parent)}>
            ↰ Up one folder
          </button>
        )}
        {inner.map(({ name, path }) => (
          <button type="button" key={name} onClick={() => void enter(path)}>
            {name}/
          </button>
        ))}
        {session.nativeDialogs && (
          <button type="button" onClick={() => void pickElsewhere()}>
            Elsewhere…
          </button>
        )}
      </div>
    </>
  );
}

export function BatchDialog({ close }: { close: () => void }): ReactNode {
  const { folder, pattern, outDir, running, warnings, problem, end } = useBatch();
  const { nodes } = useDocument((state) => state.graph);
  const readers = Object.keys(nodes).filter((name) => nodes[name].type === "read");
  const [input, setInput] = useState(readers.at(0));
  return (
    <Modal title="Run on a folder" className="batch" dismiss={close}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (folder !== undefined && !running) void startBatch(folder, input);
        }}
      >
        <fieldset disabled={running !== undefined}>
          <FolderChoice onChange={(path) => useBatch.setState({ folder: path })} />
          <label title="*.wav takes the WAV files in this folder, and **/*.wav those in its subfolders too">
            Files
            <input
              data-first
              required
              value={pattern}
              onChange={(e) => useBatch.setState({ pattern: e.target.value })}
            />
          </label>
          <label title="From the chosen folder">
            Output folder
            <input required value={outDir} onChange={(e) => useBatch.setState({ outDir: e.target.value })} />
          </label>
          {readers.length > 1 && (
            <label>
              Each file goes to
              <select value={input} onChange={(event) => setInput(event.target.value)}>
                {readers.map((name) => (
                  <option key={name}>{name}</option>
                ))}
              </select>
            </label>
          )}
        </fieldset>
        {warnings.map((warning) => (
          <p key={warning} className="warning">
            {warning}
          </p>
        ))}
        {problem !== undefined && (
          <p role="alert" className="failed">
            {problem}
          </p>
        )}
        {end && <BatchTable end={end} />}
        <footer>
          {running && (
            <>
              <progress aria-label="Files" max={running.total} value={running.total && running.finished} />
              {running.total !== undefined && <span>{`${running.finished} of ${running.total} files`}</span>}
              <button type="button" onClick={() => running.stop.abort()}>
                Stop
              </button>
            </>
          )}
          <button type="button" onClick={() => close()}>
            {running ? "Hide" : "Close"}
          </button>
          <button className="primary" disabled={running !== undefined || folder === undefined}>
            Run
          </button>
        </footer>
      </form>
    </Modal>
  );
}
