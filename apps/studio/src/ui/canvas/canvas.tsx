import {
  Background,
  Controls,
  MiniMap,
  ReactFlow,
  SelectionMode,
  useConnection,
  useReactFlow,
  useViewportStore,
} from "@xyflow/react";
import type { Node, OnEdgesChange, OnNodesChange, ReactFlowProps } from "@xyflow/react";
import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from "react";
import { addPicked } from "../commands/adding.js";
import { enterSubgraph } from "../commands/commands.js";
import { FIT_ALL, fitView, viewPort } from "../commands/view-port.js";
import { setWire } from "../edits/nodes.js";
import { keysOf } from "../edits/patch.js";
import { connect } from "../edits/wires.js";
import { edit, select, useDocument } from "../state/document.js";
import { currentPorts, lookup, problemWiring } from "../state/lookup.js";
import { useRuns } from "../state/runs.js";
import { attempt, useWorkspace } from "../state/workspace.js";
import { GroupFrame, NoteCard } from "./annotations.js";
import { Card } from "./card.js";
import { flowEdges, flowNodes, type WireEdge } from "./elements.js";
import {
  dragOver,
  drop,
  dropNodes,
  endsOf,
  endWire,
  onCanvas,
  pointOf,
  refusal,
  settle,
  spliceTarget,
} from "./gestures.js";
import { Wire } from "./wire.js";

/** Props that never change, since React Flow redraws everything when one does. */
const FIXED: ReactFlowProps<Node, WireEdge> = {
  nodeTypes: { card: Card, note: NoteCard, frame: GroupFrame },
  edgeTypes: { wire: Wire },
  minZoom: 0.08,
  maxZoom: 2,
  deleteKeyCode: null,
  panActivationKeyCode: "Space",
  multiSelectionKeyCode: ["Shift", "Control", "Meta"],
  selectionKeyCode: null,
  selectionOnDrag: true,
  selectionMode: SelectionMode.Partial,
  panOnDrag: [1, 2],
  zoomOnDoubleClick: false,
  elevateNodesOnSelect: false,
  connectOnClick: false,
  connectionRadius: 16,
  isValidConnection: (connection) => !problemWiring(...endsOf(connection)),
  onConnect: (connection) => edit((patch) => connect(patch, ...endsOf(connection), lookup)),
  onConnectEnd: endWire,
  onReconnect: (old, connection) =>
    edit((patch) => {
      setWire(patch, old.target, old.targetHandle ?? "", undefined);
      connect(patch, ...endsOf(connection), lookup);
    }),
  onNodeDrag: (event, _node, dragged) => void spliceTarget(event, dragged),
  onNodeDoubleClick: (_event, { id, type }) =>
    type === "card" && useDocument.getState().patch.nodes[id].type === "subgraph" && enterSubgraph(id),
  onDoubleClick: (event) =>
    (event.target as Element).matches(".react-flow__pane") && void attempt(() => addPicked(onCanvas(pointOf(event)))),
  onDragOver: dragOver,
  onDrop: drop,
};

function applySelection(ids: string[], changes: { id: string; selected: boolean }[]): string[] {
  const touched = new Set(changes.map(({ id }) => id));
  return [...ids.filter((id) => !touched.has(id)), ...changes.filter(({ selected }) => selected).map(({ id }) => id)];
}

const onEdgesChange: OnEdgesChange<WireEdge> = (changes) => {
  const { selection, selectedWires } = useDocument.getState();
  const picks = changes.getByType("select");
  if (picks.length > 0) select(selection, applySelection(selectedWires, picks));
};

/** A group's nodes follow its frame. */
function dragMembers(before: Node[], after: Node[]): Node[] {
  const { groups } = useDocument.getState().patch;
  const shifts = new Map<string, { x: number; y: number }>();
  after.forEach(({ id, position }, i) => {
    const shift = { x: position.x - before[i].position.x, y: position.y - before[i].position.y };
    if (shift.x !== 0 || shift.y !== 0)
      for (const key of keysOf([id], "group")) for (const name of groups[key].nodes) shifts.set(name, shift);
  });
  return after.map((node, i) => {
    const shift = node.position === before[i].position ? shifts.get(node.id) : undefined;
    return shift ? { ...node, position: { x: node.position.x + shift.x, y: node.position.y + shift.y } } : node;
  });
}

function Refusal(): ReactNode {
  const text = useConnection(({ fromHandle, toHandle }) => refusal(fromHandle, toHandle));
  return text && <div className="refusal">{text}</div>;
}

export function Canvas(): ReactNode {
  const [elements, setElements] = useState({ nodes: [] as Node[], edges: [] as WireEdge[] });
  const latest = useRef(elements);
  const [handlers] = useState(() => {
    const show = (next: Partial<typeof elements>): void =>
      setElements((latest.current = { ...latest.current, ...next }));
    const follow = (): void => {
      const { patch, selection, selectedWires } = useDocument.getState();
      show({
        nodes: flowNodes(patch, currentPorts(), selection, latest.current.nodes),
        edges: flowEdges(patch, currentPorts(), selectedWires, latest.current.edges),
      });
    };
    const onNodesChange: OnNodesChange = (changes) => {
      const { nodes } = latest.current;
      show({ nodes: dragMembers(nodes, changes.applyTo(nodes)) });
      const picks = changes.getByType("select");
      if (picks.length > 0)
        select(applySelection(useDocument.getState().selection, picks), useDocument.getState().selectedWires);
      // Arrow keys and the end of a resize. The end of a drag is settled with its splice, as one step.
      const byKeys = changes
        .getByType("position")
        .some(({ id, dragging }) => dragging === false && !nodes.find((node) => node.id === id)?.dragging);
      if (byKeys || changes.getByType("dimensions").some(({ resizing }) => resizing === false))
        edit((patch) => settle(patch, latest.current.nodes), byKeys ? "nudge" : undefined);
    };
    const onNodeDragStop: ReactFlowProps["onNodeDragStop"] = (event, _node, dragged) =>
      dropNodes(event, dragged, latest.current.nodes);
    return { follow, props: { onNodesChange, onNodeDragStop } };
  });
  useLayoutEffect(() => {
    handlers.follow();
    const stops = [
      useDocument.subscribe(handlers.follow),
      useRuns.subscribe((state, before) => state.filePorts !== before.filePorts && handlers.follow()),
    ];
    return () => stops.forEach((stop) => stop());
  }, [handlers]);

  viewPort.flow = useReactFlow();
  const place = useDocument((state) => [state.id, ...state.scope].join("/"));
  useEffect(() => {
    if (latest.current.nodes.length > 0) fitView();
  }, [place]);
  const isDistant = useViewportStore((state) => state.transform[2] < 0.3);
  const showsMinimap = useWorkspace((state) => state.showsMinimap);
  const theme = useWorkspace((state) => state.theme);
  return (
    <section
      className={isDistant ? "canvas distant" : "canvas"}
      aria-label="Graph"
      ref={(element) => void (viewPort.element = element)}
    >
      <ReactFlow {...FIXED} {...elements} {...handlers.props} onEdgesChange={onEdgesChange} forceColorMode={theme}>
        <Background gap={22} />
        <Controls showInteractive={false} orientation="horizontal" fitViewOptions={FIT_ALL} />
        {showsMinimap && <MiniMap pannable zoomable style={{ width: 150, height: 96 }} />}
      </ReactFlow>
      <Refusal />
      {elements.nodes.length === 0 && (
        <p className="empty">Drop a recording or an image here, or double-click to add a node.</p>
      )}
    </section>
  );
}
