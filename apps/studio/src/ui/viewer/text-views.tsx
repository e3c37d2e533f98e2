// Values that are read, not drawn: reports, coefficients, tables and numbers.
import type { Design, Table } from "@subband/core";
import { isObject } from "@subband/graph-runtime/graph";
import { formatNumber } from "@subband/nodes/draw";
import { useEffect, useState, type ReactNode } from "react";
import type { Summary } from "../../protocol.js";
import { call } from "../host-client.js";

export type TextView = "report" | "coefficients" | "table" | "value";

const MAX_ROWS = 1000;
export const isDesign = ({ type }: Summary): boolean => ["fir", "iir", "bank", "trees"].includes(type);

export function textViewsOf(summary: Summary): TextView[] {
  if (isDesign(summary)) return ["report", "coefficients"];
  return summary.type === "table" ? ["table"] : ["signal", "transform"].includes(summary.type) ? [] : ["value"];
}

function show(value: unknown, digits: number): string {
  if (typeof value === "number") return digits > 15 ? String(value) : formatNumber(value, digits);
  if (Array.isArray(value))
    return (
      value
        .slice(0, 12)
        .map((item) => (Array.isArray(item) ? `[${show(item, digits)}]` : show(item, digits)))
        .join(", ") + (value.length > 12 ? `, … (${value.length})` : "")
    );
  if (isObject(value))
    return `{${Object.entries(value)
      .map(([key, item]) => `${key} ${show(item, digits)}`)
      .join(", ")}}`;
  return value === null || value === undefined ? "" : (value as string | boolean).toString();
}

interface Column {
  name: string;
  values: ArrayLike<unknown>;
}

function Grid({ columns, digits = 6 }: { columns: Column[]; digits?: number }): ReactNode {
  const count = Math.max(0, ...columns.map(({ values }) => values.length));
  return (
    <table>
      <thead>
        <tr>
          {columns.map(({ name }, i) => (
            <th key={i}>{name}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {Array.from({ length: Math.min(count, MAX_ROWS) }, (_, row) => (
          <tr key={row}>
            {columns.map(({ values }, i) => (
              <td key={i}>{show(values[row], digits)}</td>
            ))}
          </tr>
        ))}
      </tbody>
      {count > MAX_ROWS && (
        <caption>
          The first {MAX_ROWS} of {count} rows. Write a file to get them all.
        </caption>
      )}
    </table>
  );
}

function Fields({ title, fields }: { title: string; fields: object }): ReactNode {
  const flat = (object: object, prefix = ""): [string, unknown][] =>
    Object.entries(object).flatMap(([key, value]: [string, unknown]) =>
      isObject(value) ? flat(value, `${prefix}${key}.`) : [[prefix + key, value] as [string, unknown]],
    );
  const isTable = (value: unknown): value is Record<string, unknown>[] =>
    Array.isArray(value) && value.length > 0 && value.every(isObject);
  const rows = flat(fields).filter(([, value]) => !isTable(value) && show(value, 6) !== "");
  return (
    <>
      {rows.length > 0 && (
        <Grid
          columns={[
            { name: title, values: rows.map(([key]) => key) },
            { name: "", values: rows.map(([, value]) => value) },
          ]}
        />
      )}
      {flat(fields).map(([key, items]) => {
        if (!isTable(items)) return null;
        const names = [...new Set(items.flatMap(Object.keys))];
        return (
          <Grid
            key={key}
            columns={[
              { name: key, values: [...items.keys()] },
              ...names.map((name) => ({ name, values: items.map((item) => item[name]) })),
            ]}
          />
        );
      })}
    </>
  );
}

function coefficientColumns(design: Design, prefix = ""): Column[] {
  const ofTaps = (name: string, taps: object): Column[] =>
    Array.isArray(taps)
      ? [{ name, values: taps.flat(4) }]
      : Object.entries(taps).flatMap(([part, values]: [string, object]) => ofTaps(`${name} ${part}`, values));
  switch (design.kind) {
    case "fir":
      return ofTaps("tap", design.taps);
    case "iir":
      return ["b0", "b1", "b2", "a0", "a1", "a2"].map((name, i) => ({
        name,
        values: design.sos.map((section) => section[i]),
      }));
    case "bank":
      return (["analysis", "synthesis"] as const).flatMap((side) =>
        design[side].flatMap(({ taps }, band) => ofTaps(`${prefix}${side} ${band}`, taps)),
      );
    case "trees":
      return design.trees.flatMap((tree, i) => coefficientColumns(tree, `tree ${i} `));
  }
}

function numbered(columns: Column[]): Column[] {
  return [
    { name: "n", values: [...Array(Math.max(...columns.map(({ values }) => values.length))).keys()] },
    ...columns,
  ];
}

function contentOf(view: TextView, value: unknown): ReactNode {
  if (view === "coefficients") return <Grid columns={numbered(coefficientColumns(value as Design))} digits={17} />;
  if (view === "table")
    return (
      <Grid
        columns={(value as Table).columns.map(({ name, unit, values }) => ({
          name: unit ? `${name} (${unit})` : name,
          values,
        }))}
      />
    );
  if (view === "value")
    return Array.isArray(value) ? (
      <Grid columns={numbered([{ name: "value", values: value }])} digits={12} />
    ) : isObject(value) ? (
      <Fields title="Value" fields={value} />
    ) : (
      <output>{show(value, 12)}</output>
    );
  const { report = {}, params = {}, warnings = [], normalized, sampleRate } = value as Design;
  return (
    <>
      {warnings.map((warning) => (
        <p key={warning} className="warning">
          {warning}
        </p>
      ))}
      <Fields title="Measured" fields={report} />
      <Fields title="Parameters" fields={params} />
      <p className="faint">
        {normalized || sampleRate === undefined
          ? "Frequencies are normalised: 1 is Nyquist."
          : `Designed for ${sampleRate} Hz.`}
      </p>
    </>
  );
}

export function TextPanel({ view, summary }: { view: TextView; summary: Summary }): ReactNode {
  const [loaded, setLoaded] = useState<{ type: string; value: unknown }>();
  useEffect(() => {
    const stale = new AbortController();
    // It fails only if the result has been replaced, and then this runs again.
    call("value", { id: summary.id }).then(
      ({ value }) => !stale.signal.aborted && setLoaded({ type: summary.type, value }),
      () => undefined,
    );
    return () => stale.abort();
  }, [summary]);
  return (
    <div className="text-view" data-view={view} tabIndex={0}>
      {loaded?.type === summary.type && contentOf(view, loaded.value)}
    </div>
  );
}
