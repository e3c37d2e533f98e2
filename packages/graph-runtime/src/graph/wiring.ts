// Which ports a node has, and which of them may be joined.
import type { NodeDescription } from "../definition/define-node.js";
import type { ParamSpec } from "../definition/params.js";
import type { InputSpec, ValueType } from "../definition/ports.js";

/** One end of a wire. `array` is set where it takes one named array of a transform. */
export interface Source {
  node: string;
  output: string;
  array?: string;
  type: ValueType;
}

export function labelOf({ node, output, array }: Source): string {
  return (array ?? output) === "out" ? node : `${node}.${array ?? output}`;
}

export function own<T>(record: Record<string, T> | undefined, name: string): T | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

export function splitReference(reference: string): [node: string, output?: string] {
  const dot = reference.indexOf(".");
  return dot < 0 ? [reference] : [reference.slice(0, dot), reference.slice(dot + 1)];
}

export function inputSpecOf({ inputs, moreInputs }: NodeDescription, name: string): InputSpec | undefined {
  return (
    own(inputs, name) ?? (moreInputs && new RegExp(`^(${moreInputs.pattern})$`).test(name) ? moreInputs : undefined)
  );
}

export function sourceOf(node: string, { outputs }: NodeDescription, name?: string): Source | undefined {
  const main = Object.keys(outputs).at(0);
  if (main === undefined) return undefined;
  const declared = own(outputs, name ?? main);
  if (declared) return { node, output: name ?? main, type: declared.type };
  const { arrays } = outputs[main];
  const isArray = arrays !== undefined && new RegExp(`^(${arrays})$`).test(name ?? "");
  return isArray ? { node, output: main, array: name, type: "signal" } : undefined;
}

function typesForParam({ type, kinds = [] }: ParamSpec): readonly ValueType[] {
  if (type === "number" || type === "integer") return ["number"];
  if (type === "list") return ["list", "number", "signal", "fir"];
  if (type === "numbers") return ["number", "list", "signal"];
  if (type === "design") return kinds.includes("fir") ? [...kinds, "list", "signal"] : kinds;
  return type === "json" ? ["any"] : ["json"];
}

/** The types that an input or a wired parameter takes; undefined if the node has neither of that name. */
export function acceptedTypes(node: NodeDescription, name: string): readonly ValueType[] | undefined {
  const spec = own(node.params, name);
  return spec ? typesForParam(spec) : inputSpecOf(node, name)?.types;
}

export function typeFits(given: ValueType, accepted: readonly ValueType[]): boolean {
  if (given === "any" || given === "json" || accepted.includes("any") || accepted.includes(given)) return true;
  return given === "list" && accepted.includes("signal");
}

const TYPE_NAMES: Record<ValueType, string> = {
  signal: "a signal",
  transform: "a transform's result",
  fir: "a FIR design",
  iir: "an IIR design",
  bank: "a filter bank",
  trees: "a set of wavelet trees",
  table: "a table",
  plot: "a plot",
  number: "a number",
  list: "a list",
  json: "a plain value",
  any: "any value",
};

export function describeTypes(types: readonly ValueType[]): string {
  return types
    .map((type) => TYPE_NAMES[type])
    .join(", ")
    .replace(/, ([^,]*)$/, " or $1");
}
