import { own } from "@subband/graph-runtime/graph";
import { useState, type ReactNode } from "react";
import { setWire } from "../edits/nodes.js";
import { endOf, type End } from "../edits/ports.js";
import { connect } from "../edits/wires.js";
import { edit, useDocument } from "../state/document.js";
import { currentPorts, lookup, problemWiring } from "../state/lookup.js";

const idOf = ({ node, port }: End): string => `${node}.${port}`;

/** Wires a port without the mouse: it lists every output that could feed it. */
export function WireSelect({ to }: { to: End }): ReactNode {
  const reference = useDocument(({ patch }) => own(own(patch.nodes, to.node)?.inputs, to.port));
  // Looking for loops from every output is too slow to do for a list that nobody opens.
  const [isOpen, setOpen] = useState(false);
  const ports = currentPorts();
  const current = reference === undefined ? undefined : endOf(ports, reference);
  const outputsOf = (node: string): string[] => [
    ...new Set([
      ...(ports.get(node)?.outputs.map(({ name }) => name) ?? []),
      ...Object.keys(lookup(node)?.arrays ?? {}),
    ]),
  ];
  const listed =
    isOpen || ports.size <= 40
      ? [...ports.keys()]
          .flatMap((node) => outputsOf(node).map((port) => ({ node, port })))
          .filter((from) => !problemWiring(from, to))
      : [];
  const choices = new Map([...listed, ...(current ? [current] : [])].map((from) => [idOf(from), from]));
  const choose = (id: string): void => {
    const from = choices.get(id);
    edit((patch) => (from ? connect(patch, from, to, lookup) : setWire(patch, to.node, to.port, undefined)));
  };
  return (
    <select
      aria-label={`Wire to ${to.port}`}
      value={current ? idOf(current) : ""}
      onFocus={() => setOpen(true)}
      onChange={(event) => choose(event.target.value)}
    >
      <option value="">not wired</option>
      {[...choices].map(([id, { node, port }]) => (
        <option key={id} value={id}>
          {port === "out" ? node : id}
        </option>
      ))}
    </select>
  );
}
