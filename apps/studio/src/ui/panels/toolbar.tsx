import type { ReactNode } from "react";
import { MENUS, type CommandId, type MenuItem } from "../../menus.js";
import { perform, showKeys } from "../commands/commands.js";
import { documentName } from "../commands/files.js";
import { shell } from "../host-client.js";
import { goTo, isUnsaved, useDocument } from "../state/document.js";
import { Menu } from "./menu.js";

export function Toolbar(): ReactNode {
  const state = useDocument();
  const { scope, path } = state;
  return (
    <header className="toolbar">
      <button className="brand" title="Examples and recent files" onClick={() => perform("start")}>
        <svg viewBox="0 0 16 16" aria-hidden>
          <path d="M1 8h2l2-6 3 12 3-9 1 3h3" />
        </svg>
        Subband
      </button>
      {!shell &&
        Object.entries<readonly MenuItem[]>(MENUS).map(([label, items]) => (
          <Menu
            key={label}
            label={label}
            entries={items.map((item) => ({
              ...item,
              keys: showKeys(item.keys),
              action: () => perform(item.id as CommandId),
            }))}
          />
        ))}
      <nav className="spacer" aria-label="Place in the document">
        {[documentName(path), ...scope].map((name, depth) => (
          <button
            key={depth}
            className="clipped"
            title={depth === 0 ? path : undefined}
            disabled={depth === scope.length}
            onClick={() => goTo(scope.slice(0, depth), [scope[depth]])}
          >
            {name}
          </button>
        ))}
        {isUnsaved(state) && <small className="faint">edited</small>}
      </nav>
      <button disabled={state.past.length === 0} onClick={() => perform("undo")}>
        Undo
      </button>
      <button disabled={state.future.length === 0} onClick={() => perform("redo")}>
        Redo
      </button>
      <button onClick={() => perform("save")}>Save</button>
      <button
        className="primary"
        title="Editing writes no file. This runs every write, export and report node"
        onClick={() => perform("write")}
      >
        Write files
      </button>
    </header>
  );
}
