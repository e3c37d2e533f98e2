// Checks on what arrives at a node, which only a run can make.
import { resolve } from "node:path";
import type { SignalInfo, Transform } from "@subband/core";
import type { Value } from "../definition/ports.js";
import { coerceParam, paramProblem } from "../graph/param-values.js";
import { describeTypes, inputSpecOf, own } from "../graph/wiring.js";
import { bandOf, typeOf } from "../values/values.js";
import type { Task } from "./task.js";
import { asSignal, type Reader } from "./wire.js";

export function badRequest(parameter: string, message: string): Error {
  return Object.assign(new RangeError(message), { name: "ParameterError", parameter });
}

/** Waits for the wired parameters and adds them to the typed ones. */
export async function receiveParams(task: Task): Promise<void> {
  const wired = [...task.readers].flatMap(([name, reader]) => {
    const spec = own(task.node.definition.params, name);
    return spec ? [{ name, spec, reader }] : [];
  });
  const entries = await Promise.all(
    wired.map(async ({ name, spec, reader }): Promise<[string, unknown]> => {
      const value = coerceParam(spec, await reader.value());
      const problem = paramProblem(name, spec, value);
      if (problem) throw badRequest(name, `${problem} from ${task.node.sources[name].node}`);
      if (spec.type !== "path") return [name, value];
      const path = value === "-" ? value : resolve(task.node.directory, value as string);
      task.scope.allowPath?.(path, spec.access ?? "read");
      return [name, path];
    }),
  );
  task.params = { ...task.params, ...Object.fromEntries(entries) };
}

/** The readers of the node's inputs: the declared ones in their order, then further ones by name. */
export function inputReaders({ readers, node }: Task): [string, Reader][] {
  const { inputs, params } = node.definition;
  const further = [...readers.keys()].filter((name) => !own(inputs, name) && !own(params, name));
  return [...Object.keys(inputs), ...further.sort((a, b) => a.length - b.length || (a < b ? -1 : 1))].flatMap(
    (name) => {
      const reader = readers.get(name);
      return reader ? [[name, reader] satisfies [string, Reader]] : [];
    },
  );
}

/** A value as its input takes it. The type of some, such as a file's content, is not known earlier. */
export function acceptInput({ node }: Task, name: string, value: Value): Value {
  const types = inputSpecOf(node.definition, name)?.types ?? [];
  const type = typeOf(value);
  // A file that holds several outputs of one node stands for the main one.
  const arrays = type === "transform" && !Array.isArray(value) ? (value as Transform) : undefined;
  if (arrays?.out && !arrays.method && types.includes("signal")) return bandOf(arrays, "out");
  if (types.includes("any") || types.includes(type)) return value;
  if (type === "list" && types.includes("signal")) return asSignal(value);
  throw badRequest(
    name,
    `input "${name}" takes ${describeTypes(types)}, but ${node.sources[name].node} gives ${describeTypes([type])}`,
  );
}

export function checkRates(task: Task, infos: [input: string, info: SignalInfo | undefined][]): void {
  if (task.node.definition.mixedRates) return;
  const rated = infos.flatMap(([name, info]) =>
    info?.sampleRate === undefined ? [] : [{ name, rate: info.sampleRate }],
  );
  const other = rated.find(({ rate }) => Math.abs(rate - rated[0].rate) > 1e-9 * rate);
  if (!other) return;
  throw badRequest(
    other.name,
    `input "${rated[0].name}" is at ${rated[0].rate} Hz but "${other.name}" is at ${other.rate} Hz; resample one to the other's rate`,
  );
}

/** The common number of channels, rows or segments. An input with just one serves all, if `spread`. */
export function commonCount(counts: [input: string, count: number][], what: string, spread: boolean): number {
  const [name, most] = counts.reduce((a, b) => (b[1] > a[1] ? b : a), ["", 1]);
  const odd = counts.find(([, count]) => count !== most && !(spread && count === 1));
  if (odd) throw badRequest(odd[0], `input "${name}" has ${most} ${what} but "${odd[0]}" has ${odd[1]}`);
  return most;
}
