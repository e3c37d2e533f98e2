// Checks that a value from a file has the form that its `kind` promises.
import { DataError, type Design, type Signal, type SignalInfo, type Table, type Transform } from "@subband/core";
import { arraysOf, isList, showValue, tapsOf, toNdArray } from "@subband/core/internal";
import { isDesign, kindOf } from "../samples/records.js";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !isList(value);
}

function demand(holds: boolean, field: string, expected: string, value: unknown): void {
  if (!holds) throw new DataError(`${field} must be ${expected}, got ${showValue(value)}`);
}

function demandRecords(field: string, value: unknown, least = 1): void {
  demand(Array.isArray(value) && value.length >= least && value.every(isRecord), field, "a list of objects", value);
}

function checkInfo({ sampleRate, startTime, epoch, channels }: SignalInfo): void {
  demand(
    sampleRate === undefined || (Number.isFinite(sampleRate) && sampleRate > 0),
    "sampleRate",
    "above 0",
    sampleRate,
  );
  demand(Number.isFinite(startTime), "startTime", "a number", startTime);
  demand(epoch === undefined || (Number.isInteger(epoch) && Math.abs(epoch) < 1e12), "epoch", "whole seconds", epoch);
  demandRecords("channels", channels);
  for (const text of channels.flatMap(({ name = "", unit = "" }): unknown[] => [name, unit]))
    demand(typeof text === "string", "a channel's name or unit", "text", text);
}

export function checkDesign(design: Design): void {
  if (design.kind === "fir") tapsOf("taps", design);
  else if (design.kind === "iir") {
    const { shape } = tapsOf("sos", design.sos);
    demand(
      shape.length === 2 && shape[1] === 6 && design.sos.every((row) => row[3] !== 0),
      "sos",
      "rows of b0, b1, b2, 1, a1, a2",
      design.sos,
    );
  } else if (design.kind === "trees") {
    demandRecords("trees", design.trees);
    for (const tree of design.trees) checkDesign({ ...tree, kind: "bank" });
  } else {
    for (const side of ["analysis", "synthesis"] as const) {
      demandRecords(side, design[side]);
      design[side].forEach(({ taps, origin }, band) => {
        tapsOf(`${side}[${band}].taps`, taps);
        demand([origin].flat().every(Number.isInteger), `${side}[${band}].origin`, "an index", origin);
      });
    }
  }
}

export function checkValue(value: unknown): void {
  const kind = kindOf(value);
  if (kind && Array.isArray(value)) {
    for (const segment of value) {
      demand(kindOf(segment) === kind && !Array.isArray(segment), "each segment", `a ${kind}`, segment);
      checkValue(segment);
    }
  } else if (isDesign(value)) checkDesign(value as Design);
  else if (kind === "signal") {
    const signal = value as Signal;
    demand(isList(signal.re) && isList(signal.shape), "a signal", "an object with shape and re", Object.keys(signal));
    const { shape } = toNdArray(signal);
    checkInfo(signal);
    const count = signal.channels.length;
    demand(count === 1 || (shape.length > 1 && shape[0] === count), "shape", `led by the ${count} channels`, shape);
  } else if (kind === "transform") {
    const transform = value as Transform;
    demand(isRecord(transform.settings), "settings", "an object", transform.settings);
    if (transform.source) checkInfo(transform.source);
    for (const [, data] of arraysOf(transform)) toNdArray(data);
  } else if (kind === "table") {
    const { columns } = value as Table;
    demandRecords("columns", columns, 0);
    for (const { name, values } of columns) {
      demand(typeof name === "string", "a column's name", "text", name);
      demand(
        isList(values) && values.length === columns[0].values.length,
        `the column ${name}`,
        "a list as long as the first",
        values,
      );
    }
  } else demand(kind !== "stream", "kind", "that of a value", kind);
}
