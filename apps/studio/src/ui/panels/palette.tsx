import { NODE_GROUPS } from "@subband/graph-runtime/graph";
import { memo, useState, type ReactNode } from "react";
import { PALETTE_TYPE, paletteDrag } from "../canvas/gestures.js";
import { add, COMMON, nodeChoice } from "../commands/adding.js";
import type { Choice } from "../dialogs/picker.js";
import { catalogue, search } from "../state/session.js";

function Entry({
  choice: { label, detail, hint = "" },
  explained,
}: {
  choice: Choice<string>;
  explained?: boolean;
}): ReactNode {
  return (
    <li
      className={`group-${hint.replace(" ", "-")}`}
      role="button"
      aria-label={label}
      tabIndex={0}
      title={detail}
      draggable
      onDragStart={(event) => event.dataTransfer.setData(PALETTE_TYPE, (paletteDrag.type = label))}
      onDragEnd={() => (paletteDrag.type = undefined)}
      onDoubleClick={() => add(label)}
      onKeyDown={({ key }) => key === "Enter" && add(label)}
    >
      <span className="clipped">{label}</span>
      {explained && <small className="faint">{detail}</small>}
    </li>
  );
}

/** Every node, to drag onto the canvas or a wire, or to double-click. */
export const Palette = memo(function Palette(): ReactNode {
  const [query, setQuery] = useState("");
  const choices = [...catalogue.values()].map(nodeChoice);
  const found = search(choices, query);
  return (
    <aside className="palette" aria-label="Palette">
      <input
        type="search"
        aria-label="Search the nodes"
        placeholder="Search nodes"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
        onKeyDown={({ key }) => key === "Enter" && query && found.length > 0 && add(found[0].value)}
      />
      <div>
        {query ? (
          <ul>
            {found.map((choice) => (
              <Entry key={choice.label} choice={choice} explained />
            ))}
            {found.length === 0 && <p className="faint">Nothing matches.</p>}
          </ul>
        ) : (
          ["common", ...NODE_GROUPS].map((group) => {
            const members =
              group === "common"
                ? COMMON.flatMap((id) => choices.filter(({ value }) => value === id))
                : choices.filter(({ hint }) => hint === group);
            return (
              <details key={group} open={group === "common"}>
                <summary>
                  {group} <small className="faint">{members.length}</small>
                </summary>
                <ul>
                  {members.map((choice) => (
                    <Entry key={choice.label} choice={choice} />
                  ))}
                </ul>
              </details>
            );
          })
        )}
      </div>
    </aside>
  );
});
