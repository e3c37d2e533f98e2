// Results as text for a terminal, and as JSON.
import type { Design, Signal, Table, Transform } from "@subband/core";
import { arraysOf, tapsOf, toNdArray } from "@subband/core/internal";
import type { RunResult, Value } from "@subband/graph-runtime";
import { isObject, segmentsOf, typeOf } from "@subband/graph-runtime/graph";
import { printable } from "./errors.js";

const MAX_LISTED = 64;

export function short(value: unknown): string {
  if (typeof value === "number") return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
  if (typeof value === "string") return value;
  if (Array.isArray(value)) {
    const items = value.slice(0, 12).map((item: unknown) => (Array.isArray(item) ? `[${short(item)}]` : short(item)));
    const text = items.join(", ");
    return value.length > 12 || text.length > 200 ? `${text.slice(0, 200)}, ... (${value.length} in all)` : text;
  }
  if (!isObject(value)) return String(value);
  return `{${Object.entries(value)
    .map(([key, item]) => `${key} ${short(item)}`)
    .join(", ")}}`;
}

/** Left-aligned columns. */
export function columns(rows: string[][], indent = ""): string {
  const widths = rows.at(0)?.map((_, i) => rows.reduce((most, row) => Math.max(most, row[i].length), 0)) ?? [];
  return rows
    .map((row) => `${(indent + row.map((cell, i) => cell.padEnd(widths[i])).join("  ")).trimEnd()}\n`)
    .join("");
}

function fieldRows(object: object, prefix = ""): string[][] {
  return Object.entries(object).flatMap(([key, value]: [string, unknown]) =>
    isObject(value) ? fieldRows(value, `${prefix}${key}.`) : short(value) === "" ? [] : [[prefix + key, short(value)]],
  );
}

function headline(design: Design): string {
  if (design.kind === "iir")
    return `IIR filter, ${design.sos.length} second-order section${design.sos.length === 1 ? "" : "s"}`;
  if (design.kind === "trees") return `${design.trees.length} wavelet trees`;
  if (design.kind === "bank") {
    const lengths = design.analysis.map(({ taps }) => tapsOf("taps", taps).shape.join(" x "));
    return `filter bank, ${lengths.length} bands of ${[...new Set(lengths)].join(" and ")} taps`;
  }
  const { shape, im } = tapsOf("taps", design);
  return `${im ? "complex " : ""}FIR filter, ${shape.join(" x ")} taps${design.delay === undefined ? "" : `, delay ${short(design.delay)} samples`}`;
}

function coefficients(design: Design): string {
  if (design.kind === "iir")
    return `Sections (b0 b1 b2 a0 a1 a2)\n${columns(
      design.sos.map((section) => section.map(String)),
      "  ",
    )}`;
  const fir = design.kind === "fir" ? design : design.kind === "bank" ? design.analysis[0].taps : undefined;
  const taps = fir && tapsOf("taps", fir);
  if (!taps || taps.im || taps.shape.length > 1 || taps.re.length > MAX_LISTED)
    return "For the coefficients, add --format json (or csv, c, python, ...).\n";
  const cells = Array.from(taps.re, (tap) => (tap < 0 ? "" : " ") + String(tap));
  const rows = Array.from({ length: Math.ceil(cells.length / 4) }, (_, row) =>
    [0, 1, 2, 3].map((i) => cells.at(4 * row + i) ?? ""),
  );
  return `${design.kind === "fir" ? "Taps" : "Analysis lowpass"}\n${columns(rows, " ")}`;
}

function describeDesign(design: Design): string {
  const { method, params = {}, report = {}, normalized, sampleRate } = design;
  const section = (title: string, fields: object): string =>
    Object.keys(fields).length === 0 ? "" : `${title}\n${columns(fieldRows(fields), "  ")}`;
  const rate =
    normalized || sampleRate === undefined
      ? "Frequencies are normalised: 1 is Nyquist."
      : `Designed for ${sampleRate} Hz.`;
  return `${method ? `${method}: ` : ""}${headline(design)}\n${rate}\n${section("Parameters", params)}${section("Measured", report)}${coefficients(design)}`;
}

function describeSignal({ shape, im, sampleRate }: Signal): string {
  return `${im ? "complex " : ""}signal of ${shape.join(" x ")} samples${sampleRate === undefined ? "" : ` at ${short(sampleRate)} Hz`}`;
}

function describeTable(table: Table): string {
  const count = table.columns.at(0)?.values.length ?? 0;
  const heading = table.columns.map(({ name, unit }) => (unit ? `${name} (${unit})` : name));
  const rows = Array.from({ length: Math.min(count, MAX_LISTED) }, (_, row) =>
    table.columns.map(({ values }) => short(values[row])),
  );
  return columns([heading, ...rows]) + (count > MAX_LISTED ? `... ${count} rows in all\n` : "");
}

export function describeValue(value: Value): string {
  switch (typeOf(value)) {
    case "fir":
    case "iir":
    case "bank":
    case "trees":
      return describeDesign(value as Design);
    case "signal":
      return `${segmentsOf(value as Signal)
        .map((signal) => (signal.re.length <= 12 && !signal.im ? short([...signal.re]) : describeSignal(signal)))
        .join("; ")}\n`;
    case "transform":
      return columns(
        segmentsOf(value as Transform)
          .flatMap(arraysOf)
          .map(([name, data]) => [name, toNdArray(data).shape.join(" x ")]),
      );
    case "table":
      return describeTable(value as Table);
    case "plot":
      return "a plot; set the node's path to save it, or open the graph in the studio\n";
    default:
      return isObject(value)
        ? columns(fieldRows(value))
        : `${typeof value === "number" ? String(value) : short(value)}\n`;
  }
}

export function describeOutputs(outputs: [name: string, value: Value][]): string {
  const texts = outputs.map(([name, value]) => {
    const text = describeValue(value);
    return text.trimEnd().includes("\n") ? `${name}:\n${text.replace(/^(?=.)/gm, "  ")}` : `${name}: ${text}`;
  });
  return printable(texts.join(""));
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, (_key, item: unknown) => (ArrayBuffer.isView(item) ? Array.from(item as Float64Array) : item), 2)}\n`;
}

export function timingTable({ nodes, milliseconds }: RunResult): string {
  const threadName = (thread: number): string => (thread === 0 ? "main" : String(thread));
  const rows = Object.entries(nodes).map(([name, report]) => [
    printable(name),
    report.state,
    report.milliseconds.toFixed(1),
    report.threads.map(threadName).join(", "),
  ]);
  return columns([["node", "state", "ms", "threads"], ...rows, ["whole run", "", milliseconds.toFixed(1), ""]]);
}
