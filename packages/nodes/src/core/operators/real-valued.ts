import type { Data } from "@subband/core";
import { input, output, type NodeSpec, type ParamSpec } from "@subband/graph-runtime";
import { streamsRows } from "./rows.js";

const inputs = { in: input.signal() };
const outputs = { out: output.signal() };

/** The body of a node that turns each sample into a real one in the same unit. */
export function realValued(
  operation: (x: Data) => Data,
): Omit<NodeSpec<Record<string, ParamSpec>, typeof inputs, typeof outputs>, "id" | "doc" | "params"> {
  return {
    group: "operators",
    inputs,
    outputs,
    cost: 4,
    streams: streamsRows,
    run: (call) => ({ out: operation(call.inputs.in) }),
    stream: () => ({ outputs: { out: { complex: false } }, process: (blocks) => ({ out: operation(blocks.in) }) }),
  };
}
