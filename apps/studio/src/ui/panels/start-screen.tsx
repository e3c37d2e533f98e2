import type { Graph } from "@subband/graph-runtime/graph";
import { useEffect, useState, type ReactNode } from "react";
import type { Calls } from "../../protocol.js";
import { perform } from "../commands/commands.js";
import { documentName, openGraph, openPath, recover } from "../commands/files.js";
import { boundsOf, boxesOf, placeMissing, type Box } from "../edits/arrange.js";
import { patchOf } from "../edits/patch.js";
import { sourcesOf } from "../edits/ports.js";
import { call } from "../host-client.js";
import { useDocument } from "../state/document.js";
import { catalogue, search } from "../state/session.js";
import { attempt } from "../state/workspace.js";

function Sketch({ graph }: { graph: Graph }): ReactNode {
  const patch = patchOf(graph);
  placeMissing(patch);
  const boxes = boxesOf(patch);
  const { x, y, width, height } = boundsOf([...boxes.values()]);
  const line = (from: Box | undefined, to: Box): string =>
    from ? `M${from.x + from.width} ${from.y + from.height / 2}L${to.x} ${to.y + to.height / 2}` : "";
  return (
    <svg viewBox={`${x} ${y} ${width} ${height}`} aria-hidden>
      <path
        d={[...boxes]
          .flatMap(([name, box]) => sourcesOf(patch, name).map((source) => line(boxes.get(source), box)))
          .join("")}
      />
      {[...boxes].map(([name, box]) => (
        <rect
          key={name}
          {...box}
          rx={18}
          className={`group-${catalogue.get(patch.nodes[name].type)?.group.replace(" ", "-") ?? ""}`}
        />
      ))}
    </svg>
  );
}

export function StartScreen(): ReactNode {
  const [start, setStart] = useState<Calls["start"][1]>({ examples: [], recent: [], recoveries: [] });
  const [query, setQuery] = useState("");
  const { id, patch } = useDocument();
  const refresh = async (): Promise<void> => setStart(await call("start", {}));
  useEffect(() => void attempt(refresh), []);
  const recoveries = start.recoveries.filter((recovery) => recovery.id !== id);
  const examples = search(
    start.examples.map((example) => ({
      ...example,
      label: example.title,
      detail: `${example.description} ${Object.values(example.graph.nodes)
        .map(({ type }) => type)
        .join(" ")}`,
    })),
    query,
  );
  return (
    <section className="start" aria-label="Start">
      <div>
        <h1>Filters, wavelets and rates</h1>
        <p className="faint">
          Drop a recording, a seismogram or an image anywhere in this window, or start from an example.
        </p>
        <div className="list">
          <button onClick={() => perform("new")}>New graph</button>
          <button onClick={() => perform("open")}>Open…</button>
          <button onClick={() => perform("addFile")}>Add a recording or image…</button>
          {Object.keys(patch.nodes).length > 0 && (
            <button onClick={() => perform("start")}>Back to {documentName()}</button>
          )}
        </div>
        {recoveries.length > 0 && <h4>Unsaved work</h4>}
        {recoveries.map((recovery) => (
          <div key={recovery.id} className="row">
            <span className="spacer clipped">
              {documentName(recovery.path ?? "Untitled")}
              <br />
              <small className="faint">
                {new Date(recovery.time).toLocaleString([], { dateStyle: "short", timeStyle: "short" })}
              </small>
            </span>
            <button onClick={() => void attempt(() => recover(recovery))}>Recover</button>
            <button onClick={() => void attempt(() => call("backUp", { id: recovery.id }).then(refresh))}>
              Discard
            </button>
          </div>
        ))}
        {start.recent.length > 0 && <h4>Recent</h4>}
        <div className="list">
          {start.recent.map((path) => (
            <button key={path} title={path} onClick={() => void attempt(() => openPath(path))}>
              {documentName(path)}
            </button>
          ))}
        </div>
      </div>
      <div>
        <div className="row">
          <h4 className="spacer">Examples</h4>
          <input
            type="search"
            aria-label="Search the examples"
            placeholder="Search examples"
            value={query}
            onChange={(event) => setQuery(event.target.value)}
          />
        </div>
        <div className="gallery">
          {examples.map(({ name, title, description, graph }) => (
            <button
              key={name}
              aria-label={title}
              title={description}
              onClick={() => void attempt(() => openGraph(graph))}
            >
              <Sketch graph={graph} />
              <b>{title}</b>
              <span className="faint">{description}</span>
            </button>
          ))}
        </div>
      </div>
    </section>
  );
}
