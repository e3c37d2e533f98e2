import { input, type NodeContext, type Value } from "@subband/graph-runtime";

/** The ports of a node that shows any number of values. */
export const shownInputs = {
  inputs: { in: input.value(["any"]) },
  moreInputs: {
    ...input.value(["any"], { optional: true }),
    pattern: "in[1-9]\\d*",
    names: ["in2", "in3", "in4", "in5", "in6", "in7", "in8"],
  },
};

/** Each value under the name of the wire that brought it. */
export function labelled(
  inputs: Record<string, Value | undefined>,
  { sources }: NodeContext,
): { label: string; value: Value }[] {
  return Object.entries(inputs).map(([name, value = null]) => ({ label: sources[name], value }));
}
