// Checks what a node returns against what it declared, and completes it.
import type { Block, Data, RealArray, Signal, SignalInfo, StreamInfo, Transform } from "@subband/core";
import type { NodeDefinition } from "../definition/define-node.js";
import type { Value } from "../definition/ports.js";
import { describeTypes, typeFits } from "../graph/wiring.js";
import { asNdArray, isData, rowCount, rowsOf, zeros } from "../values/rows.js";
import { infoOf, infoOfPart, isStream, signalOf, typeOf } from "../values/values.js";
import type { Outputs } from "./requests.js";

function inheritedInfo(inputs: Outputs): SignalInfo | undefined {
  const first = Object.values(inputs).find((value) => ["signal", "transform"].includes(typeOf(value)));
  return first && !isStream(first) && !Array.isArray(first) ? infoOfPart(first as Signal | Transform) : undefined;
}

export function completeOutputs(definition: NodeDefinition, inputs: Outputs, returned: unknown): Outputs {
  const source = inheritedInfo(inputs);
  const entries = Object.entries(definition.outputs).map(([name, { type }]): [string, Value] => {
    let value = (returned as Partial<Outputs> | undefined)?.[name];
    if (value === undefined) throw new TypeError(`it returned no output "${name}"`);
    if (type === "list" && ArrayBuffer.isView(value)) return [name, Array.from(value as RealArray)];
    if (type === "signal" && typeOf(value) === "list") value = Float64Array.from(value as number[]);
    if (isData(value) && !("kind" in value)) value = signalOf(value, source);
    const actual = typeOf(value);
    if (actual === "transform" && source && !Array.isArray(value))
      value = { source: infoOf(source), ...(value as Transform) };
    if (type !== "json" && type !== "list" && (actual === "json" ? type !== "any" : !typeFits(actual, [type]))) {
      throw new TypeError(`its output "${name}" must be ${describeTypes([type])}, got ${describeTypes([actual])}`);
    }
    return [name, value];
  });
  return Object.fromEntries(entries);
}

/** A processor's result for one output as rows of the declared kind. */
export function conformRows(name: string, returned: Data | Block | undefined, info: StreamInfo): Block {
  const count = rowCount(info);
  const convert = (part: RealArray): RealArray => {
    if (part instanceof (info.precision === "float32" ? Float32Array : Float64Array)) return part;
    return info.precision === "float32" ? Float32Array.from(part) : Float64Array.from(part);
  };
  const empty =
    returned === undefined || (Array.isArray(returned) ? returned.length : asNdArray(returned).re.length) === 0;
  const rows = empty
    ? Array.from({ length: count }, () => zeros(0, info.precision))
    : Array.isArray(returned)
      ? returned
      : rowsOf(asNdArray(returned));
  if (rows.length !== count)
    throw new TypeError(`its output "${name}" has ${rows.length} rows where it declared ${count}`);
  return rows.map((row) => {
    const { shape, re, im } = asNdArray(row);
    if (info.complex) return { shape, re: convert(re), im: im ? convert(im) : zeros(re.length, info.precision) };
    if (im) throw new TypeError(`its output "${name}" is complex but was not declared so`);
    return convert(re);
  });
}
