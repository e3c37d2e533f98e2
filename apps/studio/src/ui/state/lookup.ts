// The document and its results, taken together.
import { splitReference, type Fault, type ValueType } from "@subband/graph-runtime/graph";
import { useShallow } from "zustand/react/shallow";
import type { Summary } from "../../protocol.js";
import { portsByNode, subgraphPorts, typeAt, wiringProblem, type End, type Ports } from "../edits/ports.js";
import { fullName, useDocument } from "./document.js";
import { summaryAt, useRuns, type RunState } from "./runs.js";

/** The last result on a wire from `reference`, on the canvas as it is now. */
export function lookup(reference: string, { nodes, filePorts }: RunState = useRuns.getState()): Summary | undefined {
  const { patch, scope } = useDocument.getState();
  return summaryAt(
    nodes,
    scope,
    reference,
    subgraphPorts(patch, splitReference(reference)[0], filePorts)?.outlets.at(0),
  );
}

let last: { inputs: unknown[]; ports: Map<string, Ports> } | undefined;

export function currentPorts(): Map<string, Ports> {
  const inputs = [useDocument.getState().patch, useRuns.getState().filePorts] as const;
  if (last?.inputs[0] !== inputs[0] || last.inputs[1] !== inputs[1])
    last = { inputs: [...inputs], ports: portsByNode(...inputs) };
  return last.ports;
}

export const typeOn = (from: End): ValueType => typeAt(currentPorts(), from, lookup(`${from.node}.${from.port}`));

export const problemWiring = (from: End, to: End): string | undefined =>
  wiringProblem(useDocument.getState().patch, currentPorts(), from, to, typeOn(from));

/** The faults of a node, or of anything inside it. */
export function useFaults(name: string): Fault[] {
  const full = fullName(
    name,
    useDocument((state) => state.scope),
  );
  return useRuns(
    useShallow(({ faults }) => faults.filter(({ node }) => node === full || node?.startsWith(`${full}/`))),
  );
}
