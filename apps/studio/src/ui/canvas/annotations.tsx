// Notes and group frames. Their text is edited in the inspector.
import { own } from "@subband/graph-runtime/graph";
import { NodeResizer, type NodeProps } from "@xyflow/react";
import type { ReactNode } from "react";
import { perform } from "../commands/commands.js";
import { keysOf } from "../edits/patch.js";
import { useDocument } from "../state/document.js";

export function NoteCard({ id, selected }: NodeProps): ReactNode {
  const text = useDocument(({ patch }) => own(patch.notes, keysOf([id], "note")[0])?.text);
  return (
    <div className="note" onDoubleClick={() => perform("editParameters")}>
      <NodeResizer isVisible={selected} minWidth={80} minHeight={36} />
      <p>{text || <span className="faint">Double-click to write.</span>}</p>
    </div>
  );
}

export function GroupFrame({ id }: NodeProps): ReactNode {
  const title = useDocument(({ patch }) => own(patch.groups, keysOf([id], "group")[0])?.title);
  return (
    <div className="frame">
      <header className="clipped" onDoubleClick={() => perform("editParameters")}>
        {title}
      </header>
    </div>
  );
}
