import { own, type GraphNode, type NodeDescription } from "@subband/graph-runtime/graph";
import { formatNumber } from "@subband/nodes/draw";
import { Handle, Position, useUpdateNodeInternals, type NodeProps } from "@xyflow/react";
import { memo, useEffect, useRef, type ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import type { NodeStatus } from "../../protocol.js";
import { isExporter } from "../commands/adding.js";
import { PORT_HEIGHT, previewSize } from "../edits/arrange.js";
import type { Port } from "../edits/ports.js";
import { fullName, useDocument } from "../state/document.js";
import { lookup, useFaults } from "../state/lookup.js";
import { cancelRun, useRuns, writeFiles, type RunState } from "../state/runs.js";
import { catalogue, fileNameOf } from "../state/session.js";
import { attempt } from "../state/workspace.js";
import type { CardNode } from "./elements.js";
import { Preview } from "./preview.js";

/** The type where the name does not give it, and the parameters that were set. */
function subtitleOf(name: string, { type, params = {} }: GraphNode, definition?: NodeDescription): string {
  if (!definition) return `${type}: unknown type`;
  if (typeof params.title === "string") return params.title;
  const show = (value: unknown): string =>
    typeof value === "number"
      ? formatNumber(value, 5)
      : Array.isArray(value)
        ? value.slice(0, 4).map(show).join(", ")
        : String(value);
  const settings = Object.entries(params).flatMap(([key, value]) => {
    if (
      value === undefined ||
      key === "sampleRate" ||
      (key === "path" && definition.group === "exporters") ||
      (typeof value === "object" && !Array.isArray(value))
    )
      return [];
    return typeof value === "string"
      ? key === "path"
        ? fileNameOf(value)
        : value
      : value === true
        ? key
        : `${key} ${show(value)}`;
  });
  return [...(name.startsWith(type) ? [] : [type]), ...settings].join(" · ") || definition.doc;
}

/** A subgraph's status is that of all its nodes. */
function statusOf(
  { nodes }: RunState,
  name: string,
  isSubgraph: boolean,
): Pick<NodeStatus, "state" | "milliseconds" | "fraction"> & { warning?: string } {
  const parts = isSubgraph
    ? Object.keys(nodes).flatMap((inner) => (inner.startsWith(`${name}/`) ? nodes[inner] : []))
    : [own(nodes, name) ?? []].flat();
  const state =
    (["running", "failed", "done"] as const).find((wanted) => parts.some((part) => part.state === wanted)) ?? "waiting";
  return {
    state,
    milliseconds: parts.reduce((sum, part) => sum + part.milliseconds, 0),
    fraction: parts.at(0)?.fraction,
    warning: parts.flatMap((part) => part.warnings).at(0),
  };
}

function Status({ name, node }: { name: string; node: GraphNode }): ReactNode {
  const { state, milliseconds, fraction, warning } = useRuns(
    useShallow((runs) => statusOf(runs, fullName(name), node.type === "subgraph")),
  );
  const isCancelled = useRuns((runs) => runs.phase === "cancelled");
  const fault = useFaults(name).at(0);
  const write = isExporter(name) && !fault && (
    <button className="nodrag" onClick={() => void attempt(() => writeFiles([fullName(name)]))}>
      Write
    </button>
  );
  if (state === "running") {
    return (
      <footer className="running">
        <progress value={fraction} />
        <button className="nodrag" onClick={() => void attempt(cancelRun)}>
          Cancel
        </button>
      </footer>
    );
  }
  const time =
    milliseconds < 1000
      ? `${formatNumber(Math.max(0.1, milliseconds), 2)} ms`
      : `${formatNumber(milliseconds / 1000, 3)} s`;
  const idle = write || node.type === "plot" ? "" : isCancelled ? "cancelled" : "waiting for its inputs";
  const text = fault?.message ?? (node.bypass ? "bypassed" : (warning ?? (state === "done" ? time : idle)));
  return (
    <footer className={fault ? "failed" : warning ? "warning" : state} title={text}>
      <span className="clipped">{text}</span>
      {write}
    </footer>
  );
}

function PortRow({ node, port, isInput }: { node: string; port: Port; isInput: boolean }): ReactNode {
  const type = useRuns(
    (runs) =>
      (!isInput && port.types[0] === "any" ? lookup(`${node}.${port.name}`, runs)?.type : undefined) ?? port.types[0],
  );
  const types = isInput ? port.types.join(", ") : type;
  return (
    <div className={`port type-${type}`} title={`${port.name}: ${types}`}>
      <Handle
        id={port.name}
        type={isInput ? "target" : "source"}
        position={isInput ? Position.Left : Position.Right}
        aria-label={`${node} ${isInput ? "input" : "output"} ${port.name}`}
      />
      <span className="clipped">{port.name}</span>
      {/^(in|out)\d*$|^filter$/.test(port.name) && type !== "any" && (
        <small>{isInput && port.types.includes("fir") ? "design" : type}</small>
      )}
    </div>
  );
}

export const Card = memo(function Card({ id, data: { ports } }: Pick<NodeProps<CardNode>, "id" | "data">): ReactNode {
  const node = useDocument((state) => own(state.patch.nodes, id));
  const hasFault = useFaults(id).length > 0;
  const updateInternals = useUpdateNodeInternals();
  const measured = useRef(ports);
  useEffect(() => {
    if (measured.current !== ports) updateInternals(id);
    measured.current = ports;
  }, [id, ports, updateInternals]);
  if (!node) return null;
  const definition = catalogue.get(node.type);
  const subtitle = subtitleOf(id, node, definition);
  const classes = [
    "card",
    `group-${definition?.group.replace(" ", "-") ?? "unknown"}`,
    node.bypass && "bypassed",
    hasFault && "faulty",
  ];
  return (
    <div className={classes.filter(Boolean).join(" ")}>
      <header title={`${definition?.doc ?? ""}\n${subtitle}`}>
        <b className="clipped">{id}</b>
        <small className="clipped">{subtitle}</small>
      </header>
      <div className="ports" style={{ height: PORT_HEIGHT * Math.max(1, ports.inputs.length, ports.outputs.length) }}>
        <div>
          {ports.inputs.map((port) => (
            <PortRow key={port.name} node={id} port={port} isInput />
          ))}
        </div>
        <div className="outputs">
          {ports.outputs.map((port) => (
            <PortRow key={port.name} node={id} port={port} isInput={false} />
          ))}
        </div>
      </div>
      <div className="preview" style={previewSize(node.type)}>
        <Preview name={id} node={node} />
      </div>
      <Status name={id} node={node} />
    </div>
  );
});
